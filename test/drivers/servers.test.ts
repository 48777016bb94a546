// What only the drivers for other databases have: URLs, TLS, tunnels, and each server's own ways.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createConnection } from 'node:net';
import ssh from 'ssh2';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { knownKeys } from '../../src-engine/drivers/network/known-hosts.ts';
import { tlsOf } from '../../src-engine/drivers/network/tls.ts';
import { readServerUrl } from '../../src-engine/drivers/network/url.ts';
import { connect, connectWith } from '../../src-engine/index.ts';
import { describeNeeding } from '../support/availability.mjs';
import {
  hasSshd,
  IS_MARIADB,
  NEEDS_SSHD,
  PASSWORD,
  startSshd,
  USER,
} from '../support/other-servers.mjs';
import { describeOn, folder, newDatabase, serverOf, textsOf } from './databases.mjs';

const SQL = {
  postgres: {
    encrypted: 'SELECT COUNT(*) FROM pg_stat_ssl WHERE pid = pg_backend_pid() AND ssl',
    sleep: 'SELECT pg_sleep(600)',
    sleepers:
      "SELECT COUNT(*) FROM pg_stat_activity WHERE query LIKE 'SELECT pg_sleep%' AND wait_event = 'PgSleep'",
    isolation: 'SHOW transaction_isolation',
    latin: "SET client_encoding = 'LATIN1'",
    id: 'SELECT pg_backend_pid()',
    kill: (id) => `SELECT pg_terminate_backend(${id})`,
  },
  mysql: {
    encrypted: `SELECT COUNT(*) FROM ${IS_MARIADB ? 'information' : 'performance'}_schema.session_status WHERE VARIABLE_NAME = 'Ssl_cipher' AND VARIABLE_VALUE <> ''`,
    sleep: 'SELECT SLEEP(600)',
    sleepers: "SELECT COUNT(*) FROM information_schema.PROCESSLIST WHERE INFO LIKE 'SELECT SLEEP%'",
    isolation: `SELECT @@${IS_MARIADB ? 'tx' : 'transaction'}_isolation`,
    latin: '/*!40101 SET NAMES latin1 */',
    id: 'SELECT CONNECTION_ID()',
    kill: (id) => `KILL ${id}`,
  },
};

async function valueAt(url, sql, properties?) {
  await using connection = await connect(url, { properties });
  return (await textsOf(connection, sql))[0][0];
}

describe('URLs', () => {
  it.each([
    ['jdbc:postgresql:shop', { addresses: [{ host: 'localhost', port: 1 }], database: 'shop' }],
    [
      'jdbc:postgresql://a,[::1]:7/my%20shop?user=u+v&password=%26',
      {
        addresses: [
          { host: 'a', port: 1 },
          { host: '::1', port: 7 },
        ],
        database: 'my shop',
        user: 'u v',
        password: '&',
      },
    ],
    ['postgres://u:p%40+:x@h/d', { user: 'u', password: 'p@+:x', database: 'd' }],
    ['postgresql:///d?host=/run/pg&port=9', { addresses: [{ host: '/run/pg', port: 9 }] }],
    [
      'jdbc:mariadb:sequential://a:2,b:3/',
      { addresses: [{ port: 2 }, { port: 3 }], database: undefined },
    ],
  ])('reads %s', (url, parts) => expect(readServerUrl(url, {}, 1)).toMatchObject(parts));

  it.each([
    ['ssl=true', { optional: false, checksName: true }],
    [
      'useSSL=true&verifyServerCertificate=false',
      { optional: false, options: { rejectUnauthorized: false } },
    ],
    ['ssl-mode=VERIFY_CA', { checksName: false, options: { rejectUnauthorized: true } }],
    ['', { optional: true }],
  ])('takes the TLS settings %s', async (query, tls) => {
    expect(await tlsOf(readServerUrl(`mysql://h/?${query}`, {}, 1).properties)).toMatchObject(tls);
  });

  it('never quotes a password, and refuses a misspelt sslmode', async () => {
    expect(() => readServerUrl('postgres://u:se/cret@h/d', {}, 1)).toThrow(/^(?!.*cret).*%2F/);
    await expect(
      tlsOf(readServerUrl('mysql://h/?sslmode=verify', {}, 1).properties),
    ).rejects.toThrow('must be one of');
  });

  it('refuses other databases by name', async () => {
    await expect(connect('jdbc:oracle:thin:scott/tiger@h')).rejects.toThrow(
      /begin with jdbc:oracle: are not supported/,
    );
  });

  it('reads patterns, exceptions and revoked keys in known_hosts', () => {
    const text =
      '# note\r\n*.example,!bad.example ssh-rsa AAAA\r@revoked [db.example]:2 ssh-rsa BBBB\n';
    const found = (host, port) => knownKeys(text, { host, port }).map(({ revoked }) => revoked);
    expect([found('db.example', 22), found('bad.example', 22), found('db.example', 2)]).toEqual([
      [false],
      [],
      [true],
    ]);
  });
});

