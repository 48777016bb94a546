import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import {
  hyperdesk,
  hyperdeskSql,
  inline,
  lines,
  newUrl,
  printed,
  script,
  typed,
  useWorkingFolder,
} from './harness.ts';

useWorkingFolder();

describe('the RC file', () => {
  beforeEach(() =>
    writeFileSync(
      'sqltool.rc',
      lines`
      # Defaults first
      urlid .+
      username SA
      password

      urlid mem, memory
      url ${newUrl()}
      driver org.hsqldb.jdbcDriver

      urlid personal
      url jdbc:hsqldb:file:$\{user.home}/db/personal;shutdown=true
      transiso TRANSACTION_SERIALIZABLE
      charset ISO-8859-1
    `,
    ),
  );

  it('is found in the home folder, and its stanzas add up', async () => {
    expect((await hyperdeskSql(['--sql=VALUES USER;', 'memory'])).output).toBe('SA\n');
  });

  it('gives a place, an isolation level and an encoding', async () => {
    const { output } = await hyperdeskSql(['--sql=\\v\n* v = ü\n* dump v v.txt', 'personal']);
    expect(output).toContain('TRANSACTION_SERIALIZABLE');
    expect(existsSync('db/personal.script')).toBe(true);
    expect(readFileSync('v.txt')[0]).toBe(0xfc);
  });

  it('may be another, named by a flag in any letter case', async () => {
    mkdirSync('etc');
    writeFileSync('etc/my.rc', `urlid other\nurl ${newUrl()}\nusername ann\npassword secret\n`);
    const words = ['--RCFILE', 'etc/my.rc', '--Driver=a.b.C', '--SQL', 'VALUES USER;', 'other'];
    expect((await hyperdeskSql(words)).output).toMatch(/^ann\n$/i);
  });

  it('is listed by --list, and overridden by --overrideRc', async () => {
    expect((await hyperdeskSql(['--list'])).output).toBe('mem\nmemory\npersonal\n');
    const { output } = await hyperdeskSql([
      '--overrideRc=transiso=TRANSACTION_SERIALIZABLE',
      '--sql=\\v',
      'mem',
    ]);
    expect(output).toContain('SERIALIZABLE');
  });

  it('serves \\j, which keeps the commit mode', async () => {
    const { output } = await hyperdeskSql(['--sql=\\j\n\\j mem\n\\a true\n\\j personal\n\\a']);
    expect(output).toMatch(
      /^Not connected.*\nConnected to HSQLDB at jdbc:hsqldb:mem:.* as SA \(read and write/,
    );
    expect(output).toMatch(/personal.*\nAuto-commit: true\n$/);
  });

  it('is named when it lacks the urlid, or is missing', async () => {
    expect(await hyperdeskSql(['x'])).toMatchObject({
      status: 2,
      errors: expect.stringContaining('sqltool.rc'),
    });
    expect(await hyperdeskSql(['--rcFile=no.rc', 'x'])).toMatchObject({
      status: 2,
      errors: expect.stringContaining('no.rc'),
    });
  });
});

describe('connecting', () => {
  it('asks for the password that --inlineRc leaves out, and prints it nowhere', async () => {
    const words = [`--inlineRc=url=${newUrl()},user=DAN`, '-'];
    const run = await hyperdeskSql(words, 'hunter2\nVALUES USER;\n');
    expect(run).toEqual({ status: 0, output: 'DAN\n', errors: 'Password of DAN: ' });
    const refused = await hyperdeskSql(words, 'hunter3\n');
    expect(refused.status).toBe(7);
    expect(refused.errors).not.toContain('hunter');
  });

  it('takes \\, as a comma, and a URL in place of a urlid', async () => {
    await hyperdeskSql([inline('jdbc:hsqldb:file:a\\,b'), '--sql=CREATE TABLE t (i INT);']);
    expect(
      (await hyperdeskSql(['--sql=SELECT COUNT(*) FROM t;', 'jdbc:hsqldb:file:a,b'])).output,
    ).toBe(' 0\n');
  });

  it('switches with \\j, to a URL that may hold blanks', async () => {
    const run = await script(
      '\\j BOB hunter2 jdbc:hsqldb:file:my db\nVALUES USER;\n\\j BOB hunter3 jdbc:hsqldb:file:my db',
    );
    expect(run.output).toMatch(/my db as BOB.*\nBOB\n$/);
    expect(run.errors).toContain('\\j BOB *** jdbc:hsqldb:file:my db');
  });

  it('connects again after SHUTDOWN', async () => {
    expect(await printed(`SHUTDOWN;\n\\j SA ${newUrl()}\nVALUES 'again';`)).toMatch(/again\n$/);
  });

  it('runs PL without a connection, and says what SQL lacks', async () => {
    writeFileSync('a.sql', '\\p *{v1}\nVALUES 1;');
    const run = await hyperdeskSql(['-Pv1=one', '-', 'a.sql']);
    expect(run).toMatchObject({
      status: 1,
      output: 'one\n',
      errors: expect.stringContaining('Not connected'),
    });
  });
});

describe('what runs', () => {
  it('is auto.sql, --sql and then the prompt, with shared variables and macros', async () => {
    writeFileSync('auto.sql', '* order = auto\n/= show \\p *{order}\nnonsense;');
    const { output } = await typed('/show;\n', '--sql=* order = *{order} sql', '--stdInput');
    expect(output).toBe('auto sql\n');
  });

  it('is not auto.sql with --noAutoFile, or with a script', async () => {
    writeFileSync('auto.sql', '* v = auto');
    expect((await typed('\\p <*{:v}>\n', '--noautofile')).output).toBe('<>\n');
    expect(await printed('\\p <*{:v}>\n\\i ${user.home}/auto.sql\n\\p <*{v}>')).toBe(
      '<>\n<auto>\n',
    );
  });

  it('is --sql, each file, and standard input only if asked', async () => {
    writeFileSync('a.sql', '\\p a');
    writeFileSync('b.sql', '\\p b');
    const words = [inline(), '--sql=\\p sql', 'a.sql', 'b.sql'];
    expect((await hyperdeskSql(words, '\\p in')).output).toBe('sql\na\nb\n');
    expect((await hyperdeskSql(['--stdinput', ...words], '\\p in')).output).toBe('sql\na\nb\nin\n');
    expect((await hyperdeskSql([inline(), '--noInput'], '\\p in')).output).toBe('');
  });

  it('is standard input as a script for -, and with prompts otherwise', async () => {
    const input = 'nonsense;\nVALUES\n1;\n';
    expect(await hyperdeskSql([inline(), '-'], input)).toMatchObject({ status: 3, output: '' });
    const { status, output } = await hyperdeskSql([inline()], input);
    expect([status, output]).toEqual([0, expect.stringMatching(/\nsql> sql> {3}\+> {2}1\nsql> $/)]);
  });

  it('is nothing when a later file is missing', async () => {
    writeFileSync('a.sql', '\\p a');
    expect(await hyperdeskSql([inline(), 'a.sql', 'b.sql'])).toMatchObject({
      status: 5,
      output: '',
    });
  });

  it('has the variables of -P and --setVar, and the properties of -D', async () => {
    const flags = ['-pA=1,2', '-P', 'b=', '--setVar=c=x\\,y, d = z', '-setvar=e=5', '-Dmy.name=6'];
    expect(await printed('\\p *{A}|*{b}|*{c}|*{d}|*{e}|${my.name}', ...flags)).toBe(
      '1,2||x,y|z|5|6\n',
    );
  });
});

describe('commits and errors', () => {
  async function rowsAfter(text: string, ...flags: string[]): Promise<[number, number]> {
    const connection = inline();
    const { status } = await hyperdeskSql([
      connection,
      ...flags,
      `--sql=CREATE TABLE t (i INT);\n${text}`,
    ]);
    return [
      status,
      Number((await hyperdeskSql([connection, '--sql=SELECT COUNT(*) FROM t;'])).output),
    ];
  }
  const ADD = 'INSERT INTO t VALUES 1;\n';

  it.each([
    [ADD, [], [0, 0]],
    [`${ADD}COMMIT;`, [], [0, 1]],
    [`${ADD}\\=`, [], [0, 1]],
    [ADD, ['--autoCommit'], [0, 1]],
    [`\\a true\n${ADD}\\a false\n${ADD}`, [], [0, 1]],
    [`${ADD}bad;\nCOMMIT;`, [], [3, 0]],
    [`${ADD}\\bad\nCOMMIT;`, [], [1, 0]],
    [`${ADD}bad;\nCOMMIT;`, ['--continueOnErr=true'], [0, 1]],
    [`\\c true\n${ADD}bad;\nCOMMIT;`, ['--abortOnErr'], [0, 1]],
    [`\\c false\n${ADD}bad;\nCOMMIT;`, ['--continueOnErr'], [3, 0]],
    [`${ADD}COMMIT;\n\\q\nbad;`, [], [0, 1]],
    [`\\c true\n${ADD}\\q Out of tea\nCOMMIT;`, [], [1, 0]],
    [`${ADD}COMMIT`, [], [1, 0]],
  ])('%j with %j gives the status and the rows %j', async (text, flags, expected) => {
    expect(await rowsAfter(text, ...flags)).toEqual(expected);
  });

  it.each([
    [['--fast'], 11],
    [['--sql'], 11],
    [['-Pname'], 2],
    [['--inlineRc=user=SA'], 2],
    [['--inlineRc=url=jdbc:hsqldb:mem:x,password=hunter2'], 2],
    [['--inlineRc=url=jdbc:hsqldb:mem:x,colour=red'], 6],
    [[inline('jdbc:hsqldb:file:none;ifexists=true;password=hunter2')], 7],
    [['jdbc:sqlite:no/such/folder.db?sshPassphrase=hunter2'], 7],
  ])('%j ends with status %i', async (words, status) => {
    const run = await hyperdeskSql(words);
    expect(run).toMatchObject({ status, output: '', errors: expect.stringMatching(/\w/) });
    expect(run.errors).not.toContain('hunter2');
  });

  it('adds the stack with --debug', async () => {
    expect((await script('bad;', '--debug')).errors).toMatch(/\n +at /);
  });
});

describe('help', () => {
  const COMMANDS = [
    '\\?',
    '\\d?',
    '\\x?',
    '\\xq?',
    '\\m?',
    '\\mq ?',
    '\\l?',
    ':?',
    '/?',
    '*?',
    '* ? assign',
    '* ? control',
  ];

  it.each(COMMANDS)('%s answers in English and in German', async (command) => {
    const [english, german] = [
      await printed(command),
      await printed(command, '-Duser.language=de'),
    ];
    expect(Math.min(english.length, german.length)).toBeGreaterThan(100);
    expect(german).not.toBe(english);
  });

  it("follows the user's locale", async () => {
    expect((await hyperdeskSql(['--HELP'])).output).toMatch(/^Usage: hyperdesk sql/);
    vi.stubEnv('LC_ALL', 'de_AT.UTF-8');
    expect((await hyperdeskSql(['--help'])).output).toMatch(/^Aufruf: hyperdesk sql/);
    expect((await script('\\p *{x}')).errors).toContain(
      'main.sql, Zeile 1: Die Variable x ist nicht gesetzt.',
    );
  });
});

it('gives a shell a plain value and a status, as a process, and keeps what was committed', async () => {
  const shop = ['sql', inline('jdbc:hsqldb:file:shop')];
  const input =
    "CREATE TABLE t (s VARCHAR(9)); INSERT INTO t VALUES 'thé'; COMMIT; DELETE FROM t; bad;";
  expect(await hyperdesk([...shop, '-'], input)).toEqual({
    status: 3,
    output: '',
    errors: expect.stringContaining('<stdin>, line 1'),
  });
  expect(await hyperdesk([...shop, '--sql=SELECT * FROM t;'])).toEqual({
    status: 0,
    output: 'thé\n',
    errors: '',
  });
  expect(existsSync('shop.lck')).toBe(false);
});
