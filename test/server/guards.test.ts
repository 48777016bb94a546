// What the server keeps from a client that has not logged in, or has no right to it.
import { utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Cursor, Part } from '../../src-engine/protocol/codes.ts';
import { LobStep, writeLobPart } from '../../src-engine/protocol/lob-parts.ts';
import { cancelPart, readWelcome } from '../../src-engine/protocol/login.ts';
import { messageOf, partOf, readParts } from '../../src-engine/protocol/messages.ts';
import { openAccessList } from '../../src-engine/server/access-list.ts';
import { Log } from '../../src-engine/server/log.ts';
import { open, rowsOf, serve, valueOf } from '../support/our-servers.mjs';
import { scratchFolder } from '../support/scratch.mjs';
import { HELLO, dial, directMessage, logIn, loginMessage, stateOf } from '../support/wire.mjs';

const CREATE = directMessage('CREATE TABLE early (i INT)');

async function expectNoEarlyTable(url: string) {
  await expect((await open(url)).execute('TABLE early')).rejects.toMatchObject({
    sqlState: '42501',
  });
}

describe('before a login', () => {
  it('runs no statement', async () => {
    const { port, url } = await serve();
    expect(stateOf(await (await dial(port)).ask(HELLO, CREATE))).toBe('08003');
    const link = await dial(port);
    expect(stateOf(await link.ask(HELLO, loginMessage('SA', 'wrong'), CREATE))).toBe('28000');
    await link.closed;
    await expectNoEarlyTable(url());
  });

  it('runs no statement over HTTP, in the name of a session or of none', async () => {
    const { port, url } = await serve('http');
    await open(url());
    for (const session of [0, 1, 2]) {
      const ticket = Buffer.alloc(12);
      ticket[11] = session;
      const response = await fetch(`http://127.0.0.1:${port}/test`, {
        method: 'POST',
        headers: { 'Content-Type': 'application/octet-stream' },
        body: Buffer.concat([ticket, CREATE]),
      });
      expect(stateOf(Buffer.from(await response.arrayBuffer()))).toBe('08003');
    }
    await expectNoEarlyTable(url());
  });

  it('names its version to a client of another', async () => {
    const reply = await (await dial((await serve()).port)).ask(Buffer.from('ffe1549c', 'hex'));
    expect(reply.toString()).toContain('HSQLDB 2.3.4 and later');
  });
});

describe('limits', () => {
  it.each(['hsql', 'http'])(
    'over %s, drops a client that does not log in in time',
    async (protocol) => {
      const { port } = await serve(protocol, { max_wait: 100 });
      const [silent, halting] = [await dial(port), await dial(port)];
      halting.socket.write(protocol === 'hsql' ? HELLO : 'POST /test HTTP/1.1\r\n');
      for (const { socket } of [silent, halting]) socket.removeAllListeners('data').resume();
      expect(await Promise.all([silent.closed, halting.closed])).toEqual([null, null]);
    },
  );

  it('refuses a large login by its stated length', async () => {
    const link = await dial((await serve()).port);
    const reply = await link.ask(HELLO, Buffer.of(Part.LOGIN, 0x7f, 0, 0, 0));
    expect(reply.toString()).toContain('limit of 16384 bytes');
  });

  it.each(['hsql', 'http'])(
    'over %s, refuses a large request and a connection too many',
    async (protocol) => {
      const { url } = await serve(protocol, { max_request_size: 5000, maxconnections: 2 });
      const [first, second] = [await open(url()), await open(url())];
      await expect(open(url())).rejects.toMatchObject({ sqlState: '08004' });
      await expect(first.execute(`VALUES '${'x'.repeat(500_000)}'`)).rejects.toThrow(
        'limit of 5000 bytes',
      );
      await second.close();
      expect(await valueOf(await open(url()), 'VALUES 1')).toBe('1');
    },
  );
});