describeOn(['postgres', 'mysql'], 'a server', (kind) => {
  const sql = SQL[kind];
  let server, url;
  beforeAll(async () => {
    server = await serverOf(kind);
    url = await newDatabase(kind);
  });

  async function untilSleepers(count) {
    await using watcher = await connect(url);
    while ((await textsOf(watcher, sql.sleepers))[0][0] !== count) await setTimeout(20);
  }

  async function expectToCancel(connection) {
    const running = connection.execute(sql.sleep).catch((error) => error);
    await untilSleepers('1');
    await connection.cancel();
    expect((await running).sqlState).toMatch(/57014|70100/);
    await untilSleepers('0');
  }

  it('is reached by its native URL, and by an RC stanza', async () => {
    const place = `127.0.0.1:${server.port}/${/\/(\w+)\?/.exec(url)[1]}`;
    expect(
      await valueAt(`${kind}://${USER}:${encodeURIComponent(PASSWORD)}@${place}`, 'SELECT 1'),
    ).toBe('1');
    await using connection = await connectWith({
      url: url.split('?')[0],
      username: USER,
      password: PASSWORD,
      transiso: 'TRANSACTION_SERIALIZABLE',
    });
    const [[level]] = await textsOf(connection, sql.isolation);
    expect(level.toUpperCase()).toBe('SERIALIZABLE');
  });

  it('refuses a wrong password without repeating it', async () => {
    const error = await connect(url.split('?')[0], { user: USER, password: 'mistaken' }).catch(
      (thrown) => thrown,
    );
    expect(error.sqlState).toMatch(/^28/);
    expect(error.message).not.toContain('mistaken');
  });

  it('encrypts unless told not to, and verifies when told to', async () => {
    const roots = `&sslrootcert=${server.certificate}`;
    expect(await valueAt(url, sql.encrypted)).toBe('1');
    expect(await valueAt(`${url}&sslmode=disable`, sql.encrypted)).toBe('0');
    expect(
      await valueAt(
        `${url}&sslmode=verify-full${roots}&sslcert=${server.certificate}&sslkey=${server.key}`,
        sql.encrypted,
      ),
    ).toBe('1');
    await expect(connect(`${url}&sslmode=verify-full`)).rejects.toThrow(/self.signed certificate/);
    const byName = url.replace('127.0.0.1', 'localhost');
    await expect(connect(byName + roots)).rejects.toThrow(/does not match/);
    expect(await valueAt(`${byName}&sslmode=verify-ca${roots}`, sql.encrypted)).toBe('1');
  });

  it('stops a statement on the server, at a cancellation and on closing', async () => {
    const connection = await connect(url);
    await expectToCancel(connection);
    const running = connection.execute(sql.sleep).catch((error) => error);
    await untilSleepers('1');
    await connection.close();
    expect((await running).name).toBe('SqlError');
    await untilSleepers('0');
  });

  it('reports a lost connection to the running statement and the next', async () => {
    await using connection = await connect(url);
    const [[id]] = await textsOf(connection, sql.id);
    const running = connection.execute(sql.sleep).catch((error) => error);
    await untilSleepers('1');
    await using other = await connect(url);
    await other.execute(sql.kill(id));
    expect((await running).name).toBe('SqlError');
    await setTimeout(100);
    await expect(connection.execute('SELECT 1')).rejects.toMatchObject({ sqlState: '08006' });
  });

  it('stays in UTF-8', async () => {
    await using connection = await connect(url);
    const { warnings } = await connection.execute(sql.latin);
    expect(warnings).toMatchObject([{ message: expect.stringContaining('UTF-8') }]);
    expect(await textsOf(connection, "SELECT 'é😀', CHAR_LENGTH('é😀')")).toEqual([['é😀', '2']]);
  });

  it('stays read-only', async () => {
    await using connection = await connect(`${url}&readOnly=true`);
    await expect(connection.execute('SET TRANSACTION READ WRITE')).rejects.toMatchObject({
      sqlState: '25006',
    });
  });

  describeNeeding(NEEDS_SSHD, hasSshd, 'through SSH', () => {
    const hosts = join(folder, `hosts-${kind}`);
    let sshd, tunnel;
    beforeAll(async () => {
      sshd = await startSshd();
      tunnel = {
        ssh: `${sshd.user}@127.0.0.1:${sshd.port}`,
        sshKey: sshd.key,
        sshKnownHosts: hosts,
      };
    });
    afterAll(() => sshd.stop());

    it('refuses an unknown host key, and takes it once it is named', async () => {
      const { message } = await connect(url, { properties: tunnel }).catch((error) => error);
      const [sshHostKey] = /SHA256:\S+/.exec(message);
      expect(message).toContain('is not known');
      expect(
        execFileSync('ssh-keygen', ['-lf', join(sshd.folder, 'host.pub')]).toString(),
      ).toContain(sshHostKey);
      expect(await valueAt(`${url}&sshHostKey=${sshHostKey}`, 'SELECT 1', tunnel)).toBe('1');
    });

    it('tells a public key from a private one', async () => {
      const properties = { ...tunnel, sshKey: `${sshd.key}.pub` };
      await expect(connect(url, { properties })).rejects.toThrow('is a public key');
    });

    it('refuses a host key that has changed', async () => {
      writeFileSync(hosts, `[127.0.0.1]:${sshd.port} ${readFileSync(`${sshd.key}.pub`, 'utf8')}`);
      await expect(connect(url, { properties: tunnel })).rejects.toThrow('has changed');
    });

    it('carries verified TLS, a large result and a cancellation', async () => {
      writeFileSync(hosts, `[127.0.0.1]:${sshd.port} ${sshd.hostKey}\n`);
      execFileSync('ssh-keygen', ['-H', '-f', hosts], { stdio: 'ignore' });
      const properties = { ...tunnel, sshKey: sshd.lockedKey, sslrootcert: server.certificate };
      await expect(connect(url, { properties })).rejects.toThrow(/passphrase/);
      await using connection = await connect(url, {
        properties: { ...properties, sshPassphrase: PASSWORD },
      });
      expect((await textsOf(connection, "SELECT REPEAT('x', 3000000)"))[0][0]).toHaveLength(
        3_000_000,
      );
      await expectToCancel(connection);
      expect(await textsOf(connection, sql.encrypted)).toEqual([['1']]);
    });
  });
});

