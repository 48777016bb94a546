import { readFileSync, writeFileSync } from 'node:fs';
import { homedir, hostname } from 'node:os';
import { describe, expect, it } from 'vitest';
import { formatTimestamp } from '../../../src-engine/tools/sqltool/pl/timestamp.ts';
import { failure, lines, printed, script, textOf, useWorkingFolder } from './harness.ts';

useWorkingFolder();

const ROWS = "CREATE TABLE t (i INT, s VARCHAR(9)); INSERT INTO t VALUES (1, 'one'), (2, NULL);\n";

describe('variables', () => {
  it('are set, emptied and unset', async () => {
    expect(await printed('* v =   a  b \n\\p <*{v}>\n* v =\n\\p <*{v}>\n* - v\n\\p <*{:v}>')).toBe(
      '<a  b >\n<>\n<>\n',
    );
    expect(await failure('* v = 1\n* - v\n\\p *{v}')).toContain(
      'line 3: The variable v is not set',
    );
    expect(await failure('* v =\n\\p *{v}', '-Dsqltool.REMOVE_EMPTY_VARS=true')).toContain(
      'v is not set',
    );
  });

  it('may be named like commands, and hold signs', async () => {
    expect(await printed('* list = a=b\n*my_var=c:d\n\\p *{list} *{my_var}')).toBe('a=b c:d\n');
  });

  it('leave SQL alone until one is set, or a lone * asks', async () => {
    const sql = "VALUES '*{:x}${:y}.';";
    expect(await printed(`* *DSV_COL_DELIM = ,\n${sql}`)).toBe('*{:x}${:y}.\n');
    expect(await printed(`* v = 1\n${sql}\n* - v\n${sql}`)).toBe('.\n*{:x}${:y}.\n');
    expect(await failure('*\nGRANT ALL ON book TO *{USER};')).toContain('USER is not set');
  });

  it('name a user in GRANT', async () => {
    const text = `${ROWS}CREATE USER debbie PASSWORD '';\nGRANT SELECT ON t TO *{USER};
      SELECT grantee FROM information_schema.table_privileges WHERE table_name = 'T' AND grantee <> 'DBA';`;
    expect(await printed(text, '-pUSER=debbie')).toMatch(/^DEBBIE *$/m);
  });

  it('include properties, the host and the time', async () => {
    expect(await printed('\\p ${user.home} *{*HOSTNAME} *{#}')).toBe(
      `${homedir()} ${hostname()} 0\n`,
    );
    const text =
      "* *TIMESTAMP_FORMAT = yyyy-MM-dd'T'HH\n\\p *{*TIMESTAMP}|*{*REVISION}|*{*START_TIME}|*{*HOST}";
    expect(await printed(text)).toMatch(
      /^\d{4}-\d\d-\d\dT\d\d\|\d+\.\d+\.\d+\|\w{3} \w{3} \d\d .* \d{4}\|[^.]+\n$/,
    );
    expect(await failure('\\p ${no.such}')).toContain('The property no.such is not set');
    expect(await failure('* *TIMESTAMP_FORMAT = qq')).toContain('q has no meaning');
  });

  it("format a time with Java's patterns", () => {
    const date = new Date(2024, 1, 9, 15, 4, 5, 67);
    expect(formatTimestamp(date, "EEEE d MMM yy, h:mm:ss.SSS a 'o''clock' D")).toBe(
      "Friday 9 Feb 24, 3:04:05.067 PM o'clock 40",
    );
  });

  it('are listed only when set', async () => {
    const output = await printed(
      '* v = abc\n* list v w\n* listvalues v\n* listsysprops a.b\n* list',
      '-Da.b=c',
    );
    expect(output).toMatch(
      /^.*\n {4}v: 3\n.*\n {4}v: \(abc\)\n.*\n {4}a.b: \(c\)\n[^]*\*REVISION: \d/,
    );
  });

  it('never let NULL have a value, nor refer to themselves for ever', async () => {
    expect(await printed('* NULL = 1\n* if (*NULL == *unset) \\p null')).toBe('null\n');
    expect(await failure('\\p *{v}', '-Pv=*{v}')).toContain('without end');
  });

  it('take the first value with ~ and _, while ? has the last and # the count', async () => {
    expect(
      await printed(lines`
      \p A*{?}B
      ${ROWS}
      \p *{?}
      * first ~
      \p between
      SELECT s FROM t ORDER BY i;
      \p *{first} *{?} *{#}
      * quiet _
      SELECT s FROM t WHERE i = 2;
      * if (*quiet == **NULL) \p null
      * changed _
      UPDATE t SET i = 0;
      \p *{changed}
    `),
    ).toBe('AB\n2\nbetween\none\n[null]\none [null] 2\nnull\n2\n');
  });

  it('are unset by a failed statement, which leaves the next one alone', async () => {
    const text =
      "\\c true\n* v = old\n* v _\nbad;\n* if (*? == *NULL) \\p <*{:v}>\nVALUES 'shown';";
    expect(await printed(text)).toMatch(/\n<>\nshown\n$/);
  });

  it('take the edit buffer with :', async () => {
    expect(await printed("\\.\nVALUES\n'a'\n.\n* query : || 'b'\n\\.\n*{query}\n.;")).toBe('ab\n');
  });

  it('go to and from files and CLOBs with load, prepare and dump', async () => {
    writeFileSync('in.txt', "It's a\ncafé\n");
    await printed(lines`
      CREATE TABLE d (c CLOB);
      * load text in.txt
      * prepare text
      INSERT INTO d VALUES (?);
      * copy _
      SELECT c FROM d;
      * dump copy out.txt
      * *ENCODING = ISO-8859-1
      * dump copy latin.txt
    `);
    expect(textOf('out.txt')).toBe(textOf('in.txt'));
    expect(readFileSync('latin.txt', 'latin1')).toBe(textOf('in.txt'));
    expect(await failure('* *ENCODING = Klingon')).toContain('Klingon');
  });
});