describe('a user without a grant', () => {
  const SECRET = 'the-crown-jewels';
  const ANN = { user: 'ANN', password: 'tiger' };

  async function serveSecrets(protocol?: string) {
    const served = await serve(protocol);
    const owner = await open(served.url());
    await owner.execute(`CREATE TABLE vault (id INT PRIMARY KEY, word VARCHAR(20), text CLOB);
      INSERT INTO vault VALUES (1, '${SECRET}', '${SECRET}'), (2, '${SECRET}', NULL);
      CREATE VIEW peek AS SELECT word FROM vault; CREATE SEQUENCE counter;
      CREATE FUNCTION tell() RETURNS VARCHAR(20) RETURN '${SECRET}';
      CREATE USER ann PASSWORD 'tiger'`);
    return { ...served, owner };
  }

  it.each(['hsql', 'http'])('over %s, can read, change and run nothing', async (protocol) => {
    const { url, owner } = await serveSecrets(protocol);
    const ann = await open(url(), ANN);
    const file = join(scratchFolder(), 'out');
    for (const sql of [
      'TABLE vault',
      'TABLE peek',
      'SELECT COUNT(*) FROM vault',
      'CALL tell()',
      'CALL NEXT VALUE FOR counter',
      'EXPLAIN PLAN FOR TABLE vault',
      'INSERT INTO vault (id) VALUES 3',
      'UPDATE vault SET word = NULL',
      'DELETE FROM vault',
      'TRUNCATE TABLE vault',
      'DROP TABLE vault CASCADE',
      'GRANT SELECT ON vault TO ann',
      'GRANT DBA TO ann',
      "ALTER USER SA SET PASSWORD 'mine'",
      "SET SESSION AUTHORIZATION 'SA'",
      'TABLE SYSTEM_LOBS.LOBS',
      'SCRIPT',
      `SCRIPT '${file}'`,
      `PERFORM EXPORT SCRIPT FOR DATABASE TO '${file}'`,
      `CALL LOAD_FILE('${file}')`,
      'SHUTDOWN',
    ]) {
      const direct = () => ann.execute(sql);
      const prepared = async () => (await ann.prepare(sql)).execute();
      for (const attempt of [direct, prepared]) {
        await expect(attempt(), sql).rejects.toMatchObject({
          sqlState: expect.stringMatching(/^(42|0A|0L|0P|28)/),
          message: expect.not.stringContaining(SECRET),
        });
      }
    }
    expect(await ann.introspector.tables('PUBLIC')).toEqual([]);
    expect(await rowsOf(ann, 'SELECT user_name FROM information_schema.system_sessions')).toEqual([
      ['ANN'],
    ]);
    expect(await valueOf(owner, 'SELECT COUNT(word) FROM vault')).toBe('2');
  });

  it('gets no further from a schema of her own', async () => {
    const { url, owner } = await serveSecrets();
    await owner.execute(`CREATE SCHEMA own AUTHORIZATION ann; CREATE SYNONYM alias FOR vault;
      CREATE TABLE own.t (id INT, word VARCHAR(20)); INSERT INTO own.t VALUES (1, 'a')`);
    const definitions = await rowsOf(owner, 'SCRIPT');
    const ann = await open(url(), ANN);
    const word = '(SELECT MAX(word) FROM public.vault)';
    const answers = [];
    for (const sql of [
      'TABLE alias',
      `VALUES (1, ${word})`,
      'WITH w AS (TABLE vault) TABLE w',
      'SELECT 1 FROM own.t NATURAL JOIN vault',
      'SELECT 1 FROM own.t, LATERAL (SELECT 1 FROM vault)',
      'SELECT id FROM own.t WHERE EXISTS (SELECT 1 FROM vault)',
      `SELECT id FROM own.t ORDER BY ${word}`,
      'SELECT id FROM own.t EXCEPT SELECT id FROM vault',
      'SELECT * FROM UNNEST(ARRAY(SELECT word FROM vault))',
      'INSERT INTO own.t SELECT id, word FROM vault',
      `UPDATE own.t SET word = ${word}`,
      `DELETE FROM own.t WHERE word < ${word}`,
      'MERGE INTO own.t USING vault ON TRUE WHEN MATCHED THEN UPDATE SET t.word = vault.word',
      'MERGE INTO vault USING own.t ON TRUE WHEN MATCHED THEN DELETE',
      'CREATE TABLE own.copy AS (TABLE public.vault) WITH DATA',
      'DECLARE LOCAL TEMPORARY TABLE copy AS (TABLE public.vault) WITH DATA',
      'CREATE VIEW own.v AS TABLE public.vault',
      `CREATE FUNCTION own.f() RETURNS VARCHAR(20) READS SQL DATA RETURN ${word}`,
      'CREATE FUNCTION own.f() RETURNS VARCHAR(20) RETURN public.tell()',
      'CREATE PROCEDURE own.p() MODIFIES SQL DATA DELETE FROM public.vault',
      'CREATE TRIGGER own.g AFTER INSERT ON own.t DELETE FROM public.vault',
      'CREATE TRIGGER g AFTER INSERT ON vault DELETE FROM own.t',
      'ALTER TABLE own.t ADD FOREIGN KEY (id) REFERENCES public.vault',
      'ALTER TABLE own.t ADD CHECK (word <> public.tell())',
      'UPDATE own.t SET id = NEXT VALUE FOR public.counter',
      'ALTER TABLE vault ADD n INT',
      'ALTER TABLE vault RENAME TO own.taken',
      'ALTER SEQUENCE counter RESTART WITH 9',
      'CREATE INDEX own.i ON public.vault (word)',
      "COMMENT ON TABLE vault IS 'mine'",
      'LOCK TABLE vault WRITE',
      'TRUNCATE SCHEMA public AND COMMIT',
      'DROP SCHEMA public CASCADE',
      'SET TABLE vault READ ONLY',
      'SET DATABASE TRANSACTION CONTROL MVCC',
      'CREATE USER eve PASSWORD x ADMIN',
      'CALL SYSTEM_LOBS.DELETE_LOB(1, 1)',
    ]) {
      const state = await ann.execute(sql).then(
        () => 'done',
        (error) => (String(error.message).includes(SECRET) ? 'told' : error.sqlState),
      );
      if (!/^4250[137]$/.test(state)) answers.push(`${state} ${sql}`);
    }
    expect(answers).toEqual([]);
    expect(await rowsOf(owner, 'SCRIPT')).toEqual(definitions);
    expect(await rowsOf(ann, 'TABLE own.t')).toEqual([['1', 'a']]);
  });

  it('learns no name and no text from any view of INFORMATION_SCHEMA', async () => {
    const { url, owner } = await serveSecrets();
    await owner.execute(`COMMENT ON TABLE vault IS '${SECRET}'; CREATE INDEX vault_word ON vault (word);
      ALTER TABLE vault ADD CONSTRAINT vault_rule CHECK (word <> 'not ${SECRET}');
      CREATE TABLE vault_child (id INT REFERENCES vault, word VARCHAR(20) DEFAULT '${SECRET}');
      CREATE TRIGGER vault_watch AFTER DELETE ON vault INSERT INTO vault_child VALUES (1, '${SECRET}');
      CREATE ROLE vault_keeper; GRANT SELECT ON vault TO vault_keeper; CREATE SYNONYM vault_alias FOR vault`);
    const ann = await open(url(), ANN);
    const views = await rowsOf(
      owner,
      "SELECT table_name FROM information_schema.tables WHERE table_schema = 'INFORMATION_SCHEMA'",
    );
    async function telling(user) {
      const names = [];
      for (const [name] of views) {
        const rows = await rowsOf(user, `TABLE information_schema.${name}`).catch(() => []);
        if (rows.flat().some((cell) => /^(VAULT|PEEK|TELL|COUNTER$)|jewels/.test(cell)))
          names.push(name);
      }
      return names;
    }
    expect((await telling(owner)).length).toBeGreaterThan(20);
    expect(await telling(ann)).toEqual([]);
  });

  it("reaches none of another session's statements, results or large objects by number", async () => {
    const { port, url } = await serveSecrets();
    const owner = await open(`${url()};fetch_size=1`);
    await (await (await owner.prepare('TABLE vault')).execute()).resultSet.next();
    const { ask } = await logIn(port, ANN.user, ANN.password);
    for (const id of [0, 1, 2, 3]) {
      const numbers = (kind: number, ...values: number[]) =>
        partOf(kind, (output) => values.forEach((value) => output.int32(value)));
      for (const request of [
        numbers(Part.EXECUTE, 0, 0, 0, id, 0, 0),
        numbers(Part.FETCH, 0, id, 0, 9),
        numbers(Part.EDIT_ROW, 0, id, 18, 2, 0, 1),
        (output) => writeLobPart(output, { step: LobStep.GET_TEXT, id, length: 99 }),
      ]) {
        expect(stateOf(await ask(messageOf(request)))).toMatch(/^(07502|24501|0F502)$/);
      }
    }
  });

  it('reads nothing as generated keys, and changes nothing through a result', async () => {
    const { port, owner } = await serveSecrets();
    await owner.execute('GRANT DELETE, UPDATE (id) ON vault TO ann; GRANT SELECT ON peek TO ann');
    const { ask } = await logIn(port, ANN.user, ANN.password);
    for (const sql of ['UPDATE vault SET id = 9 LIMIT 1', 'DELETE FROM vault']) {
      expect(stateOf(await ask(directMessage(sql, { keyNames: ['WORD'] })))).toBe('42501');
    }
    const [{ input }] = readParts(
      await ask(directMessage('SELECT word FROM peek', { cursor: Cursor.UPDATABLE })),
    );
    expect(input.bytes[input.at + 16] & Cursor.UPDATABLE).toBe(0);
  });

  it('loses a prepared statement with the grant', async () => {
    const { url, owner } = await serveSecrets();
    await owner.execute('GRANT SELECT ON vault TO ann');
    const statement = await (await open(url(), ANN)).prepare('SELECT word FROM vault');
    await statement.execute();
    await owner.execute('REVOKE SELECT ON vault FROM ann RESTRICT');
    await expect(statement.execute()).rejects.toMatchObject({ sqlState: '42501' });
  });

  it("cannot cancel a statement without its session's key", async () => {
    const { port, owner } = await serveSecrets();
    await owner.execute('SET AUTOCOMMIT FALSE; DELETE FROM vault');
    const { ask, welcome } = await logIn(port);
    const waiting = ask(directMessage('TABLE vault'));
    const ticket = readWelcome(readParts(welcome)[0].input);
    await (
      await dial(port)
    ).ask(HELLO, messageOf(cancelPart({ ...ticket, cancelKey: ticket.cancelKey ^ 1 })));
    await new Promise((resolve) => setTimeout(resolve, 150));
    await owner.rollback();
    expect(stateOf(await waiting)).toBeUndefined();
  });
});

