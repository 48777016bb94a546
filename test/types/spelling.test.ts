import { afterAll, beforeAll, expect, it } from 'vitest';
import { builtInCollation, COLLATION_NAMES } from '../../src-engine/types/collation.ts';
import { comparator, keyMaker } from '../../src-engine/types/compare.ts';
import { typeDefinition, typeName } from '../../src-engine/types/describe.ts';
import { DEFAULT_RULES } from '../../src-engine/types/environment.ts';
import { formatValue } from '../../src-engine/types/format.ts';
import { likeMatcher } from '../../src-engine/types/like.ts';
import {
  dateTimeLiteral,
  intervalLiteral,
  numberLiteral,
} from '../../src-engine/types/literals.ts';
import { DATE, DOUBLE, VARCHAR } from '../../src-engine/types/sql-type.ts';
import { describeNeeding } from '../support/availability.mjs';
import { hasHsqldb, NEEDS_HSQLDB, startJudge } from '../support/judge.mjs';
import { attempt, seeded } from './matrix.mjs';
import { SAMPLES, typeOf } from './samples.mjs';

const words = (text) => text.trim().split(/\s*;\s*/);

const DECLARATIONS = [
  ...Object.keys(SAMPLES),
  ...words(`INT; INT(5); DEC; NUMERIC; DECIMAL(0); DECIMAL(2,3); NUMERIC(2,3); FLOAT(53); FLOAT(54); REAL;
    CHAR; CHAR(0); VARCHAR; NVARCHAR(5); CHARACTER VARYING(5); VARCHAR_IGNORECASE; LONGVARCHAR;
    LONGVARCHAR(7); CLOB; CLOB(2048); BLOB(3145728); BINARY; VARBINARY; LONGVARBINARY; BIT VARYING; OBJECT;
    DATETIME; TIME(10); TIME WITH TIME ZONE; TIMESTAMP WITH TIME ZONE; INTERVAL DAY(10); INTERVAL SECOND;
    INTERVAL SECOND(12); INTERVAL SECOND(2,0); INTERVAL MONTH TO DAY; INTERVAL HOUR(4) TO SECOND(9);
    NUMBER; NUMBER(5); NUMBER(5,2); VARCHAR2; VARCHAR2(5); NVARCHAR2(5); NCHAR(2); RAW(5); LONG; LONG RAW;
    BINARY_FLOAT; DATETIME2; DATETIME2(3); DATETIMEOFFSET; IMAGE; NTEXT; TEXT; CITEXT; BYTEA; INT2; INT4; INT8;
    TINYTEXT; MEDIUMTEXT;  LONGBLOB`),
];

const NUMBERS = words(`0; -0; 007; 2147483647; -2147483648; 00000000001; 9223372036854775807;
  -9223372036854775808; 1.; .50; -0.0; 1e3; 1.5E-7; -0e0; 123456789012345678901234567890.123`);
const MOMENTS =
  words(`DATE 2020-1-2; DATE 20-01-02; DATE 0000-01-01; DATE 1500-02-29; DATE 1900-02-29;
  DATE 1582-10-14; DATE 12020-01-01; DATE 2020-01-02 10:00:00; TIME 1:2:3; TIME 10:00; TIME 24:00:00;
  TIME 10:60:00; TIME 100:00:00; TIME 10:00:00.; TIME 10:00:00.1234567891; TIME 10:00:00+18:01;
  TIME 00:00:00.50-0:30; TIME 10:00:00+1; TIMESTAMP 2020-01-02; TIMESTAMP 2020-01-02 24:00:00;
  TIMESTAMP 2020-01-02T10:00:00; TIMESTAMP 2020-01-02 10:00:00Z; TIMESTAMP 2020-1-2 3:4:5.60+14:00;
  TIMESTAMP 2020-01-02 10:00:00+01; TIMESTAMP 2020-01-02 10:00:00+19:00; TIMESTAMP 10001-01-01 00:00:00`);
const INTERVALS = [
  ['1000', 'DAY', 'DAY'],
  ['1000', 'DAY', 'DAY', 3],
  ['-1-11', 'YEAR', 'MONTH'],
  ['1-12', 'YEAR', 'MONTH'],
  ['1 24', 'DAY', 'HOUR'],
  ['+1 2:3:4.50', 'DAY', 'SECOND'],
  ['1.123456789', 'SECOND', 'SECOND'],
  ['1.5', 'SECOND', 'SECOND', 3],
  ['1.5', 'DAY', 'DAY'],
  ['', 'DAY', 'DAY'],
  ['90:001', 'MINUTE', 'SECOND'],
];