describe('conditions', () => {
  const FLAGS = ['-Pzero=0', '-Pempty=', '-Pwords=two words', '-Psame=two words'];
  const TRUE = [
    'a',
    '*words',
    '00',
    '! 0',
    '!*unset',
    'a == a',
    '*words == *same',
    '*unset == *NULL',
    '*unset == **NUL',
    'a != b',
    'a <> b',
    'a >< b',
    '10 > 9',
    'b > a',
    'aa > b',
    '9 < 10',
    '9 >= 9',
    '9 => 8',
    '9 <= 9',
    '8 =< 9',
    '1 > -10',
    '-10 < -9',
    '-5 >= -5',
    '*{:unset} == ',
    '*{:unset} != a',
    '*empty == *{empty}',
    '! a == b',
    '*empty != *NULL',
  ];
  const FALSE = [
    '0',
    '*zero',
    '*empty',
    '*unset',
    '*{:unset}',
    '! a',
    'a == A',
    '*unset == 0',
    '9 > 10',
    '9 > 9',
    '-1 > 0',
    '-9 < -10',
    '*{:unset} == a',
  ];

  it('hold as the manual says', async () => {
    const text = [...TRUE, ...FALSE]
      .map((condition, index) => `* if (${condition}) \\p ${index}`)
      .join('\n');
    const held = (await printed(text, ...FLAGS)).trim().split('\n');
    expect(held.map((index) => [...TRUE, ...FALSE][Number(index)])).toEqual(TRUE);
  });

  it.each(['two words', 'a == two words', 'a ~ b'])('do not allow (%s)', async (condition) => {
    expect(await failure(`* if (${condition}) \\p x`)).toContain('is not a condition');
  });

  it('give a parameter its default', async () => {
    const text = '*if (*name == **NULL) * name = default value\n\\p *{name}';
    expect([await printed(text), await printed(text, '-Pname=own')]).toEqual([
      'default value\n',
      'own\n',
    ]);
  });
});

