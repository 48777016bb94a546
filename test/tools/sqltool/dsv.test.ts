import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { failure, lines, printed, script, textOf, useWorkingFolder } from './harness.ts';

useWorkingFolder();

const TABLE = 'CREATE TABLE t (i INT, s VARCHAR(20));\n';
const FILLED = `${TABLE}INSERT INTO t VALUES (1, 'a b'), (NULL, NULL), (3, '');\n`;
const SHOW =
  "\n\\p ==\nSELECT COALESCE(CAST(i AS VARCHAR(9)), 'null') || '<' || COALESCE(s, 'null') || '>' FROM t;";

/** The rows of T after the commands have imported t.dsv. */
async function imported(file: string | Uint8Array, commands = '\\m t.dsv'): Promise<string> {
  writeFileSync('t.dsv', file);
  return (await printed(TABLE + commands + SHOW)).split('==\n')[1].trim().replaceAll('\n', ' ');
}

describe('export', () => {
  it('writes TABLE.dsv', async () => {
    await printed(`${FILLED}\\x t\n\\x public.t`);
    expect(textOf('t.dsv')).toBe('I|S\n1|a b\n|[null]\n3|\n');
    expect(textOf('public.t.dsv')).toBe(textOf('t.dsv'));
  });

  it.each([
    ['* *DSV_COL_DELIM = \\t\n* *DSV_ROW_DELIM = ;\n\\x t', 'I\tS;1\ta b;\t[null];3\t;'],
    ['* *DSV_COL_DELIM = \\35\\043\\0x23\\x23\n\\x VALUES (1, 2)', 'C1####C2\n1####2\n'],
    ['* *DSV_SKIP_COLS = i\n* *NULL_REP_TOKEN = -\n\\x t', 'S\na b\n-\n\n'],
    ['\\x SELECT i FROM t', 'I\n1\n[null]\n3\n'],
    ['\\x SELECT s, 2 * i "Double i" FROM t WHERE i = 1', 'S|Double i\na b|2\n'],
    ['\\.\nSELECT i\nFROM t\n.\n\\x : WHERE i = 3', 'I\n3\n'],
    [
      "* *DSV_COL_DELIM = ,\n\\xq VALUES ('a,b', '5\" disk', 'c')",
      'C1,C2,C3\n"a,b","5"" disk",c\n',
    ],
    ['* *ALL_QUOTED = true\n\\xq t', '"I"|"S"\n"1"|"a b"\n|[null]\n"3"|""\n'],
  ])('%j writes %j', async (commands, text) => {
    await printed(`${FILLED}* *DSV_TARGET_FILE = out.txt\n${commands}`);
    expect(textOf('out.txt')).toBe(text);
  });

  it.each([
    ['\\x VALUES 1', 'first name the file'],
    ['\\x t;', 'without a semicolon'],
    ["UPDATE t SET s = 'a|b';\n\\x t", 'A value of S holds a delimiter'],
    ["UPDATE t SET s = '[null]';\n\\xq t", 'which stands for NULL'],
    ['* *DSV_SKIP_COLS = z\n\\x t', 'not there: z'],
  ])('%j fails, and leaves the older file', async (commands, message) => {
    writeFileSync('t.dsv', 'older');
    expect(await failure(FILLED + commands)).toContain(message);
    expect([textOf('t.dsv'), readdirSync('.').length]).toEqual(['older', 2]);
  });

  it.each([
    ['\\x a', '\\m a.dsv', "'tea, é'"],
    [
      '* *DSV_COL_DELIM = ,\n\\xq a',
      '* *DSV_COL_SPLITTER = ,\n\\mq a.csv',
      `' "x",' || CHAR(10) || CHAR(10) || '#y'`,
    ],
    ['\\x a', '\\m a.dsv', "'# not a comment'"],
  ])('%j and %j carry every type to another schema', async (exporting, importing, text) => {
    const output = await printed(lines`
      CREATE TABLE a (n BIGINT, s VARCHAR(20), d DECIMAL(30, 4), f DOUBLE, b BOOLEAN, born DATE, wakes TIME,
        ts TIMESTAMP, tz TIMESTAMP WITH TIME ZONE, x VARBINARY(4), list VARCHAR(5) ARRAY, span INTERVAL DAY, u UUID);
      INSERT INTO a VALUES (9007199254740993, ${text}, 12345678901234567890.1234, 1e-7, TRUE, '2024-02-29', '01:02:03',
        '2024-02-29 01:02:03.000456', '2024-02-29 01:02:03+09:00', X'00ff', ARRAY['a,b', 'it''s', NULL], 3, UUID());
      INSERT INTO a (s) VALUES ('');
      ${exporting}
      CREATE SCHEMA other;
      SET SCHEMA other;
      CREATE TABLE a (LIKE public.a);
      ${importing}
      SELECT COUNT(*) FROM (SELECT * FROM a INTERSECT SELECT * FROM public.a);
    `);
    expect(output).toMatch(/\n 2\n$/);
  });
});

