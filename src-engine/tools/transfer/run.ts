import type { Connection } from '../../client/connection.ts';
import { quietly } from '../../drivers/quietly.ts';
import { fail } from '../../types/errors.ts';
import type { Control } from '../import-export/options.ts';
import type { TableReport, TransferOptions, TransferReport } from './options.ts';
import { keyOf, type Plan, type Step, type TablePlan } from './plan/model.ts';
import {
  completion,
  creation,
  isMade,
  lateKeys,
  links,
  positioning,
  suspensions,
} from './plan/steps.ts';
import { TableRows } from './rows/table-rows.ts';
import { type Scope, scopeOf } from './scopes.ts';
import { isRefusal, runAll, WRITING } from './sessions.ts';

/**
 * Carries out a plan. A table arrives whole or not at all. One that fails stops no other, unless
 * the plan replaces something.
 */
export class Run {
  readonly #source: Connection;
  readonly #target: Connection;
  readonly #plan: Plan;
  readonly #options: TransferOptions;
  readonly #control: Control;
  readonly #scope: Scope;
  readonly #report: TransferReport;
  readonly #stopped = new Set<string>();

  constructor(
    source: Connection,
    target: Connection,
    plan: Plan,
    options: TransferOptions,
    control: Control,
  ) {
    this.#source = source;
    this.#target = target;
    this.#plan = plan;
    this.#options = options;
    this.#control = control;
    this.#scope = scopeOf(target, plan);
    this.#report = { tables: [], failures: [], omissions: [...plan.omissions], notes: plan.notes };
  }

  async run(): Promise<TransferReport> {
    const [target, plan] = [this.#target, this.#plan];
    const { before, after } = WRITING[plan.to.name];
    const scope = this.#scope;
    await runAll(target, before);
    try {
      const faults = await scope.run(async () => {
        await scope.atomically(async () => {
          for (const { statements, undo = [] } of plan.preparations) {
            await runAll(target, statements);
            scope.done(undo);
          }
        });
        await this.#moveTables();
        for (const step of [...links(plan), ...plan.views]) await this.#take(step);
        this.#control.signal?.throwIfAborted();
      });
      this.#report.failures.push(...faults);
      return this.#report;
    } catch (error) {
      // A commit may have gone through although its connection was lost.
      if (!scope.isWhole || !isRefusal(error)) throw error;
      fail(
        error.sqlState,
        `Nothing was transferred, and the target is as it was. ${error.message}`,
      );
    } finally {
      await quietly(() => runAll(target, after));
    }
  }

  #noteFailure(message: string): void {
    if (this.#scope.isWhole) fail('22000', message);
    this.#report.failures.push(message);
  }

  async #moveTables(): Promise<void> {
    const owed: Step[] = [];
    let interruption: { error: unknown } | undefined;
    try {
      for (const { drop, restore } of this.#options.parts === 'definitions'
        ? []
        : suspensions(this.#plan)) {
        await runAll(this.#target, drop);
        owed.push(restore);
      }
      for (const table of this.#plan.tables) if (table.action !== 'skip') await this.#move(table);
    } catch (error) {
      interruption = { error };
    }
    const lost: string[] = [];
    for (const { statements } of owed) {
      await runAll(this.#target, statements).catch((error: Error) => {
        lost.push(
          `A foreign key was set aside and cannot be made again (${error.message}). Mend the rows, and run: ${statements.join('; ')}`,
        );
      });
    }
    this.#report.failures.push(...lost);
    if (interruption)
      throw lost.length > 0
        ? new AggregateError([interruption.error], lost.join('\n'))
        : interruption.error;
  }

  /** Rethrows what no other table would get past. */
  #reasonOf(error: unknown): string {
    this.#control.signal?.throwIfAborted();
    if (!isRefusal(error)) throw error;
    return error.message;
  }

  async #move(table: TablePlan): Promise<void> {
    const [target, { to }, { label }] = [this.#target, this.#plan, table];
    const [create, ...comments] = isMade(table) ? creation(table, to) : [];
    const removal = [to.ddl.drop({ ...table.to, kind: 'table' })];
    let isCreated = false;
    this.#control.signal?.throwIfAborted();
    try {
      if (create) await runAll(target, [create]);
      isCreated = create !== undefined;
      if (isCreated) this.#scope.done(removal);
      await runAll(target, comments);
      const rows = new TableRows(table, this.#control);
      const report = await this.#scope.atomically(async () => {
        const filled = await this.#fill(table, rows);
        if (isCreated) await runAll(target, lateKeys(table, to));
        return filled;
      });
      const greatest = rows.greatest === undefined ? undefined : BigInt(rows.greatest);
      this.#report.tables.push(report);
      isCreated = false;
      await this.#take({
        object: `table ${label}`,
        statements: positioning(table, to, greatest),
        attempts: 'The position of its identity',
      });
    } catch (error) {
      if (isCreated && !this.#scope.isWhole) await quietly(() => runAll(target, removal));
      const reason = this.#reasonOf(error);
      this.#stopped.add(keyOf(table.to));
      this.#report.tables.push({ label, rows: 0, checksum: '', verified: false, error: reason });
      this.#noteFailure(`The table ${label} was stopped. ${reason}`);
      return;
    }
    for (const step of isMade(table) ? completion(table, to) : []) await this.#take(step);
  }

  async #fill(table: TablePlan, rows: TableRows): Promise<TableReport> {
    const { label } = table;
    const { checksum } = rows;
    const { parts, verify = true } = this.#options;
    if (parts === 'definitions' || rows.loadTarget.columns.length === 0)
      return { label, rows: 0, checksum: '', verified: false };
    const earlier =
      verify && table.action === 'append' ? await rows.readBack(this.#target) : undefined;
    const reading = await rows.read(this.#source, this.#plan.to);
    await this.#target.load(rows.loadTarget, reading.blocks).finally(() => reading.close());
    if (verify) {
      const found = await rows.readBack(this.#target);
      if (earlier) found.subtract(earlier);
      if (found.rows !== checksum.rows)
        fail('22000', `${checksum.rows} rows were sent, but the target gained ${found.rows}`);
      if (String(found) !== String(checksum)) {
        fail(
          '22000',
          `The target changed some values: their checksum is ${String(found)}, and the source's ${String(checksum)}`,
        );
      }
    }
    return { label, rows: checksum.rows, checksum: String(checksum), verified: verify };
  }

  async #take({ object, statements, attempts, needs = [], undo = [] }: Step): Promise<void> {
    const { omissions } = this.#report;
    this.#control.signal?.throwIfAborted();
    const missing = needs.find((table) => this.#stopped.has(keyOf(table)));
    if (missing)
      return void omissions.push({
        object,
        message: `${attempts ?? 'A foreign key'}, because ${missing.name} was stopped`,
      });
    if (statements.length === 0) return;
    this.#control.onProgress?.({ stage: `Completing ${object}`, rows: 0 });
    try {
      await this.#scope.atomically(() => runAll(this.#target, statements));
      this.#scope.done(undo);
    } catch (error) {
      const reason = this.#reasonOf(error);
      if (attempts)
        omissions.push({ object, message: `${attempts}, which the target refused: ${reason}` });
      else
        this.#noteFailure(
          `The ${object} lacks a key or an index. ${reason}${statements.length === 1 ? `\nThe statement was: ${statements[0]}` : ''}`,
        );
    }
  }
}
