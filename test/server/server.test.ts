import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Server, ServerState, connect, shareDatabase } from '../../dist/index.js';
import { scratchFolder } from '../support/scratch.mjs';
import { open, rowsOf, serve, valueOf } from '../support/our-servers.mjs';
import { directMessage, logIn } from '../support/wire.mjs';

const ENDLESS = `WITH n (i) AS (SELECT * FROM UNNEST(SEQUENCE_ARRAY(1, 1000, 1)))
  SELECT COUNT(*) FROM n a, n b, n c, n d WHERE a.i + b.i + c.i + d.i = 1`;

describe('the Server class', () => {
  it('goes through its states, and can start again', async () => {
    const server = new Server();
    server.setLogWriter(null);
    server.putPropertiesFromString('port=0;database.0=mem:states');
    server.setDatabaseName(0, 'Shop');
    expect([server.getState(), server.getLocalPort()]).toEqual([ServerState.SHUTDOWN, -1]);
    for (let round = 0; round < 2; round++) {
      const starting = server.start();
      expect(server.getStateDescriptor()).toBe('OPENING');
      await starting;
      expect(server.getState()).toBe(ServerState.ONLINE);
      expect(server.getUrl()).toBe(`jdbc:hsqldb:hsql://127.0.0.1:${server.getLocalPort()}/shop`);
      expect([server.getDatabaseType(0), server.getDatabasePath(0, false)]).toEqual([
        'mem:',
        'states',
      ]);
      expect(() => server.setPort(1)).toThrow('stop it first');
      const connection = await open(server.getUrl());
      await server.stop();
      expect(server.isNotRunning()).toBe(true);
      await expect(connection.execute('VALUES 1')).rejects.toMatchObject({ sqlState: '08006' });
    }
    expect(server.getProductVersion()).toMatch(/^\d+\.\d+/);
  });

  it('says why it cannot start', async () => {
    const { port } = await serve();
    await expect(serve('hsql', { port })).rejects.toThrow('another program is using that port');
    await expect(serve('hsql', { 'database.0': 'mem:x;ifexists=true' })).rejects.toThrow(
      'does not exist',
    );
    await expect(serve('hsql', { 'database.1': 'mem:x' })).rejects.toThrow('needs a dbname.1');
    await expect(serve('hsql', { port: 'high' })).rejects.toThrow('port must be a whole number');
    expect(() => new Server({ prot: 1 })).toThrow('no property prot');
  });

  it('serves the databases that open, though one does not', async () => {
    const { url, lines } = await serve('hsql', {
      'database.1': 'mem:x;ifexists=true',
      'dbname.1': 'x',
    });
    await open(url());
    await expect(open(url('x'))).rejects.toThrow("alias 'x'");
    expect(lines.join()).toContain('mem:x: ');
  });

  it('stops after the last database is shut down', async () => {
    const { server, url } = await serve('hsql', { 'database.3': 'mem:other', 'dbname.3': 'other' });
    const [first, second] = [await open(url()), await open(url('OTHER'))];
    await first.execute('CREATE TABLE t (i INT)');
    await expect(second.execute('TABLE t')).rejects.toMatchObject({ sqlState: '42501' });
    await first.execute('SHUTDOWN');
    await expect.poll(() => server.getDatabaseName(0, false), { timeout: 60_000 }).toBeNull();
    expect(await valueOf(second, 'VALUES 1')).toBe('1');
    await second.execute('SHUTDOWN');
    await server.stopped();
    expect(server.getServerError()).toBeNull();
  });

  it('opens its databases again after a SHUTDOWN, if told to', async () => {
    const { url } = await serve('hsql', { restart_on_shutdown: true });
    await (await open(url())).execute('CREATE TABLE t (i INT); SHUTDOWN');
    const stateOfTable = () =>
      open(url())
        .then((connection) => connection.execute('TABLE t'))
        .catch(({ sqlState }) => sqlState);
    await expect.poll(stateOfTable, { timeout: 60_000 }).toBe('42501');
  });

  it.each([
    ['IMMEDIATELY', 'yes'],
    [2, 'no'],
    ['COMPACT', 'no'],
    ['SCRIPT', 'no'],
  ])('keeps what was committed, and no more, in the shutdown mode %s', async (mode, modified) => {
    const path = join(scratchFolder(), 'shop');
    const { server, url } = await serve('hsql', { 'database.0': path });
    await (
      await open(url())
    ).execute(`CREATE TABLE t (i INT); INSERT INTO t VALUES 1;
      SET AUTOCOMMIT FALSE; INSERT INTO t VALUES 2`);
    await server.shutdownCatalogs(mode);
    await server.stopped();
    expect(readFileSync(`${path}.properties`, 'utf8')).toContain(`modified=${modified}\n`);
    expect(await rowsOf(await open(`jdbc:hsqldb:file:${path}`), 'TABLE t')).toEqual([['1']]);
  });

  it('prints statements unless it is silent, and never a password', async () => {
    const [quiet, loud] = [await serve(), await serve('hsql', { silent: false, trace: true })];
    for (const { url } of [quiet, loud]) {
      await (await open(url())).execute("CREATE USER ann PASSWORD 'tiger'; VALUES 'one\nline'");
      await expect(open(url(), { password: 'lion' })).rejects.toThrow('wrong');
    }
    expect(quiet.lines).toHaveLength(1);
    expect(loud.lines).toEqual(
      expect.arrayContaining([
        'Connection from 127.0.0.1',
        'Session 1: CREATE USER ann PASSWORD ...',
        "Session 1: VALUES 'one line'",
      ]),
    );
    expect(loud.lines.join()).not.toMatch(/tiger|lion/);
  });
});