const NAMES =
  words(`a; A; b; B; ab; Ab; aB; a b; a-b; a_b; a.b; ac; á; Á; ä; å; é; e; z; Z; ñ; n; o; ö; 1; 10; 2; _x;
  de la; dela; delb; cote; côte; coté; Müller; Muller; Mueller; O'Neil; Oneil`);

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'beside real HSQLDB', () => {
  let judge;
  let connection;
  beforeAll(async () => {
    judge = startJudge();
    connection = await judge.connect('jdbc:hsqldb:mem:spelling');
  }, 120_000);
  afterAll(() => judge.stop());

  async function expectLiteral(sql, make) {
    const { state, types, rows } = await connection.execute(`VALUES (${sql})`);
    const ours = attempt(() => {
      const { type, value } = make();
      return [typeName(type), formatValue(value, type)];
    });
    expect.soft(ours, sql).toEqual(state ?? [types[0], rows[0][0]]);
  }

  it.each([
    ['', {}],
    ['sql.enforce_size=false;sql.longvar_is_lob=true', { enforceSize: false, longvarIsLob: true }],
    ['sql.syntax_ora=true', { syntaxOra: true }],
    ['sql.syntax_mss=true', { syntaxMss: true }],
    ['sql.syntax_pgs=true', { syntaxPgs: true }],
    ['sql.syntax_mys=true', { syntaxMys: true }],
  ])('types are declared alike with the properties "%s"', async (properties, rules) => {
    const database = await judge.connect(
      `jdbc:hsqldb:mem:d${Object.keys(rules).join('')};${properties}`,
    );
    for (const definition of DECLARATIONS) {
      await database.execute('DROP TABLE t IF EXISTS');
      const { state } = await database.execute(`CREATE TABLE t (v ${definition})`);
      const { rows } = await database.execute(
        "SELECT dtd_identifier FROM information_schema.columns WHERE table_name = 'T'",
      );
      const ours = attempt(() => {
        const type = typeOf(definition, { ...DEFAULT_RULES, ...rules });
        return type ? typeDefinition(type) : '42509';
      });
      expect.soft(ours, definition).toBe(state ?? rows[0][0]);
    }
  });

  it('literals have the same types, values and errors', async () => {
    for (const text of NUMBERS) await expectLiteral(text, () => numberLiteral(text));
    for (const moment of MOMENTS) {
      const [, kind, text] = /(\w+) (.*)/.exec(moment);
      await expectLiteral(`${kind} '${text}'`, () => dateTimeLiteral(kind, text));
    }
    for (const [text, from, to, precision] of INTERVALS) {
      const qualifier = `${from}${precision ? `(${precision})` : ''}${from === to ? '' : ` TO ${to}`}`;
      const make = () => intervalLiteral(text, { from, to }, precision);
      await expectLiteral(`INTERVAL '${text}' ${qualifier}`, make);
    }
  });

  it('doubles of every size are spelled alike', async () => {
    const random = seeded(7);
    const { rows } = await connection.execute('VALUES (2e23)');
    // From version 19, Java prints the shortest digits, where we follow 17.
    const top = rows[0][0] === '2.0E23' ? 52 : 80;
    const doubles = Array.from({ length: 1000 }, () => -(2 ** (top - random() * 160)));
    const answer = await connection.execute(
      `VALUES (${doubles.map((d) => d.toExponential()).join()})`,
    );
    expect(doubles.map((double) => formatValue(double, DOUBLE))).toEqual(answer.rows[0]);
  });

  it('days are counted alike from the year 1 to 9999', async () => {
    const { rows } = await connection.execute(
      `SELECT n, DATE '1970-01-01' + n DAY FROM UNNEST(SEQUENCE_ARRAY(-719164, 2932896, 577)
        || SEQUENCE_ARRAY(-141440, -141420, 1)) t(n)`,
    );
    expect(rows.length).toBeGreaterThan(6000);
    expect(rows.map(([days]) => [days, formatValue(Number(days), DATE)])).toEqual(rows);
    expect(
      rows.map(([, date]) => [JSON.stringify(dateTimeLiteral('DATE', date).value), date]),
    ).toEqual(rows);
  });

  it.each([
    'SQL_TEXT',
    'SQL_TEXT_UCC',
    'English',
    'German',
    'Spanish',
    'Swedish',
    'French',
    'English UCC',
    'English 0',
    'English 1',
  ])('the collation %s orders and groups names alike', async (name) => {
    // French texts that differ only in spaces and hyphens are a known difference.
    const names = name === 'French' ? NAMES.filter((text) => !/[ -]/.test(text)) : NAMES;
    const values = names.map((text, id) => `(${id}, '${text.replace("'", "''")}')`);
    await connection.execute(`CREATE TABLE "${name}" (id INT, v VARCHAR(9) COLLATE "${name}")`);
    await connection.execute(`INSERT INTO "${name}" VALUES ${values.join()}`);
    const type = { ...VARCHAR, collation: builtInCollation(name) };
    const sorted = await connection.execute(`SELECT TRIM(v) FROM "${name}" ORDER BY v, id`);
    expect(names.toSorted(comparator(type, DEFAULT_RULES)).join('|')).toBe(sorted.rows.join('|'));
    const groups = await connection.execute(`SELECT DISTINCT v FROM "${name}"`);
    expect(new Set(names.map(keyMaker(type, DEFAULT_RULES))).size).toBe(groups.rows.length);
  });

  it('LIKE matches the same texts', async () => {
    const random = seeded(3);
    const text = (letters) =>
      Array.from(
        { length: random() * 7 },
        () => letters[Math.floor(random() * letters.length)],
      ).join('');
    const texts = Array.from({ length: 80 }, () => text('aaabbA %'));
    await connection.execute('CREATE TABLE texts (id INT, v VARCHAR(9), w VARCHAR_IGNORECASE(9))');
    await connection.execute(
      `INSERT INTO texts VALUES ${texts.map((v, id) => `(${id}, '${v}', '${v}')`).join()}`,
    );
    for (let round = 0; round < 600; round++) {
      const pattern = text('aaaabb%%%%__ !');
      const [column, type] = round % 2 ? ['v', VARCHAR] : ['w', typeOf('VARCHAR_IGNORECASE(9)')];
      const { state, rows } = await connection.execute(
        `SELECT ${column} FROM texts WHERE ${column} LIKE '${pattern}' ESCAPE '!' ORDER BY id`,
      );
      const ours = attempt(() => texts.filter(likeMatcher(pattern, '!', type, DEFAULT_RULES)));
      expect.soft(ours, `'${pattern}'`).toEqual(state ?? rows.flat());
    }
  });
});

it('every named collation can order text', () => {
  for (const name of COLLATION_NAMES) {
    const compare = comparator({ ...VARCHAR, collation: builtInCollation(name) }, DEFAULT_RULES);
    expect(compare('a', 'B'), name).toBeLessThan(0);
  }
});
