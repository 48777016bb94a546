import { z } from 'zod';
import type { SqlType } from '../../../../src-engine/types/sql-type.ts';
import { index, tableName, text } from '../../shapes.ts';
import { readWords } from '../reading.ts';
import { applyChanges, changeStatements } from '../rows/changes.ts';
import { literal } from '../rows/literals.ts';
import { rowSource } from '../rows/row-source.ts';
import { rowsClause, tableQuery } from '../rows/table-query.ts';
import { task } from '../task.ts';

const operator = z.enum([
  '=',
  '<>',
  '<',
  '<=',
  '>',
  '>=',
  'contains',
  'starts with',
  'is null',
  'is not null',
]);

export const rowChoice = z.object({
  table: tableName,
  filters: z
    .array(z.object({ column: text, operator, value: text }))
    .readonly()
    .default([]),
  where: text.default(''),
  sort: z
    .array(z.object({ column: text, descending: z.boolean() }))
    .readonly()
    .default([]),
});

const cell = z.union([text, z.null(), z.object({ preview: text, length: index, digest: text })]);
const rowChange = z.object({
  kind: z.enum(['insert', 'update', 'delete']),
  before: z.array(z.object({ column: text, value: cell })).readonly(),
  after: z.array(z.object({ column: text, value: text.nullable() })).readonly(),
});
const staged = z.object({ table: tableName, changes: z.array(rowChange).readonly() });
const origin = z.object({ schema: text, table: text, column: text }).nullable();
const sqlType = z.custom<SqlType>(
  (type) => z.object({ kind: text, precision: index, scale: z.int() }).safeParse(type).success,
);

export const rowTasks = {
  /** `limited` gives only the first rows. */
  tableQuery: task(
    rowChoice.extend({ limit: index.nullable() }),
    async ({ limit, ...choice }, { session }) => {
      const whole = await tableQuery(session, choice);
      return {
        whole,
        limited: limit === null ? whole : session.connection.dialect.page(whole, limit),
      };
    },
  ),

  countRows: task(rowChoice, async (choice, { session }) =>
    Number(
      (
        await readWords(session.connection, `SELECT COUNT(*) ${await rowsClause(session, choice)}`)
      )[0][0],
    ),
  ),

  rowSource: task(
    z.object({ sql: text, origins: z.array(origin) }),
    ({ sql, origins }, { session }) => rowSource(session, sql, origins),
  ),

  changeStatements: task(staged, ({ table, changes }, { session }) =>
    changeStatements(session, table, changes),
  ),

  applyChanges: task(staged, ({ table, changes }, { session }) =>
    applyChanges(session, table, changes),
  ),

  /** Rows as the grid spells them, as a script. */
  insertStatements: task(
    z.object({
      table: tableName,
      columns: z.array(z.object({ name: text, type: sqlType })),
      rows: z.array(z.array(text.nullable())),
    }),
    ({ table, columns, rows }, { session }) => {
      const { dialect } = session.connection;
      const heading = `INSERT INTO ${dialect.spellTable(table)} (${columns.map(({ name }) => dialect.spellName(name)).join(', ')})`;
      const values = (row: (string | null)[]): string =>
        row.map((value, at) => literal(dialect, value, columns[at].type)).join(', ');
      return rows.map((row) => `${heading} VALUES (${values(row)});\n`).join('');
    },
  ),
};
