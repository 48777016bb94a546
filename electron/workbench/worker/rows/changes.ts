// Staged changes of rows, as SQL and as one transaction.
import type { Dialect } from '../../../../src-engine/drivers/dialect.ts';
import type { TableName, TableStructure } from '../../../../src-engine/drivers/introspection.ts';
import type { Cell } from '../../api.ts';
import { failureOf } from '../../failure.ts';
import { atomically } from '../atomically.ts';
import { digestOf } from '../pages.ts';
import { readTexts } from '../reading.ts';
import type { WorkerSession } from '../task.ts';
import type { Applied, RowChange } from '../tasks/rows-api.ts';
import { comparison, storedLiteral } from './literals.ts';
import { keyAmong } from './row-source.ts';
import { columnOf, structureOf } from './table-query.ts';

/** A row that goes makes room for a key that comes. */
const ORDER = ['delete', 'update', 'insert'];
const LONGEST_MATCHED = 2000;

interface Subject {
  readonly dialect: Dialect;
  readonly table: TableName;
  readonly structure: TableStructure;
}

export interface Step {
  /** Its place among the changes that were given. */
  readonly change: number;
  readonly sql: string;
}

/** Why one change cannot be made. */
class Refusal extends Error {
  readonly change: number;

  constructor(change: number, message: string) {
    super(message);
    this.change = change;
  }
}

function keyOf({ structure }: Subject, { before }: RowChange): RowChange['before'] {
  const key = keyAmong(
    structure,
    before.map(({ column }) => column),
  );
  return key ? before.filter(({ column }) => key.includes(column)) : before;
}

/** What cannot be compared in SQL is left out, and `verify` makes sure that the rest is enough. */
function whereClause({ dialect, structure }: Subject, values: RowChange['before']): string {
  const conditions = values.flatMap(({ column: name, value }) => {
    const column = columnOf(structure, name);
    if (value === null) return `${dialect.spellName(name)} IS NULL`;
    const isRounded = dialect.name === 'mysql' && /^float/i.test(column.type);
    if (
      typeof value !== 'string' ||
      value.length > LONGEST_MATCHED ||
      isRounded ||
      column.sqlType.kind === 'OTHER'
    )
      return [];
    return comparison(dialect, column, '=', value);
  });
  return `WHERE ${[...new Set(conditions)].join(' AND ') || '1 = 1'}`;
}

function insertion({ dialect, table, structure }: Subject, { after }: RowChange): string {
  const heading = `INSERT INTO ${dialect.spellTable(table)}`;
  if (after.length === 0 && dialect.isLegacy) {
    // It has no DEFAULT VALUES. An identity column takes NULL for its next value.
    const [{ name, defaultValue }] = structure.columns;
    return `${heading} (${dialect.spellName(name)}) VALUES (${defaultValue ?? 'NULL'})`;
  }
  if (after.length === 0 && dialect.name !== 'mysql') return `${heading} DEFAULT VALUES`;
  const names = after.map(({ column }) => dialect.spellName(column));
  const values = after.map(({ column, value }) =>
    storedLiteral(dialect, value, columnOf(structure, column)),
  );
  return `${heading} (${names.join(', ')}) VALUES (${values.join(', ')})`;
}

function statementOf(subject: Subject, change: RowChange): string {
  const { dialect, table, structure } = subject;
  if (change.kind === 'insert') return insertion(subject, change);
  const key = keyOf(subject, change);
  if (change.kind === 'delete')
    return `DELETE FROM ${dialect.spellTable(table)} ${whereClause(subject, key)}`;
  const settings = change.after.map(
    ({ column, value }) =>
      `${dialect.spellName(column)} = ${storedLiteral(dialect, value, columnOf(structure, column))}`,
  );
  // HSQLDB cannot lock the row that `verify` has read, so the statement itself checks what it replaces.
  const replaced = change.before.filter(
    ({ column }) =>
      dialect.name === 'hsqldb' && change.after.some((each) => each.column === column),
  );
  return `UPDATE ${dialect.spellTable(table)} SET ${settings.join(', ')} ${whereClause(subject, [...key, ...replaced])}`;
}