describeOn(['postgres'], 'its own ways', () => {
  let url, db;
  beforeAll(async () => {
    url = await newDatabase('postgres');
    db = await connect(url);
    await db.execute('CREATE TABLE t (n int PRIMARY KEY)');
  });
  afterAll(() => db.close());
  afterEach(() => void vi.unstubAllEnvs());

  it('keeps values that our types cannot hold', async () => {
    const sql = `SELECT 'infinity'::date, 'NaN'::numeric, 1.50, '1 mon 2 days'::interval, '{{1},{2}}'::int[], '{"a b",NULL}'::text[], '0044-03-15 BC'::date, 1e131::numeric = 0`;
    expect(await textsOf(db, sql)).toEqual([
      [
        'infinity',
        'NaN',
        '1.50',
        '1 mon 2 days',
        '{{1},{2}}',
        "ARRAY['a b',NULL]",
        '0044-03-15 BC',
        'FALSE',
      ],
    ]);
  });

  it('tells operators and casts from parameters', async () => {
    expect(await textsOf(db, `SELECT '{"a":1}'::jsonb ? 'a'`)).toEqual([['TRUE']]);
    expect(await textsOf(db, `SELECT '{"a":1}'::jsonb ?? ?, ?::int[]`, ['b', [1, null]])).toEqual([
      ['FALSE', 'ARRAY[1,NULL]'],
    ]);
  });

  it("gives an error's place in the script", async () => {
    const sql = "SELECT 1; SELECT '😀', nothing FROM t";
    const { position } = await db.execute(sql).catch((error) => error);
    expect(sql.slice(position.start, position.end)).toBe('nothing');
  });

  it('passes on notices', async () => {
    const { warnings } = await db.execute("DO $$ BEGIN RAISE NOTICE 'hello'; END $$");
    expect(warnings).toMatchObject([{ message: 'hello' }]);
  });

  /** An SSH server in front of the database. Gives the properties that lead through it. */
  async function startGateway({ accepts = () => true, forwards = true }) {
    const { private: key, public: line } = ssh.utils.generateKeyPairSync('ecdsa', { bits: 256 });
    const { port: inner } = await serverOf('postgres');
    const clients = [];
    const gateway = new ssh.Server({ hostKeys: [key] }, (client) => {
      clients.push(client.on('error', () => {}));
      client.on('authentication', (context) =>
        accepts(context) ? context.accept() : context.reject(),
      );
      client.on('tcpip', (accept) => {
        const channel = forwards && accept();
        if (channel)
          channel.pipe(createConnection(inner, '127.0.0.1').on('error', () => {})).pipe(channel);
      });
    });
    await once(gateway.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void gateway.close());
    vi.stubEnv('SSH_AUTH_SOCK', '').stubEnv('HOME', folder);
    const properties = {
      ssh: `anna@127.0.0.1:${gateway.address().port}`,
      sshHostKey: knownKeys(`* ${line}`, { host: 'any', port: 22 })[0].fingerprint,
    };
    return { properties, clients };
  }

  it('signs in to an SSH server by password', async () => {
    const { properties } = await startGateway({ accepts: ({ password }) => password === PASSWORD });
    expect(await valueAt(url, 'SELECT 1', { ...properties, sshPassword: PASSWORD })).toBe('1');
    await expect(
      valueAt(url, 'SELECT 1', { ...properties, sshPassword: 'mistaken' }),
    ).rejects.toThrow('refused the key or password of anna');
  });

  it('passes an SSH server that asks for nothing, and reports its going away', async () => {
    const { properties, clients } = await startGateway({});
    await using other = await connect(url, { properties });
    const running = other.execute('SELECT pg_sleep(5)');
    clients[0].end();
    await expect(running).rejects.toMatchObject({ sqlState: '08006' });
  });

  it('gives up on an SSH server that does not reach the database', async () => {
    const { properties } = await startGateway({ forwards: false });
    await expect(connect(`${url}&connectTimeout=2`, { properties })).rejects.toThrow(
      /cannot reach .* in time/,
    );
  });

  it('verifies the server when the environment says so, unless the URL says otherwise', async () => {
    vi.stubEnv('PGSSLMODE', 'verify-full');
    await expect(connect(url)).rejects.toThrow(/self.signed certificate/);
    expect(await valueAt(`${url}&sslmode=require`, 'SELECT 1')).toBe('1');
    vi.stubEnv('PGSSLROOTCERT', (await serverOf('postgres')).certificate);
    expect(await valueAt(url, 'SELECT 1')).toBe('1');
  });

  it('answers COPY without hanging', async () => {
    expect(await textsOf(db, 'COPY (SELECT 1, 2) TO STDOUT')).toEqual([['1\t2']]);
    await expect(db.execute('COPY t FROM STDIN')).rejects.toThrow('no standard input');
  });

  it('says when a commit was a rollback, which autosave avoids', async () => {
    for (const autosave of ['never', 'always']) {
      await using other = await connect(url, { properties: { autosave } });
      await other.setAutoCommit(false);
      await other.execute('INSERT INTO t VALUES (1)');
      await expect(other.execute('INSERT INTO t VALUES (1)')).rejects.toMatchObject({
        sqlState: '23505',
      });
      const state = await other.commit().catch((error) => error.sqlState);
      expect([state, await textsOf(db, 'SELECT n FROM t')]).toEqual(
        autosave === 'never' ? ['25P02', []] : [undefined, [['1']]],
      );
    }
  });
});

