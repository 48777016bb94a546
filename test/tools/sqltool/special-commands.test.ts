import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import {
  failure,
  hyperdeskSql,
  inline,
  lines,
  printed,
  script,
  textOf,
  typed,
  useWorkingFolder,
} from './harness.ts';

useWorkingFolder();

const TEA = `CREATE TABLE tea (id INT PRIMARY KEY, name VARCHAR(20), price DECIMAL(5, 2));
INSERT INTO tea VALUES (1, 'Earl <Grey> & co', 3.5), (22, NULL, NULL);\n`;
const TABLE = lines`
  ID  NAME              PRICE
  --  ----------------  -----
   1  Earl <Grey> & co   3.50
  22  [null]${' '.repeat(17)}
`;

describe('results', () => {
  it("are laid out as SqlTool's, with counts only at a prompt", async () => {
    expect(await printed(`${TEA}SELECT * FROM tea;`)).toBe(TABLE);
    expect((await typed(`${TEA}SELECT * FROM tea;\n`)).output).toBe(
      `2 rows changed.\n${TABLE}2 rows.\n`,
    );
  });

  it('have no header for one column, and show NULL as *NULL_REP_TOKEN says', async () => {
    expect(await printed(`${TEA}* *DSV_NULL_REP = nil\nSELECT name FROM tea;`)).toBe(
      'Earl <Grey> & co\nnil\n',
    );
  });

  it.each([
    ['9007199254740993', '9007199254740993'],
    ["DATE '2024-02-29'", '2024-02-29 00:00:00'],
    ["TIMESTAMP '2024-02-29 01:02:03'", '2024-02-29 01:02:03.0'],
    ["TIMESTAMP '2024-02-29 01:02:03.120'", '2024-02-29 01:02:03.12'],
    ["TIMESTAMP '2024-02-29 01:02:03+09:00'", '2024-02-29 01:02:03+9:00'],
    ["TIME '01:02:03'", '01:02:03'],
    ["X'0aff'", '0aff'],
    ['ARRAY[1, 2]', 'ARRAY[1,2]'],
  ])('spell %s as %s', async (value, text) => {
    expect(await printed(`VALUES ${value};`)).toBe(`${text}\n`);
  });

  it('come whole when they are longer than one batch', async () => {
    const rows = (
      await printed('SELECT n, n FROM UNNEST(SEQUENCE_ARRAY(1, 10500, 1)) AS s(n);')
    ).split('\n');
    expect([rows.length, rows.at(-2)]).toEqual([10_503, '10500  10500']);
  });
});

describe('printing and settings', () => {
  it('keeps the blanks and quotes of \\p', async () => {
    expect(await printed("\\p  a 'b...   c' \n\\p\n\\pn no end\n\\pr <raw>")).toBe(
      " a 'b...   c' \n\nno end<raw>\n",
    );
  });

  it('logs to the error output with \\l', async () => {
    const text = '\\l SEVERE Bad\n\\l info Fine\n\\l FINEST Detail';
    expect(await script(text)).toEqual({
      status: 0,
      output: '',
      errors: 'SEVERE: Bad\nINFO: Fine\n',
    });
    expect((await script(text, '--debug')).errors).toContain('FINEST: Detail');
    expect(await failure('\\l LOUD x')).toContain('LEVEL is');
  });

  it('shows and sets \\a, \\c, \\t and \\v', async () => {
    expect(await printed('\\a\n\\c\n\\t\n\\v')).toBe(lines`
      Auto-commit: false
      Continue after errors: false
      Show times: false
      Isolation: TRANSACTION_READ_COMMITTED
    `);
    expect(await printed('\\t true\nCOMMIT;')).toMatch(/\nTime: \d+ ms\n$/);
    expect(await printed('\\v TRANSACTION_SERIALIZABLE\n\\v 2')).toMatch(
      /SERIALIZABLE\n.*READ_COMMITTED\n$/,
    );
    expect(await failure('\\v LOOSE')).toContain('The level is');
  });

  it('refuses an unknown command, and words after one that takes none', async () => {
    expect(await failure('\\z')).toContain('There is no command \\z');
    expect(await failure('\\= now')).toContain('takes nothing after it');
  });
});