function stepsOf(subject: Subject, changes: readonly RowChange[]): Step[] {
  const steps = changes.map((each, change) => {
    try {
      return { change, sql: statementOf(subject, each) };
    } catch (error) {
      throw new Refusal(change, failureOf(error).message);
    }
  });
  return steps.sort(
    (a, b) => ORDER.indexOf(changes[a.change].kind) - ORDER.indexOf(changes[b.change].kind),
  );
}

function isSame(cell: Cell, text: string | null): boolean {
  if (cell === null || typeof cell === 'string') return cell === text;
  return text !== null && digestOf(text) === cell.digest;
}

function shown(value: Cell): string {
  if (value === null) return 'NULL';
  return `“${(typeof value === 'string' ? value : value.preview).slice(0, 60)}${value.length > 60 ? '…' : ''}”`;
}

/** Reads the row again, and says what is wrong if it is not just as the user saw it. */
async function verify(
  { connection }: WorkerSession,
  subject: Subject,
  change: RowChange,
): Promise<string | null> {
  const { dialect, table } = subject;
  const key = keyOf(subject, change);
  const names = change.before.map(({ column }) => dialect.spellName(column)).join(', ');
  const query = dialect.page(
    `SELECT ${names} FROM ${dialect.spellTable(table)} ${whereClause(subject, key)}`,
    2,
  );
  const locks = dialect.name === 'postgres' || dialect.name === 'mysql';
  const rows = await readTexts(connection, locks ? `${query} FOR UPDATE` : query);
  const row = `The row with ${key
    .slice(0, 3)
    .map(({ column, value }) => `${column} ${shown(value)}`)
    .join(', ')}`;
  if (rows.length === 0) return `${row} has been changed or deleted by someone else.`;
  if (rows.length > 1)
    return `${row} cannot be told from another row, because ${table.name} has no key.`;
  const place = change.before.findIndex(({ value }, at) => !isSame(value, rows[0][at]));
  if (place < 0) return null;
  const { column, value } = change.before[place];
  if (shown(value) === shown(rows[0][place]))
    return `${row} has been changed by someone else, in ${column}.`;
  return `${row} has been changed by someone else: ${column} was ${shown(value)}, and is now ${shown(rows[0][place])}.`;
}

async function subjectOf(session: WorkerSession, table: TableName): Promise<Subject> {
  return {
    dialect: session.connection.dialect,
    table,
    structure: await structureOf(session, table),
  };
}

export async function changeStatements(
  session: WorkerSession,
  table: TableName,
  changes: readonly RowChange[],
): Promise<Step[]> {
  return stepsOf(await subjectOf(session, table), changes);
}

export async function applyChanges(
  session: WorkerSession,
  table: TableName,
  changes: readonly RowChange[],
): Promise<Applied> {
  const subject = await subjectOf(session, table);
  async function perform(): Promise<void> {
    const steps = stepsOf(subject, changes);
    // All rows are checked first, since a trigger or a cascade of one change may touch the next row.
    for (const [place, change] of changes.entries()) {
      const problem = change.kind !== 'insert' && (await verify(session, subject, change));
      if (problem) throw new Refusal(place, problem);
    }
    for (const { change, sql } of steps) {
      const { updateCount } = await session.connection.execute(sql).catch((error: unknown) => {
        throw new Refusal(change, failureOf(error).message);
      });
      const { kind } = changes[change];
      if (kind === 'update' ? updateCount !== 1 : kind === 'delete' && updateCount > 1) {
        throw new Refusal(
          change,
          `A statement would have changed ${updateCount} rows instead of one.`,
        );
      }
    }
  }
  try {
    return { kind: 'applied', committed: await atomically(session, perform) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { kind: 'refused', change: error.change, message: error.message };
  }
}