describe('import', () => {
  it.each([
    [
      'blank lines, comments and any line end',
      '# top\r\n I | s \r1|a\n\n \t\n # note\r\n 2 | b \n|[null]',
      '\\m t.dsv',
      '1<a> 2< b > null<null>',
    ],
    [
      'a byte-order mark and UTF-16',
      Buffer.from('\ufeffs|i\n007é|1', 'utf16le'),
      '\\m t.dsv',
      '1<007é>',
    ],
    ['a * that turns comments off', 's\n#a', '\\m t.dsv *', 'null<#a>'],
    ['*DSV_SKIP_PREFIX', 's\n#a\n;b', '* *DSV_SKIP_PREFIX = ;\n\\m t.dsv', 'null<#a>'],
    ['an empty *DSV_SKIP_PREFIX', 's\n#a', '* *DSV_SKIP_PREFIX =\n\\m t.dsv', 'null<#a>'],
    ['*DSV_TRIM_ALL', 'i|s\n1| a ', '* *DSV_TRIM_ALL = true\n\\m t.dsv', '1<a>'],
    [
      'splitters',
      'i , s;;1,  a;2,b',
      '* *DSV_COL_SPLITTER = \\s*,\\s*\n* *DSV_ROW_SPLITTER = ;+\n\\m t.dsv',
      '1<a> 2<b>',
    ],
    ['skipped columns', 'x|i|-|Y\n0|1|0|0', '* *DSV_SKIP_COLUMNS = X, y\n\\m t.dsv', '1<null>'],
    ['*DSV_CONST_COLS', 'i|s\n1|a', '* *DSV_CONST_COLS = s=fixed\n\\m t.dsv', '1<fixed>'],
    ['an empty *NULL_REP_TOKEN', 'i|s\n1|', '* *NULL_REP_TOKEN =\n\\m t.dsv', '1<null>'],
    [
      'CSV quotes',
      '"i"|"s"\n"1"|"a|""b"""\n2|"[null]"\n3|5" disk',
      '\\mq t.dsv',
      '1<a|"b"> 2<null> 3<5" disk>',
    ],
    ['quotes as text in DSV', 's\n"a"', '\\m t.dsv', 'null<"a">'],
    [
      'a header switch',
      'headerswitch{\nu:i|-\nT:-|s\n}\n1|a',
      '* *DSV_TARGET_TABLE = t\n\\m t.dsv',
      'null<a>',
    ],
    [
      'a header switch with *',
      'targettable=t\nheaderswitch{\nu:-|s\n*:i|-\n}\n1|a',
      '\\m t.dsv',
      '1<null>',
    ],
    [
      '*DSV_TARGET_TABLE over targettable',
      'targettable=u\ni\n1',
      '* *DSV_TARGET_TABLE = public.t\n\\m t.dsv',
      '1<null>',
    ],
  ])('reads %s', async (_, file, commands, rows) => {
    expect(await imported(file, commands)).toBe(rows);
  });

  it('reads padded values and short dates into the table that the file names', async () => {
    writeFileSync('any.dsv', 'targettable=e\nc|b|d|ts\n X | True |2024-2-9|2024-02-09\n');
    const output = await printed(
      'CREATE TABLE e (c CHAR(1), b BOOLEAN, d DATE, ts TIMESTAMP);\n\\m any.dsv\nSELECT * FROM e;',
    );
    expect(output).toMatch(/\nX +TRUE +2024-02-09 00:00:00 +2024-02-09 00:00:00.0\n$/);
  });

  it.each([
    ['i|s\n1|a\nx|b', 't.dsv, line 3'],
    ['i|s\n1|a|b', 'line 2: The header has 2 fields, and this record has 3'],
    ['i,s\n1,a', 'is *DSV_COL_SPLITTER right?'],
    ['i|s) VALUES (1, 2); DROP TABLE t; --\n1|a', 't has no column s)'],
    ['i|I\n1|2', 'names "I" twice'],
    ['# nothing', 'no header line'],
    ['s\n"open\n', 'line 2: this quoted field is never closed'],
    ['headerswitch{\nu:i\n}', 'no line for t'],
  ])('refuses %j', async (file, message) => {
    writeFileSync('t.dsv', file);
    expect(await failure(`${TABLE}\\mq t.dsv`)).toContain(message);
  });

  const KEEP = '* *DSV_REJECT_FILE = bad.dsv\n* *DSV_REJECT_REPORT = bad.html\n\\m t.dsv';

  it('goes on past bad records, which it copies and explains', async () => {
    expect(await imported('i|s\n1|a\n<b>|b\n3\n4|d\n', KEEP)).toBe('1<a> 4<d>');
    expect(textOf('bad.dsv')).toBe('i|s\n<b>|b\n3\n');
    expect(textOf('bad.html')).toMatch(
      />3<\/TD>.*&lt;b&gt;\|b[^]*Records inserted: 2, rejected: 2[^]*<\/HTML>/,
    );
    expect(textOf('bad.html')).not.toContain('<b>');
  });

  it('leaves no reject files when there are no rejects, and never writes over its source', async () => {
    await imported('i\n1', KEEP);
    expect([existsSync('bad.dsv'), existsSync('bad.html')]).toEqual([false, false]);
    expect(await failure(`${TABLE}* *DSV_REJECT_FILE = t.dsv\n\\m t.dsv`)).toContain(
      'is being imported',
    );
    expect(textOf('t.dsv')).toBe('i\n1');
  });

  it('commits with *DSV_RECORDS_PER_COMMIT, and otherwise leaves that to the script', async () => {
    const file = 'i\n1\n2\n3\nx\n5';
    expect(await imported(file, '\\c true\n\\m t.dsv\nROLLBACK;')).toBe('');
    expect(
      await imported(file, '\\c true\n* *DSV_RECORDS_PER_COMMIT = 2\n\\m t.dsv\nROLLBACK;'),
    ).toBe('1<null> 2<null> 3<null>');
  });

  it('inserts records of empty fields, as SqlTool does, and says so', async () => {
    writeFileSync('t.dsv', 'i|s\n1|a\n|\n');
    expect((await script(`${TABLE}\\m t.dsv`)).errors).toContain('only empty fields: 1');
  });

  it('tells its outcome through ?', async () => {
    writeFileSync('t.dsv', 'i\nx');
    const { output } = await script(`${TABLE}\\c true\n\\m t.dsv\n* if (*? == *NULL) \\p failed`);
    expect(output).toMatch(/stopped early.\nfailed\n$/);
  });
});
