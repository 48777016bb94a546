import { describe, expect, it } from 'vitest';
import {
  failure,
  lines,
  newUrl,
  printed,
  script,
  textOf,
  typed,
  useWorkingFolder,
} from './harness.ts';

useWorkingFolder();

describe('statements', () => {
  it('end at a semicolon outside quotes and comments, and nowhere else', async () => {
    expect(
      await printed(lines`
      /* before; */ VALUES 'a;''b' /* in; */; VALUES -- here;

        '-- /* kept
      \p still text';
      SELECT 'x' "y;" FROM (VALUES 0); -- after;
      \p shown /* hidden */too-- gone
    `),
    ).toBe("a;'b\n-- /* kept\n\\p still text\nx\nshown too\n");
  });

  it.each([
    ['\nVALUES 1', "line 2: The input ended before this statement's semicolon"],
    ["\nVALUES 'a;\n\n", 'line 2: A quotation'],
    ['/* open\n', 'line 1: This comment is never closed'],
    [';', 'The statement is empty'],
    ["'text';", 'No command begins with a quotation mark'],
    ['\\.\nVALUES 1;', 'The input ended in raw mode'],
    ['\\.\n.;', 'The statement is empty'],
  ])('are refused for %j', async (text, message) => {
    expect(await failure(text)).toContain(message);
  });

  it('never show a password in an error', async () => {
    expect(await failure("CREATE USER 1 PASSWORD 'hunter2';")).not.toContain('hunter2');
  });

  const TEXT = "-- Grüße\nVALUES 'é€';\n\\p Größe\nbad;\n";
  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['windows-1252', Buffer.from(TEXT.replace('€', '\x80'), 'latin1')],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ])('are read from a file with %s', async (_, bytes) => {
    expect(await script(bytes)).toMatchObject({
      output: 'é€\nGröße\n',
      errors: expect.stringMatching(/^main.sql, line 4: /m),
    });
  });

  it('come with a warning when their encoding was guessed', async () => {
    expect((await script(Buffer.from('\\p Größe', 'latin1'))).errors).toMatch(
      /^main.sql is not UTF-8.*1252/,
    );
  });

  it('are read from one line that is longer than a piece of the file', async () => {
    const text = `CREATE TABLE t (s VARCHAR(999));${`INSERT INTO t VALUES '${'x;'.repeat(400)}';`.repeat(300)}`;
    const run = await script(`${text}SELECT SUM(LENGTH(s)) FROM t;\nbad;`);
    expect(run).toMatchObject({ output: '240000\n', errors: expect.stringContaining('line 2:') });
  });
});

describe('raw mode', () => {
  it('sends a chunk as one', async () => {
    expect(
      await printed("\\.\nCREATE TABLE t (i INT);\n\nVALUES 'unseen';\nVALUES 'a\n\\q'\n.;"),
    ).toBe('a\n\\q\n');
  });

  it('begins by itself for a routine', async () => {
    expect(
      await printed(lines`
      CREATE TABLE customers (name VARCHAR(9));
      create procedure enrol(name VARCHAR(9)) MODIFIES SQL DATA BEGIN ATOMIC
        INSERT INTO customers VALUES (name);
      END
      .;
      CREATE FUNCTION twice(n INT) RETURNS INT RETURN 2 * n;
      .;
      CALL enrol('ann');
      SELECT name || twice(4) FROM customers;
    `),
    ).toBe('ann8\n');
  });

  it("is not needed for a trigger's body", async () => {
    expect(
      await printed(lines`
      CREATE TABLE t (i INT);
      CREATE TRIGGER bump BEFORE INSERT ON t REFERENCING NEW AS n FOR EACH ROW BEGIN ATOMIC
        SET n.i = n.i + 10;
      END;
      INSERT INTO t VALUES 1;
      SELECT i FROM t;
    `),
    ).toBe('11\n');
  });

  it.each(['.', ':.'])('keeps its text in the edit buffer at %s', async (end) => {
    const { output } = await typed(`\\.\nVALUES\n'a'\n${end}\n:;\n`);
    expect(output).toMatch(/Kept in the edit buffer.*\nRunning:\nVALUES\n'a'\na\n$/);
  });
});