describeOn(['mysql'], 'its own ways', () => {
  let db;
  beforeAll(async () => (db = await connect(await newDatabase('mysql'))) && undefined);
  afterAll(() => db.close());

  it('keeps values that our types cannot hold', async () => {
    await db.execute(`SET sql_mode = ''; CREATE TABLE t (u BIGINT UNSIGNED, d DATE, t TIME, f BOOLEAN, b BIT(10), e ENUM('x'), j JSON);
      INSERT INTO t VALUES (18446744073709551615, '0000-00-00', '-838:59:59', 2, b'0100000001', 'x', '[9007199254740993]')`);
    expect(await textsOf(db, 'SELECT * FROM t')).toEqual([
      [
        '18446744073709551615',
        '0000-00-00',
        '-838:59:59',
        '2',
        '0100000001',
        'x',
        '[9007199254740993]',
      ],
    ]);
  });

  it('keeps parameters as text when backslashes escape nothing', async () => {
    await db.execute("SET sql_mode = 'NO_BACKSLASH_ESCAPES'");
    expect(await textsOf(db, "SELECT '\\', '?', ?", ["\\' OR 1 -- "])).toEqual([
      ['\\', '?', "\\' OR 1 -- "],
    ]);
  });

  it('compares a variable, a cast and a long parameter with a column', async () => {
    const text = 'é'.repeat(70_000);
    await using other = await connect(await newDatabase('mysql'));
    await other.execute('CREATE TABLE count (a TEXT, b LONGTEXT COLLATE utf8mb4_unicode_ci)');
    await other.execute("INSERT INTO count VALUES ('1', ?); SET @one = '1'", [text]);
    const sql = 'SELECT a FROM count WHERE a = @one AND a = CAST(1 AS CHAR) AND b = ?';
    expect(await textsOf(other, sql, [text])).toEqual([['1']]);
  });

  it('passes on warnings', async () => {
    const { warnings } = await db.execute('DROP TABLE IF EXISTS absent');
    expect(warnings).toMatchObject([{ message: expect.stringContaining('absent') }]);
  });

  it('reports a session that the server ended for being idle', async () => {
    await using idle = await connect(await newDatabase('mysql'));
    const [[id]] = await textsOf(idle, 'SET wait_timeout = 1; SELECT CONNECTION_ID()');
    const sql = `SELECT 1 FROM information_schema.PROCESSLIST WHERE ID = ${id}`;
    while ((await textsOf(db, sql)).length > 0) await setTimeout(50);
    await expect(idle.execute('SELECT 1')).rejects.toMatchObject({ sqlState: '08006' });
  });

  it('signs in without TLS, for the first time since the server started', async () => {
    const { folder: home, url } = await serverOf('mysql');
    const signIn = async (properties) => {
      await db.execute('FLUSH PRIVILEGES');
      return valueAt(`${url('')}&sslmode=disable`, 'SELECT 1', properties);
    };
    await db.execute(`CREATE USER ${USER}@localhost IDENTIFIED BY '${PASSWORD}'`);
    expect(await signIn({ localSocket: join(home, 'socket') })).toBe('1');
    expect(await signIn({ allowPublicKeyRetrieval: 'true' })).toBe('1');
    await expect(signIn({ serverRSAPublicKeyFile: home })).rejects.toThrow('cannot be read');
    if (IS_MARIADB) return;
    expect(await signIn({ serverRSAPublicKeyFile: join(home, 'data/public_key.pem') })).toBe('1');
    await expect(signIn({})).rejects.toThrow('Turn TLS on');
  });

  it('refuses a value beyond max_allowed_packet, and stays connected', async () => {
    await expect(db.execute('SELECT LENGTH(?)', [new Uint8Array(2 ** 25)])).rejects.toThrow(
      'max_allowed_packet',
    );
    expect(await textsOf(db, 'SELECT 1')).toEqual([['1']]);
  });
});

