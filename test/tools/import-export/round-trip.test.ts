import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exportData, importFile } from '../../../src-engine/index.ts';
import { database, rowsOf, saved } from './support.ts';

const AWKWARD = [
  ...Array.from('",;|\t\n\r \'\\=+-@#<&\0é東😀1.'),
  '_x0041_',
  'NULL',
  'Total',
  '```',
  'sep=',
  '\ufeff',
];
const text = fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 4 });
const instant = fc
  .date({ min: new Date('1600-01-01'), max: new Date('9999-12-30'), noInvalidDate: true })
  .map((date) => date.toISOString());
const decimal = (digits, scale) =>
  fc
    .bigInt(1n - 10n ** digits, 10n ** digits - 1n)
    .map((value) =>
      String(value).replace(/\d+/, (all) =>
        all.padStart(scale + 1, '0').replace(new RegExp(`.{${scale}}$`), '.$&'),
      ),
    );
const timestamp = instant.map((iso) => iso.slice(0, -1).replace('T', ' '));
const TYPES = {
  'VARCHAR(40)': text,
  CLOB: text,
  'CHAR(40)': text,
  INTEGER: fc.integer(),
  BIGINT: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  'DECIMAL(30,4)': decimal(30n, 4),
  'DECIMAL(6,3)': decimal(6n, 3),
  DOUBLE: fc.double({ noNaN: true, noDefaultInfinity: true }),
  BOOLEAN: fc.boolean(),
  DATE: instant.map((iso) => iso.slice(0, 10)),
  'TIME(3)': instant.map((iso) => iso.slice(11, -1)),
  'TIMESTAMP(3)': timestamp,
  'TIMESTAMP(9) WITH TIME ZONE': timestamp.map((moment) => `${moment}456789-3:30`),
  'VARBINARY(9)': fc.uint8Array({ maxLength: 9 }),
  UUID: fc.uuid(),
  'BIT(3)': fc.constantFrom('010', '111'),
  'INTERVAL DAY TO SECOND': fc.constantFrom('-1 02:03:04.5', '0 00:00:00'),
  'VARCHAR(40) ARRAY': fc.array(fc.option(text), { maxLength: 2 }),
};
const table = fc
  .array(fc.constantFrom(...Object.keys(TYPES)), { minLength: 1, maxLength: 5 })
  .chain((types) =>
    fc.tuple(
      fc.constant(types),
      fc.array(fc.tuple(...types.map((type) => fc.option(TYPES[type]))), { maxLength: 6 }),
    ),
  );

it.each(['csv', 'tsv', 'json', 'jsonl', 'xlsx'])(
  'gets back every table from %s',
  async (format) => {
    const connection = await database();
    const property = fc.asyncProperty(table, async ([types, rows]) => {
      fc.pre(rows.length > 0 || format !== 'jsonl');
      const columns = types.map((type, at) => `c${at} ${type}`).join();
      await connection.execute(
        `DROP TABLE t IF EXISTS; DROP TABLE u IF EXISTS; CREATE TABLE t (${columns}); CREATE TABLE u (${columns})`,
      );
      for (const row of rows)
        await connection.execute(`INSERT INTO t VALUES (${row.map(() => '?').join()})`, row);
      const path = saved('', format);
      await exportData(connection, { kind: 'table', table: 't' }, path, { format });
      await importFile(connection, path, { table: 'u', keepEmptyRows: true });
      expect(await rowsOf(connection, 'TABLE u')).toEqual(await rowsOf(connection, 'TABLE t'));
    });
    await fc.assert(property, { seed: 8, numRuns: Number(process.env.ROUND_TRIPS ?? 40) });
  },
  600_000,
);