describe('maths', () => {
  it.each([
    ['n = 2 + 3 * 4', '14'],
    ['n += (n + 20) * 3 + 300 * n', '2188'],
    ['n++', '8'],
    ['n -= 10', '-3'],
    ['n *= -2', '-14'],
    ['n /= 2', '3'],
    ['n %= 4', '3'],
    ['n = -7 / 2', '-3'],
    ['n = 2 ^ 62 + 1', '4611686018427387905'],
  ])('((%s)) makes 7 into %s', async (assignment, value) => {
    expect(await printed(`* ((${assignment}))\n\\p *{n}`, '-Pn=7')).toBe(`${value}\n`);
  });

  it.each([
    ['n = 2.9', 'Cannot calculate'],
    ['n = (1', 'Cannot calculate'],
    ['n = 1 / 0', 'Division by zero'],
    ['n = text + 1', 'text does not hold a whole number'],
    ['unset++', 'unset is not set'],
  ])('((%s)) fails', async (assignment, message) => {
    expect(await failure(`* ((${assignment}))`, '-Ptext=a')).toContain(message);
  });
});

describe('blocks', () => {
  it('branch with if and else, at any depth', async () => {
    const text = '* if (*a)\n\\p a\n* else\n* if (*b)\n\\p b\n* else\n\\p none\n* end if\n* end if';
    expect([
      await printed(text, '-Pa=1'),
      await printed(text, '-Pb=1'),
      await printed(text),
    ]).toEqual(['a\n', 'b\n', 'none\n']);
  });

  it('loop with while, also by the length of a text', async () => {
    expect(await printed('* i = .\n* while (*i < ....)\n\\p *{i}\n* i = *{i}.\n* end while')).toBe(
      '.\n..\n...\n',
    );
  });

  it('loop with for, with or without a start', async () => {
    const text =
      '* for ((i = 0)) (*i < 4) ((i += 2))\n\\pn *{i}\n* end for\n* for (*i > 1) ((i -= 1))\n\\pn *{i}\n* end for';
    expect(await printed(text)).toBe('02432');
  });

  it('loop with foreach, and continue or break by name', async () => {
    expect(
      await printed(lines`
      * v = before
      * foreach v (12 24 15 99 16)
        * if (*v == 24) * continue
        * while (1)
          * if (*v == 99) * break foreach
          * break
        * end while
        \p *{v}
      * end foreach
      \p *{v}
    `),
    ).toBe('12\n15\nbefore\n');
  });

  it('loop with forrows, whose body may change the table', async () => {
    expect(
      await printed(lines`
      ${ROWS}
      * *DSV_ROW_DELIM = ;
      * forrows i s
      SELECT i, s
        FROM t ORDER BY i;
        \p *{i} <*{:s}> *{*ROW}
        INSERT INTO t VALUES (*{i} + 10, 'new');
      * end forrows
      \p *{*ROWS} <*{:*ROW}>
    `),
    ).toBe('1 <one> 1|one\n2 <> 2|[null]\n1|one;2|[null] <>\n');
  });

  it('are left, with their file, by return', async () => {
    writeFileSync('a.sql', '* foreach v (1 2)\n\\p *{v}\n* return\n* end foreach\n\\p never');
    expect(await printed('\\i a.sql\n\\p back')).toBe('1\nback\n');
  });

  it('end the run from an inline if', async () => {
    const run = await script('* if (*x == *NULL) \\q Aborting program\n\\p never');
    expect(run).toMatchObject({
      status: 1,
      output: '',
      errors: expect.stringContaining('Aborting program'),
    });
  });

  it.each([
    ['\n* while (1)\n\\p x', 'line 2: This block has no matching * end'],
    ['* end if', 'belongs to no open block'],
    ['* else', 'belongs to no open block'],
    ['* continue', 'is not within such a block'],
    ['* foreach v (1)\n* break while\n* end foreach', 'line 2: * break while is not within'],
    ['* while 1', 'This is not how * while is written'],
    ['* forrows\n\\p x\n* end forrows', 'A query must come straight after'],
    ['* forrows a b\nVALUES 1;\n* end forrows', 'names 2 variables'],
    ['* if (1)\n\n\nbad;\n* end if', 'line 4: '],
    ['* dance', 'There is no command * dance'],
  ])('report %j', async (text, message) => {
    expect(await failure(text)).toContain(message);
  });
});
