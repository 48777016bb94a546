import type { Connection } from '../../../src-engine/client/connection.ts';
import { type StatementEffect, effectsOf } from '../../../src-engine/syntax/statement-effect.ts';
import { fail } from '../../../src-engine/types/errors.ts';
import { failureOf } from '../failure.ts';
import type { TransactionState } from './protocol.ts';

export interface WatchRules {
  readonly readOnly: boolean;
  /** Asked before each change until it has once agreed. */
  readonly mayWrite?: () => Promise<boolean>;
}

/**
 * Sees all that the app does with a connection, on any driver. It refuses the changes that are not
 * allowed, and knows whether a transaction holds work that closing would lose.
 */
export class SessionWatch {
  /** Use this one in place of the original. */
  readonly connection: Connection;
  readonly #original: Connection;
  #rules: WatchRules;
  /** Something more than reading has been done since the transaction began. */
  #hasWork = false;
  #autoCommit = true;

  constructor(original: Connection, rules: WatchRules) {
    this.#original = original;
    this.#rules = rules;
    const watched: Partial<Connection> = {
      execute: (sql, ...rest) => this.#watchSql(sql, () => original.execute(sql, ...rest)),
      query: (sql, ...rest) => this.#watchSql(sql, () => original.query(sql, ...rest)),
      prepare: (sql, ...rest) => this.#watchSql(sql, () => original.prepare(sql, ...rest)),
      load: (...request) => this.#watch(['write'], () => original.load(...request)),
      commit: () => this.#watch(['end'], () => original.commit()),
      rollback: () => this.#watch(['end'], () => original.rollback()),
      setAutoCommit: (enabled) => this.#watch(['session'], () => original.setAutoCommit(enabled)),
    };
    this.connection = new Proxy(original, {
      get(target, name): unknown {
        const member: unknown = Reflect.get(Object.hasOwn(watched, name) ? watched : target, name);
        return typeof member === 'function' ? member.bind(target) : member;
      },
    });
  }

  get state(): TransactionState {
    if (this.#original.inTransaction === false) this.#hasWork = false;
    return { autoCommit: this.#autoCommit, inTransaction: this.#hasWork };
  }

  #watchSql<Result>(sql: string, work: () => Promise<Result>): Promise<Result> {
    const { dialect } = this.#original;
    const parts = sql.includes(';') ? dialect.split(sql) : [{ start: 0, end: sql.length }];
    const effects = parts.flatMap(({ start, end }) =>
      effectsOf(sql.slice(start, end), dialect.name),
    );
    return this.#watch(effects, work);
  }

  async #watch<Result>(
    effects: readonly StatementEffect[],
    work: () => Promise<Result>,
  ): Promise<Result> {
    for (const effect of effects) await this.#admit(effect);
    try {
      const result = await work();
      for (const effect of effects) await this.#note(effect);
      return result;
    } catch (error) {
      this.#noteFailure(effects, failureOf(error).sqlState);
      throw error;
    }
  }

  async #admit(effect: StatementEffect): Promise<void> {
    const { readOnly, mayWrite } = this.#rules;
    const writes = effect === 'write' || effect === 'definition';
    if (writes && readOnly) fail('25006', 'This connection is read-only');
    if (!mayWrite || !(writes || effect === 'call')) return;
    if (!(await mayWrite())) fail('25006', 'Nothing was changed, so the files keep their version');
    this.#rules = { readOnly };
  }

  /** The effects of a call that has failed may or may not have come about. */
  #noteFailure(effects: readonly StatementEffect[], sqlState: string | undefined): void {
    const { name } = this.#original.dialect;
    // In PostgreSQL, any failure leaves a transaction that has to be rolled back.
    if (name === 'postgres') this.#hasWork = true;
    else if (name === 'hsqldb' && sqlState === '40001') this.#hasWork = false;
    else if (effects.slice(0, -1).includes('write')) this.#hasWork ||= !this.#autoCommit;
  }

  async #note(effect: StatementEffect): Promise<void> {
    if (effect === 'read') return;
    const wasManual = !this.#autoCommit;
    if (effect === 'session')
      this.#autoCommit = await this.#original.getAutoCommit().catch(() => !wasManual);
    const { name } = this.#original.dialect;
    const hasEnded =
      effect === 'end' ||
      (effect === 'definition' && name === 'hsqldb') ||
      // There, START TRANSACTION does not suspend auto-commit.
      (this.#autoCommit && name === 'hsqldb');
    this.#hasWork = !hasEnded && (this.#hasWork || effect !== 'session');
  }
}