describe('the edit buffer and the history', () => {
  /** Only what the commands themselves print, which here always begins with a colon. */
  const answers = async (text: string, ...flags: string[]) =>
    (await typed(text, ...flags)).output.split('\n').filter((line) => line.startsWith(':'));

  it('takes SQL that ends in a blank line, and shows it with :b', async () => {
    const { output } = await typed(":b\nVALUES 'a'\n\n:b\n");
    expect(output).toMatch(
      /^The edit buffer is empty.\nKept.*\nIn the edit buffer:\nVALUES 'a'\n$/,
    );
  });

  it('numbers every command, failed ones too, from both ends', async () => {
    const { output } = await typed(
      "\\p a\nbad;\n* v = 1\n:b\nCREATE USER u PASSWORD 'hunter2';\n:h\n",
    );
    expect(output).toContain(
      "#1 or -4: \\p a\n#2 or -3: bad\n#3 or -2: * v = 1\n#4 or -1: CREATE USER u PASSWORD '***'\n",
    );
    expect(output).not.toContain('hunter2');
  });

  it('runs an entry with its real password', async () => {
    const url = newUrl();
    const { errors } = await typed(lines`
      \j SA ${url}
      CREATE USER u PASSWORD 'hunter2';
      DROP USER u;
      :2;
      \j U hunter2 ${url}
    `);
    expect(errors).toBe('');
  });

  it('keeps as many as sqltool.historyLength says', async () => {
    const { output, errors } = await typed(
      '\\p a\n\\p b\n\\p c\n:h\n:1\n',
      '-Dsqltool.historyLength=2',
    );
    expect(output).toContain('c\n#2 or -2');
    expect(errors).toContain('no entry 1');
  });

  it.each([
    [':;', ':green'],
    [':1;', ':blue pin pin'],
    [':-2\n:;', ':blue pin pin'],
    [':/BLUE/;', ':blue pin pin'],
    [':/\\\\p/;', ':green'],
    [':1 s/pin/needle/;', ':blue needle pin'],
    [':1 s/PIN/needle/gi;', ':blue needle needle'],
    [':/blue/ s@(b\\w+) (p)@$2/$1@\n:;', ':p/bluein pin'],
    [':1s/ pin//;', ':blue pin'],
    [':aish;', ':greenish'],
  ])('%j gives %s', async (commands, answer) => {
    expect(await answers(`VALUES ':blue pin pin';\n\\p :green\n${commands}\n`)).toEqual([
      ':blue pin pin',
      ':green',
      answer,
    ]);
  });

  it('prompts with the command after :a, and goes on from its last character', async () => {
    expect((await typed('\\p green\n:a\ner\n')).output).toBe('green\n\\p greengreener\n');
    expect((await typed("VALUES 'a';\n:a || 'x'\n|| 'y';\n")).output).toBe(
      "a\nVALUES 'a' || 'x'axy\n",
    );
  });

  it('matches ^ at each line with m', async () => {
    expect(await answers("VALUES\n'a'\n\n:s/^'/':/m;\n")).toEqual([':a']);
  });

  it('appends commands to a script with :w', async () => {
    await typed(
      '* name = saved\nVALUES 1;\n:w *{name}.sql\n\\p a\n:w saved.sql\n\\.\nVALUES 2;\n.\n:w saved.sql\n',
    );
    expect(textOf('saved.sql')).toBe('VALUES 1;\n\\p a\n\\.\nVALUES 2;\n.;\n');
    expect(await printed('\\i saved.sql')).toBe(' 1\na\n 2\n');
  });

  it('reports what it cannot do', async () => {
    const { errors, output } = await typed(':;\n\\p a\n:s/x/y/\n:s/x\n:z\n:/none/\n');
    expect(errors).toMatch(/is empty[^]*Write :s\/[^]*no command :z[^]*no entry \/none\//);
    expect(output).toContain('nothing changed');
    expect(await failure(':h')).toContain('Only a prompt has a history');
  });
});

describe('macros', () => {
  it('stand for SQL, special and PL commands, with more at the end', async () => {
    expect(
      await printed(lines`
      /= names  SELECT n FROM (VALUES ('Ann'), ('Kim')) AS v (n)
      /= notate  \p Work completed by
      /= set * v =
      /names WHERE n LIKE 'K%';
      /notate Kim;
      /set 5;
      \p *{v}
      /=
    `),
    ).toMatch(
      /^Kim\nWork completed by Kim\n5\nnames = SELECT n .*\nnotate = \\p Work.*\nset = \* v =\n$/,
    );
  });

  it('go to the edit buffer without a semicolon, and come from it', async () => {
    const { output } = await typed("VALUES\n'a'\n\n/: m  || 'b'\n/= old: || 'c'\n/m\n:;\n/old;\n");
    expect(output).toMatch(/\nab\nac\n$/);
  });

  it('take arguments as functions', async () => {
    expect(
      await printed(lines`
      CREATE TABLE t (i INT, vc VARCHAR(9), audited DATE);
      \.
      INSERT INTO t (i, vc) VALUES (*{1}, '*{2}*{:3}');
      SELECT vc FROM t
        WHERE i = *{1}
      .
      /: writeread()  AND audited IS NULL
      /writeread(10, ten);
      /writeread( 11 ,ele, ven );
    `),
    ).toBe('ten\neleven\n');
  });

  it.each([
    ['/none;', 'There is no macro none'],
    ['/= m VALUES 1;', 'Leave the semicolon out'],
    ['/= f() VALUES *{2}\n/f(1);', 'argument number 2'],
    ['/= m', 'not a macro command'],
  ])('report %j', async (text, message) => {
    expect(await failure(text)).toContain(message);
  });
});