describe('remote_open', () => {
  it('is off by default', async () => {
    const path = join(scratchFolder(), 'new');
    const { url } = await serve();
    await expect(open(`${url('new')};filepath=file:${path}`)).rejects.toThrow('remote_open');
    expect(existsSync(`${path}.properties`)).toBe(false);
  });

  it('opens a database for a client, and keeps its alias until a SHUTDOWN', async () => {
    const path = join(scratchFolder(), 'new');
    const { server, url } = await serve('hsql', { remote_open: true, maxdatabases: 3 });
    const login = { user: 'ANN', password: 'tiger' };
    const first = await open(`${url('new')};filepath=hsqldb:file:${path}`, login);
    await first.execute('CREATE TABLE t (i INT); INSERT INTO t VALUES 1');
    expect(await valueOf(await open(`${url('new')};filepath=mem:ignored`, login), 'TABLE t')).toBe(
      '1',
    );
    const second = await open(`${url('ora')};mem:ora;sql.syntax_ora=true`);
    expect(await valueOf(second, 'SELECT 2 FROM dual')).toBe('2');
    await expect(open(`${url('more')};mem:more`)).rejects.toThrow('limit of 3 databases');
    await first.execute('SHUTDOWN');
    const reopen = (options) => open(`${url('again')};file:${path}`, options);
    await expect
      .poll(() => reopen({ user: 'ANN' }).catch(String), { timeout: 60_000 })
      .toContain('wrong');
    expect(await valueOf(await reopen(login), 'TABLE t')).toBe('1');
    expect(server.getState()).toBe(ServerState.ONLINE);
  });
});