describe('\\i', () => {
  it("finds @/ in the script's folder, and names the script", async () => {
    mkdirSync('sub');
    writeFileSync(
      'sub/a.sql',
      '* SLASH = /\n* next = b.sql\n\\i @*{SLASH}*{next}\n\\p *{*SCRIPT_FILE}',
    );
    writeFileSync('sub/b.sql', '\\p *{*SCRIPT_BASE}');
    expect(await printed('\\i sub/a.sql\n\\p *{*SCRIPT}')).toBe('b\na.sql\nfile:main.sql\n');
    expect((await typed('\\i @/sub/b.sql\n\\p *{*SCRIPT}\n')).output).toBe('b\n<stdin>\n');
  });

  it('reads file: and http: URLs, with @/ beside them', async () => {
    writeFileSync('local.sql', '\\p local');
    const pages: Record<string, string> = { '/db/a.sql': '\\i @/b.sql', '/db/b.sql': '\\p remote' };
    const server = createServer(({ url = '' }, reply) =>
      reply.writeHead(pages[url] ? 200 : 404).end(pages[url]),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const base = `http://127.0.0.1:${(server.address() as AddressInfo).port}/db`;
    try {
      const { output } = await hyperdeskSql([
        inline(),
        pathToFileURL('local.sql').href,
        `${base}/a.sql`,
      ]);
      expect(output).toBe('local\nremote\n');
      expect(await failure(`\\i ${base}/c.sql`)).toContain('HTTP 404');
    } finally {
      server.close();
    }
  });

  it('names the file and line of an error, and who included it', async () => {
    writeFileSync('a.sql', '-- one\nSELECT 1\nFROM\n  missing;');
    const { status, errors } = await script('\n\\i a.sql');
    expect(errors).toMatch(/^a.sql, line 4: .*MISSING.*42501[^]*included from main.sql, line 2\n$/);
    expect(status).toBe(1);
  });

  it("passes \\c down, and an included script's own does not come back", async () => {
    writeFileSync('lax.sql', 'bad;\n\\p lax');
    writeFileSync('strict.sql', '\\c false\nbad;\n\\p strict');
    const { status, output } = await typed('\\i lax.sql\n\\i strict.sql\nbad;\n\\p end\n');
    expect([status, output]).toEqual([0, 'lax\nContinue after errors: false\nend\n']);
  });

  it('ends everything at \\q, and only the file at * break', async () => {
    writeFileSync('once.sql', '* if (*DONE)\n* break\n* end if\n* DONE = true\n\\p once');
    writeFileSync('quit.sql', '\\q');
    expect(await printed('\\i once.sql\n\\i once.sql\n\\p on\n\\i quit.sql\n\\p never')).toBe(
      'once\non\n',
    );
  });

  it('stops a script that includes itself, or a missing one', async () => {
    expect(await failure('\\i main.sql')).toContain('more than 200 deep');
    expect(await failure('\\i none.sql')).toMatch(/^main.sql, line 1: Cannot read .*none.sql/);
  });
});

describe('\\d', () => {
  const OBJECTS = `${TEA}CREATE INDEX by_name ON tea (name); CREATE VIEW cheap AS SELECT id FROM tea;
    CREATE SEQUENCE counter; CREATE SYNONYM cha FOR tea; CREATE ROLE taster; CREATE USER ann PASSWORD 'x';
    CREATE SCHEMA depot; CREATE TABLE depot.teapot (i INT);\n`;
  const listed = async (command: string) =>
    (await printed(OBJECTS + command))
      .trimEnd()
      .split('\n')
      .map((line) => line.trim().replaceAll(/ +/g, ' '));

  it.each([
    ['\\dt', ['DEPOT TEAPOT', 'PUBLIC TEA']],
    ['\\dt POT$', ['DEPOT TEAPOT']],
    ['\\dt tea', []],
    ['\\dt DEPOT.', ['DEPOT TEAPOT']],
    ['\\dt .', ['PUBLIC TEA']],
    ['\\dv', ['PUBLIC CHEAP']],
    ['\\d* PUBLIC.', ['PUBLIC CHEAP', 'PUBLIC TEA']],
    ['\\dS ^SEQUENCES', ['INFORMATION_SCHEMA SEQUENCES']],
    ['\\ds .', ['PUBLIC COUNTER']],
    ['\\da', ['PUBLIC CHA']],
    ['\\du', ['ANN FALSE', 'SA TRUE']],
    ['\\d tea', ['ID INTEGER 11 * 32', 'NAME VARCHAR 20 20', 'PRICE DECIMAL 7 5 2']],
    ['\\d public.tea ^.A', ['NAME VARCHAR 20 20']],
    ['\\d tea /INTEGER', ['ID INTEGER 11 * 32']],
  ])('%s lists %j', async (command, rows) => {
    expect((await listed(command)).slice(2).sort()).toEqual(rows);
  });

  it.each([
    ['\\dn', 'DEPOT'],
    ['\\dc', 'PUBLIC'],
    ['\\dr', 'TASTER'],
    ['\\di TEA', 'PUBLIC TEA TRUE BY_NAME NAME A'],
  ])('%s has %s', async (command, row) => {
    expect(await listed(command)).toContain(row);
  });

  it.each(['\\d', '\\dz', '\\d missing', '\\dt ('])('%s fails', async (command) => {
    expect(await failure(command)).toMatch(/^main.sql, line 1: /);
  });
});

describe('reports', () => {
  it('appends results, \\d and \\p to the file of \\o, and nothing else', async () => {
    writeFileSync('out.txt', 'old\n');
    const { output } = await script(
      `${TEA}\\o out.txt\n\\c true\n\\p Teas\nbad;\nSELECT * FROM tea;\n\\dc\n\\o\n\\p after`,
    );
    expect(textOf('out.txt')).toBe(`old\nTeas\n${TABLE}PUBLIC\n`);
    expect(output).toContain(TABLE);
  });

  it('writes an escaped page between \\o and \\oc', async () => {
    await printed(
      `${TEA}* REPORT_TITLE = <Teas>\n\\h true\n\\o r.html\n\\p a < b\n\\pr <HR>\nSELECT name "<N>", id FROM tea;\n\\oc`,
    );
    const page = textOf('r.html');
    for (const part of [
      '<TITLE>&lt;Teas&gt;</TITLE>',
      'overrides.css',
      '<P>a &lt; b</P>\n<HR>\n',
      '<TH>&lt;N&gt;</TH>',
      '<TD>Earl &lt;Grey&gt; &amp; co</TD><TD class="sqltool-right">1</TD>',
      '<TD>&Oslash;</TD>',
      'sqltool-odd',
    ]) {
      expect(page).toContain(part);
    }
    expect(page).toMatch(/^<!DOCTYPE html>[^]*<\/HTML>\n$/);
  });

  it("takes the user's fragments, and \\H switches over", async () => {
    writeFileSync('top.html', '<BODY>*{who}\n');
    writeFileSync('end.html', '</BODY>');
    const output = await printed(lines`
      * who = Ann
      * *TOP_HTMLFRAG_FILE = top.html
      * *BOTTOM_HTMLFRAG_FILE = end.html
      * *NULL_REP_HTML = <I>none</I>
      \H
      \o r.html
      VALUES CAST(NULL AS VARCHAR(1));
      \oc
      \H
      \p <plain>
    `);
    expect(textOf('r.html')).toMatch(/^<BODY>Ann\n<TABLE[^]*<TD><I>none<\/I><\/TD>[^]*<\/BODY>$/);
    expect(output).toMatch(/\n<plain>\n$/);
  });
});

describe('the binary buffer', () => {
  it.each(['BLOB', 'VARBINARY(300)'])('carries a file into a %s and back', async (type) => {
    const bytes = Buffer.from(Array.from({ length: 256 }, (_, index) => index));
    writeFileSync('song.mp3', bytes);
    writeFileSync('other', 'x');
    const output = await printed(lines`
      CREATE TABLE music (id INT, stream ${type});
      \bl song.mp3
      \bp
      INSERT INTO music (id, stream) VALUES (3112, ?);
      \bl other
      ${type === 'BLOB' ? '' : '\\b'}
      SELECT stream FROM music WHERE id = 3112;
      \bd copy.mp3
    `);
    expect(readFileSync('copy.mp3')).toEqual(bytes);
    expect(output).not.toContain('000102');
  });

  it('says when it is empty, or the statement has no ?', async () => {
    expect(await failure('\\bd x')).toContain('binary buffer is empty');
    expect(await failure('\\bp\nVALUES 1;')).toContain('needs a ?');
    expect(existsSync('x')).toBe(false);
  });
});

describe('\\!', () => {
  it.skipIf(process.platform === 'win32')(
    'gives the words to the program, with no shell',
    async () => {
      expect(await printed('\\! echo * $HOME > x\n\\!echo two')).toBe('* $HOME > x\ntwo\n');
      expect(existsSync('x')).toBe(false);
    },
  );

  it('fails with its program, unless *IGNORE_BANG_STATUS is set', async () => {
    writeFileSync('fail.cjs', 'console.error("sorry"); process.exitCode = 4');
    expect(await failure('\\! node fail.cjs')).toMatch(/^sorry\n.*The program failed: 4/);
    expect(await printed('* *IGNORE_BANG_STATUS = true\n\\! node fail.cjs\n\\p on')).toBe('on\n');
    expect(await failure('\\! no-such-program')).toContain('The program failed');
  });
});