describe('SQLite', () => {
  it('opens a file by its path, and makes none when told not to', async () => {
    const path = join(folder, 'é 100%.sqlite');
    await expect(connect(`sqlite:${path}?mode=ro`)).rejects.toThrow('There is no database');
    expect(existsSync(path)).toBe(false);
    expect(
      await valueAt(path, "CREATE TABLE t (a INT); INSERT INTO t VALUES ('any'); SELECT a FROM t"),
    ).toBe('any');
    writeFileSync(path, 'This is some other kind of file.'.repeat(9));
    await expect(connect(`jdbc:sqlite:${path}`)).rejects.toThrow('not a database');
  });

  it('takes double quotes for a text only when told to', async () => {
    await expect(valueAt('jdbc:sqlite::memory:', 'SELECT "a"')).rejects.toThrow(
      'doubleQuotedStrings',
    );
    expect(await valueAt('jdbc:sqlite::memory:?doubleQuotedStrings', 'SELECT "a"')).toBe('a');
  });

  it('takes no parameter for NULL because it has a name', async () => {
    await using db = await connect('jdbc:sqlite::memory:');
    for (const mark of [':a', '@a', '$a'])
      await expect(db.execute(`SELECT ${mark}`)).rejects.toMatchObject({ sqlState: '07001' });
    expect(await textsOf(db, `SELECT ':a' AS a$b, 1 AS "@c" -- $d`)).toEqual([[':a', '1']]);
  });

  it('keeps a temporary database through a cancellation, and says what was lost', async () => {
    await using db = await connect('jdbc:sqlite::memory:');
    await db.execute(
      'CREATE TABLE t (a); INSERT INTO t VALUES (1); PRAGMA foreign_keys = OFF; BEGIN; INSERT INTO t VALUES (2)',
    );
    const running = db
      .execute(
        'WITH RECURSIVE r (n) AS (SELECT 1 UNION ALL SELECT n FROM r) SELECT COUNT(*) FROM r',
      )
      .catch((error) => error);
    await setTimeout(50);
    await db.cancel();
    expect((await running).message).toContain('rolled back');
    expect(await textsOf(db, 'SELECT a, foreign_keys FROM t, pragma_foreign_keys')).toEqual([
      ['1', '0'],
    ]);
    expect(await textsOf(db, 'SELECT hex(?)', ['a\0b'])).toEqual([['610062']]);
  });
});