describe('sessions', () => {
  it('rolls back a client that vanishes, and stops its statement', async () => {
    const { port, url } = await serve();
    const { ask, socket } = await logIn(port);
    await ask(directMessage('CREATE TABLE t (i INT)'));
    await ask(directMessage('SET AUTOCOMMIT FALSE; INSERT INTO t VALUES 1'));
    socket.end(directMessage(ENDLESS));
    expect(await valueOf(await open(url()), 'SELECT COUNT(*) FROM t')).toBe('0');
  });

  it('rolls back an HTTP client that falls silent in a transaction', async () => {
    const { url } = await serve('http', { idle_timeout: 300 });
    const [resting, silent] = [await open(url()), await open(url())];
    await resting.execute('CREATE TABLE t (i INT)');
    await silent.execute('SET AUTOCOMMIT FALSE');
    await silent.execute('INSERT INTO t VALUES 1');
    expect(await valueOf(await open(url()), 'SELECT COUNT(*) FROM t')).toBe('0');
    await expect(silent.commit()).rejects.toMatchObject({ sqlState: '08003' });
    expect(await valueOf(resting, 'VALUES 1')).toBe('1');
  });

  it('serves one database while another is busy, and stops though it is', async () => {
    const { server, url } = await serve('hsql', { 'database.1': 'mem:other', 'dbname.1': 'other' });
    const slow = (await open(url())).execute(ENDLESS).catch(({ sqlState }) => sqlState);
    const other = await open(url('other'));
    for (let turn = 0; turn < 20; turn++) expect(await valueOf(other, 'VALUES 1')).toBe('1');
    expect(await Promise.race([slow, Promise.resolve('running')])).toBe('running');
    await server.stop();
    expect(await slow).toMatch(/^08/);
  });

  it.each(['LOCKS', 'MVCC'])(
    'keeps the total exact among 100 connections, under %s',
    async (mode) => {
      const { url } = await serve('hsql', { 'database.0': `mem:bank;hsqldb.tx=${mode}` });
      const auditor = await open(url());
      await auditor.execute(`CREATE TABLE account (id INT PRIMARY KEY, balance DECIMAL(12,2));
      INSERT INTO account SELECT id, 1000 FROM UNNEST(SEQUENCE_ARRAY(0, 19, 1)) n (id)`);
      const expected = Array.from({ length: 20 }, () => 100_000);
      async function transfer(connection, from: number, to: number, cents: number) {
        const change = 'UPDATE account SET balance = balance + CAST(? AS INT) * 0.01 WHERE id = ?';
        await connection.execute(change, [-cents, from]);
        await connection.execute(change, [cents, to]);
        await connection.commit();
        expected[from] -= cents;
        expected[to] += cents;
      }
      const connections = await Promise.all(Array.from({ length: 100 }, () => open(url())));
      const work = connections.map(async (connection, client) => {
        await connection.setAutoCommit(false);
        for (let done = 0; done < 5;) {
          await transfer(connection, (client + done) % 20, (client * 7 + 3) % 20, client + 1).then(
            () => done++,
            (error) => expect(error.sqlState).toBe('40001'),
          );
          expect(await valueOf(auditor, 'SELECT SUM(balance) FROM account')).toBe('20000.00');
        }
      });
      await Promise.all(work);
      const balances = await rowsOf(
        auditor,
        'SELECT CAST(balance * 100 AS INT) FROM account ORDER BY id',
      );
      expect(balances.flat().map(Number)).toEqual(expected);
    },
  );
});

describe('sharing an open database', () => {
  it('lets a client and its owner work on it at once, and leaves it open', async () => {
    const url = `jdbc:hsqldb:file:${join(scratchFolder(), 'shop')}`;
    const owner = await open(url);
    await owner.execute('CREATE TABLE t (i INT); INSERT INTO t VALUES 1');
    const shared = await shareDatabase(url, { alias: 'shop', port: 0 });
    expect(shared.url).toBe(`jdbc:hsqldb:hsql://127.0.0.1:${shared.port}/shop`);
    await expect(shareDatabase(url, { port: shared.port })).rejects.toThrow('using that port');
    const client = await open(shared.url);
    await client.execute('INSERT INTO t SELECT i + 1 FROM t');
    expect(await valueOf(owner, 'SELECT SUM(i) FROM t')).toBe('3');
    await client.execute('SET AUTOCOMMIT FALSE; DELETE FROM t');
    await shared.stop();
    expect(await valueOf(owner, 'SELECT SUM(i) FROM t')).toBe('3');
    await expect(connect(shared.url)).rejects.toThrow('refused');
  });

  it('ends with a SHUTDOWN, and needs a database that is open', async () => {
    const url = 'jdbc:hsqldb:mem:shared';
    const owner = await open(url);
    const shared = await shareDatabase(url, { port: 0 });
    await owner.execute('SHUTDOWN');
    await shared.stopped;
    await expect(shareDatabase(url, { port: 0 })).rejects.toThrow('that is open');
  });
});
