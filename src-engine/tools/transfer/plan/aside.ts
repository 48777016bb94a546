// HSQLDB and MySQL commit each definition at once. There, what a transfer replaces is first moved
// out of the way, by steps that can each be undone.
import { isSystemName } from '../../../catalog/generated-names.ts';
import type { Connection } from '../../../client/connection.ts';
import type { TableChange } from '../../../drivers/dialects/ddl.ts';
import type { ObjectName, TableName, Trigger } from '../../../drivers/introspection.ts';
import { SqlError } from '../../../types/errors.ts';
import { isMariaDb } from '../sessions.ts';
import { isSameName, type Replacement, type Standing, type Step } from './model.ts';

const PREFIX = 'hyperdesk_old_';

export interface Aside {
  readonly steps: readonly Step[];
  /** Drops what was set aside. */
  readonly disposal: readonly Step[];
}

class Planner {
  readonly #target: Connection;
  readonly #replacement: Replacement;
  readonly steps: Step[] = [];
  readonly disposal: Step[] = [];

  constructor(target: Connection, replacement: Replacement) {
    this.#target = target;
    this.#replacement = replacement;
  }

  /** It renames nothing that a view or a trigger uses, and its constraints share a schema's names. */
  async forHsqldb(): Promise<void> {
    const { relations, sequences } = this.#replacement;
    const { dialect, introspector } = this.#target;
    const script = await this.#script();
    const triggers: (Trigger & { place: number })[] = [];
    for (const schema of new Set(relations.map((relation) => relation.schema))) {
      for (const trigger of await introspector.triggers(schema)) {
        const heading = `CREATE TRIGGER ${dialect.spellTable(trigger)} `;
        const place = script.findIndex((line) => line.startsWith(heading));
        if (
          place >= 0 &&
          relations.some((each) => isSameName(each, { schema, name: trigger.table }))
        )
          triggers.push({ ...trigger, place });
      }
    }
    // They fire in the order in which they were made.
    for (const trigger of triggers.sort((a, b) => b.place - a.place))
      await this.#drop({ ...trigger, kind: 'trigger' }, []);
    for (const view of relations.filter(({ kind }) => kind === 'view')) {
      const isOnView = (line: string): boolean =>
        line.startsWith('GRANT ') && line.includes(` ON TABLE ${view.sqlName} TO `);
      await this.#drop(view, script.filter(isOnView));
    }
    const links: Step[] = [];
    for (const table of relations.filter(({ kind }) => kind === 'table')) {
      const { keys, checks, indexes, foreignKeys } = table.structure;
      const part = (word: string, name: string): string =>
        isSystemName(name) ? name : this.#rename(`ALTER ${word}`, { ...table, name }).name;
      for (const { name } of [...keys, ...checks]) part('CONSTRAINT', name);
      for (const { name, implied } of indexes) if (!implied) part('INDEX', name);
      const names = foreignKeys.map(({ name }) => part('CONSTRAINT', name));
      const moved = this.#move('ALTER TABLE', table);
      const changes = names.map((name) => ({ kind: 'drop-constraint' as const, name }));
      links.push(this.#disposing(moved, dialect.ddl.alterTable(moved, table.structure, changes)));
    }
    this.disposal.unshift(...links);
    for (const sequence of sequences) this.#move('ALTER SEQUENCE', sequence);
  }

  /** Foreign keys, and in MySQL checks, share a schema's names and cannot be renamed. */
  async forMysql(): Promise<void> {
    const { relations, sequences } = this.#replacement;
    const keepsChecks = await isMariaDb(this.#target);
    for (const table of relations) {
      const { foreignKeys, checks } = table.structure;
      for (const foreignKey of foreignKeys)
        this.#detach(table, foreignKey.name, { kind: 'add-foreign-key', foreignKey });
      for (const check of keepsChecks ? [] : checks)
        this.#detach(table, check.name, { kind: 'add-check', check });
    }
    for (const object of [...relations, ...sequences]) this.#move('RENAME TABLE', object);
  }

  /** Empty for a user who is no administrator. */
  async #script(): Promise<string[]> {
    const lines: string[] = [];
    try {
      for await (const row of await this.#target.query('SCRIPT'))
        lines.push(row.getString(1) ?? '');
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
    }
    return lines;
  }

  async #drop(object: ObjectName, grants: readonly string[]): Promise<void> {
    const { dialect, introspector } = this.#target;
    this.steps.push({
      object: `${object.kind} ${object.name}`,
      statements: [dialect.ddl.drop(object)],
      undo: [(await introspector.definition(object)).trim().replace(/;$/, ''), ...grants],
    });
  }

  #detach(table: Standing, name: string, addition: TableChange): void {
    const altering = (change: TableChange): string[] =>
      this.#target.dialect.ddl.alterTable(table, table.structure, [change]);
    this.steps.push({
      object: `table ${table.name}`,
      statements: altering({ kind: 'drop-constraint', name }),
      // The rows are as they were, whether or not they all had their parents.
      undo: ['SET foreign_key_checks = 0', ...altering(addition), 'SET foreign_key_checks = 1'],
    });
  }

  #rename(verb: string, from: TableName): TableName {
    const { dialect } = this.#target;
    const { schema } = from;
    const name = this.#replacement.freeName(schema, dialect.foldName(PREFIX) + from.name);
    const renaming = (a: TableName, b: TableName): string =>
      dialect.name === 'mysql'
        ? `${verb} ${dialect.spellTable(a)} TO ${dialect.spellTable(b)}`
        : `${verb} ${dialect.spellTable(a)} RENAME TO ${dialect.spellName(b.name)}`;
    this.steps.push({
      object: from.name,
      statements: [renaming(from, { schema, name })],
      undo: [renaming({ schema, name }, from)],
    });
    return { schema, name };
  }

  #move(verb: string, object: ObjectName): ObjectName {
    const moved = { ...this.#rename(verb, object), kind: object.kind };
    this.disposal.push(this.#disposing(moved, [this.#target.dialect.ddl.drop(moved)]));
    return moved;
  }

  #disposing({ kind, name }: ObjectName, statements: readonly string[]): Step {
    return { object: `${kind} ${name}`, statements };
  }
}

export async function planAside(target: Connection, replacement: Replacement): Promise<Aside> {
  const planner = new Planner(target, replacement);
  await (target.dialect.name === 'mysql' ? planner.forMysql() : planner.forHsqldb());
  return planner;
}