describe('the access list', () => {
  function listOf(content: string | Buffer) {
    const path = join(scratchFolder(), 'acl.txt');
    writeFileSync(path, content);
    return path;
  }
  const RULES = `# Le café\n\n  deny 192.0.2.7 # a guest\nPERMIT\t192.0.2.0/24\nallow 2001:db8::/32\n`;

  it.each([
    ['as typed', RULES],
    ['from Notepad', `\ufeff${RULES.replaceAll('\n', '\r\n')}`],
    ['in UTF-16', Buffer.from(`\ufeff${RULES}`, 'utf16le')],
  ])('lets the first rule that matches decide, in a file %s', async (_, content) => {
    const permits = await openAccessList(listOf(content), new Log());
    const addresses = [
      '192.0.2.7',
      '192.0.2.8',
      '::ffff:192.0.2.8',
      '192.0.3.1',
      '2001:db8::1',
      '::1',
    ];
    expect(await Promise.all(addresses.map(permits))).toEqual([
      false,
      true,
      true,
      false,
      true,
      false,
    ]);
  });

  it.each([
    ['let 192.0.2.1', 'A rule is allow or deny'],
    ['allow 192.0.2', '192.0.2 is not an address'],
    ['allow 192.0.2.0/33', '192.0.2.0 has only 32 bits'],
  ])('names the line of %s', async (line, message) => {
    await expect(serve('hsql', { acl: listOf(`\n${line}`) })).rejects.toThrow(`line 2: ${message}`);
  });

  it.each(['hsql', 'http'])(
    'over %s, follows changes to its file, except bad ones',
    async (protocol) => {
      const acl = listOf('deny 127.0.0.0/8');
      const { url, lines } = await serve(protocol, { acl });
      await expect(open(url())).rejects.toThrow('access list');
      for (const [index, rules] of ['allow 127.0.0.1', 'nonsense'].entries()) {
        writeFileSync(acl, rules);
        utimesSync(acl, index, index);
        expect(await valueOf(await open(url()), 'VALUES 1')).toBe('1');
      }
      expect(lines.join()).toContain('The earlier access rules still hold');
    },
  );
});
