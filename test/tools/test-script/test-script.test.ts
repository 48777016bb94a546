import { writeFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { hyperdesk, lines, newUrl, testScript, useWorkingFolder } from '../sqltool/harness.ts';

useWorkingFolder();

/** Writes a.txt, b.txt and so on, and runs them on one new database. */
function run(texts: (string | Uint8Array)[], ...flags: string[]) {
  const names = texts.map((text, index) => {
    writeFileSync(`${'abc'[index]}.txt`, text);
    return `${'abc'[index]}.txt`;
  });
  return testScript([...flags, `--urlid=${newUrl()}`, ...names]);
}

describe('directives', () => {
  const PASSING = lines`
    -- A comment
    CREATE TABLE t (id INT,
      name VARCHAR(9))
    /*s*/ DROP TABLE missing
    /*u2*/ INSERT INTO t VALUES (1, 'a,ü'),

    -- Neither this nor the blank line ends the statement.
    ${'\t'}(2, NULL)
    /*c2*/ SELECT * FROM t -- all of them
      WHERE id > 0
    /*e*/ SELECT 1 / (id - 2) FROM t
    /*e42501*/ SELECT * FROM missing
    /*r1,a,ü*/ SELECT * FROM t WHERE id = 1
    /*r
        1,a,ü
        2,null
      */ SELECT * FROM t ORDER BY id
    /*r*/ SELECT * FROM t WHERE id = 3
    /* Only a remark */
  `;

  it('passes each kind of expectation that is met', async () => {
    expect(await run([PASSING])).toEqual({
      status: 0,
      output: 'Passed: 9, failed: 0, skipped: 0.\n',
      errors: '',
    });
  });

  it.each([
    ['a byte-order mark and CRLF', Buffer.from(`\ufeff${PASSING.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', Buffer.from(`\ufeff${PASSING}`, 'utf16le')],
    ['CR', Buffer.from(PASSING.replaceAll('\n', '\r'))],
  ])('reads a script with %s', async (_, bytes) => {
    expect((await run([bytes])).output).toBe('Passed: 9, failed: 0, skipped: 0.\n');
  });

  it.each([
    ['VALUES 1 / 0', 'Expected success, but got error 22012'],
    ['/*c2*/ VALUES 1', 'Expected a row count of 2, but got a row count of 1'],
    ['/*c0*/ COMMIT', 'Expected a row count of 0, but got an update count of 0'],
    ['/*c*/ VALUES 1', 'The directive needs a number'],
    ['/*u1*/ COMMIT', 'Expected an update count of 1, but got an update count of 0'],
    ['/*u1*/ VALUES 1', 'Expected an update count of 1, but got a row count of 1'],
    ['/*e*/ VALUES 1', 'Expected an error, but got a row count of 1'],
    ['/*e42501*/ VALUES 1 / 0', 'Expected an error with SQLSTATE 42501, but got error 22012'],
    ['/*r1,3*/ VALUES (1, 2)', 'Expected row 1 to be "1,3", but got "1,2"'],
    ["/*rnull*/ VALUES 'NULL'", 'Expected row 1 to be "null", but got "NULL"'],
    ['/*r1*/ VALUES (1), (2)', 'Expected a row count of 1, but got a row count of 2'],
    ['/*r1\n 2*/ VALUES 1', 'Expected a row count of 2, but got a row count of 1'],
    ['/*r1 VALUES 1', 'The directive is not closed'],
    ['/*w soon*/', 'Write /*w MILLISECONDS*/'],
  ])('reports %j by file and line', async (section, message) => {
    const { status, output } = await run([`-- first\nCOMMIT\n${section}\n`]);
    expect(output).toContain(`a.txt:3: ${message}`);
    expect(status).toBe(1);
  });

  it('goes on after a failure, and hides passwords', async () => {
    const { output } = await run([
      "/*e*/ CREATE USER u PASSWORD 'hunter2'\n/*c1*/ VALUES 1",
      '/*c9*/ VALUES 1',
    ]);
    expect(output).toMatch(/^a.txt:1: .*\n {4}CREATE USER u PASSWORD '\*\*\*'\nb.txt:1: /);
    expect(output).toContain('Passed: 1, failed: 2');
  });

  it('prints messages, time stamps and rows', async () => {
    const { output } = await run([
      '/*d*/ It is ${timestamp}\n/*d* Open\n/*w 1*/ Waited\n/*o*/ VALUES (1, 2)',
    ]);
    expect(output).toMatch(
      /^\+ It is \d{4}-\d\d-\d\d \d\d:\d\d:\d\d\n\+ Open\n\+ Waited\n1,2\nPassed/,
    );
  });

  it('skips a capital letter, unless told not to', async () => {
    const skipping = await run(['/*C9*/ VALUES 1']);
    expect(skipping).toMatchObject({
      status: 0,
      output: expect.stringContaining('a.txt:1: Skipped'),
    });
    expect((await run(['/*C9*/ VALUES 1'], '--ignoreCodeCase')).status).toBe(1);
  });

  it('takes another delimiter', async () => {
    expect((await run(['/*r1|2*/ VALUES (1, 2)'], '--delimiter=|')).status).toBe(0);
  });
});

describe('several scripts', () => {
  const FILLS = 'CREATE TABLE t (i INT)\nINSERT INTO t VALUES 1';

  it('rolls back what a script does not commit, as TestScriptRunner does', async () => {
    expect((await run([FILLS, '/*c0*/ SELECT * FROM t'])).status).toBe(0);
    expect((await run([FILLS, '/*c1*/ SELECT * FROM t'], '--autoCommit')).status).toBe(0);
  });

  it('lets one wait for the lock of another', async () => {
    const writer = `${FILLS}\n/*p true locked*/\n/*w 30*/\nINSERT INTO t VALUES 2\nCOMMIT`;
    const { output } = await run(
      [writer, '/*w true locked*/\n/*c2*/ SELECT * FROM t'],
      '--threads',
    );
    expect(output).toBe('Passed: 5, failed: 0, skipped: 0.\n');
  });

  it.each([
    [['/*p false x*/', '/*w true x*/'], [], 'b.txt:1: x was signalled before'],
    [
      ['/*p true x*/', '/*w false x*/'],
      [],
      'a.txt:1: No script is waiting for x yet.\nb.txt:1: The script',
    ],
    [['/*w false x*/', '/*p false x*/'], [], 'a.txt:1: No script can still signal x'],
    [['/*w false x*/', 'COMMIT'], ['--threads'], 'a.txt:1: No script can still signal x'],
    [['/*w false x*/', '/*w false y*/'], ['--threads'], 'b.txt:1: No script can still signal y'],
  ])('fails, and never hangs, on %j %j', async (texts, flags, message) => {
    expect(await run(texts, ...flags)).toMatchObject({
      status: 1,
      output: expect.stringContaining(message),
    });
  });

  it('fails a wait for a script that the waiter locks out', async () => {
    writeFileSync('a.txt', `${FILLS}\n/*p false locked*/\n/*w false done*/`);
    writeFileSync('b.txt', '/*w false locked*/\nSELECT * FROM t\n/*p false done*/');
    const { status, output } = await hyperdesk([
      'test-script',
      '--threads',
      `--urlid=${newUrl()}`,
      'a.txt',
      'b.txt',
    ]);
    expect(output).toContain('a.txt:4: No script can still signal done');
    expect(status).toBe(1);
  });
});

describe('the command line', () => {
  it('looks urlids up in testscriptrunner.rc, each for the scripts after it', async () => {
    const stanza = (id: string) => `urlid ${id}\nurl ${newUrl()}\nusername SA\npassword\n`;
    writeFileSync('testscriptrunner.rc', stanza('one') + stanza('two'));
    writeFileSync('a.txt', 'CREATE TABLE t (i INT)');
    expect((await testScript(['--urlid=one', 'a.txt', '--URLID', 'two', 'a.txt'])).status).toBe(0);
    const prompted = await testScript(['--urlid=one', 'a.txt', '--sqltool=one'], '\\dt\n');
    expect(prompted).toMatchObject({ status: 1, output: expect.stringMatching(/PUBLIC +T\n/) });
  });

  it('reads standard input', async () => {
    const { output } = await testScript([`--urlid=${newUrl()}`, '--verbose'], '/*c1*/ VALUES 1');
    expect(output).toContain('<stdin>:1: Passed.');
  });

  it("runs the working folder's TestSelf files in order, on one database", async () => {
    writeFileSync('TestSelfB.txt', '/*c1*/ SELECT * FROM t');
    writeFileSync('TestSelfA.txt', 'CREATE TABLE t (i INT)\nINSERT INTO t VALUES 1\nSHUTDOWN');
    writeFileSync('Other.txt', 'nonsense');
    expect((await testScript([])).output).toBe('Passed: 4, failed: 0, skipped: 0.\n');
  });

  it('counts a refused connection as a failure', async () => {
    const { status, output } = await testScript(
      ['--urlid=jdbc:hsqldb:file:none;ifexists=true'],
      'COMMIT',
    );
    expect([status, output]).toEqual([1, expect.stringContaining('<stdin>:1: Cannot connect')]);
  });

  it.each([
    [[], ''],
    [['--fast'], 'There is no option --fast'],
    [['missing.txt'], 'There is no file missing.txt'],
    [['--urlid=x', '-'], 'There is no file testscriptrunner.rc'],
    [['-', '--urlid=x'], 'Put --urlid before'],
    [['.'], 'holds no TestSelf*.txt'],
  ])('refuses %j with status 2', async (words, message) => {
    expect(await testScript(words)).toMatchObject({
      status: 2,
      errors: expect.stringContaining(message),
    });
  });

  it('speaks German', async () => {
    vi.stubEnv('LC_ALL', 'de_DE.UTF-8');
    expect((await run(['/*c2*/ VALUES 1'])).output).toContain(
      'Erwartet: Zeilenzahl 2; erhalten: Zeilenzahl 1',
    );
  });
});
