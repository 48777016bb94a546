import { expect, it } from 'vitest';
import { connect } from '../../../dist/index.js';
import { describeNeeding } from '../../support/availability.mjs';
import { NEEDS_HSQLDB, hasHsqldb } from '../../support/judge.mjs';
import { open, serve, valueOf } from '../../support/our-servers.mjs';
import { STORE_PASSWORD, freePort, keyStores } from '../../support/real-servers.mjs';
import { listenWith, relayTo } from '../../support/wire.mjs';

it.each(['hsql', 'http'])('says that a connection by %s was refused', async (protocol) => {
  const url = `jdbc:hsqldb:${protocol}://127.0.0.1:${await freePort()}/test`;
  await expect(connect(url)).rejects.toMatchObject({
    sqlState: '08001',
    message: expect.stringContaining('was refused. Is the server running there?'),
  });
});

it.each(['hsql://', 'hsql://127.0.0.1:port/x', 'http://127.0.0.1:70000/x'])(
  'shows the form of a URL, given %s',
  async (rest) => {
    await expect(connect(`jdbc:hsqldb:${rest}`)).rejects.toThrow('looks like jdbc:hsqldb:hsql://');
  },
);

it('names the versions that it speaks, to a server that speaks none', async () => {
  const { url } = await listenWith((socket) => socket.end('220 This is some other server\r\n'));
  await expect(connect(url)).rejects.toThrow('not HSQLDB of version 1.8, or 2.3.4 or later');
});

it('gives up on a server that never answers', async () => {
  const { url } = await listenWith(() => {});
  await expect(connect(`${url};connect_timeout=0.05`)).rejects.toThrow(
    'did not answer within 0.05 seconds',
  );
});

it('gives up on a statement after socket_timeout', async () => {
  const { url } = await serve();
  const [holder, waiter] = [await open(url()), await open(`${url()};socket_timeout=0.2`)];
  await holder.execute('CREATE TABLE t (i INT); SET AUTOCOMMIT FALSE; INSERT INTO t VALUES 1');
  await expect(waiter.execute('DELETE FROM t')).rejects.toMatchObject({ sqlState: '08501' });
});

it('never repeats a write whose answer was lost', async () => {
  const { port, url } = await serve();
  const direct = await open(url());
  await direct.execute('CREATE TABLE t (i INT)');
  const relay = await relayTo(port, (request) => !request.includes('INSERT'));
  const connection = await open(relay.url);
  for (const sql of ['INSERT INTO t VALUES 1', 'INSERT INTO t VALUES 2']) {
    await expect(connection.execute(sql)).rejects.toMatchObject({
      sqlState: '08006',
      message: expect.stringContaining('whether the last statement ran is not known'),
    });
  }
  expect(await valueOf(direct, 'SELECT COUNT(*) FROM t')).toBe('1');
});

it('says so when the URL has the wrong one of hsql and http', async () => {
  const [plain, web] = [await serve('hsql'), await serve('http')];
  await expect(connect(plain.url().replace(':hsql:', ':http:'))).rejects.toThrow('not speak http:');
  await expect(connect(web.url().replace(':http:', ':hsql:'))).rejects.toThrow('not speak hsql:');
});

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'TLS', () => {
  const trusting = (name: string, password?: string) => ({
    properties: { truststore: keyStores()(name), truststore_password: password },
  });

  it.each(['hsqls', 'https'])(
    'over %s, verifies the certificate and the host name',
    async (protocol) => {
      const url = (await serve(protocol)).url();
      await expect(connect(url)).rejects.toThrow('is not trusted');
      await expect(
        connect(url.replace('localhost', '127.0.0.1'), trusting('trust.pem')),
      ).rejects.toThrow('is for another host name');
      await expect(connect(url.replace('s://', '://'))).rejects.toMatchObject({
        sqlState: '08001',
      });
    },
  );

  it('takes a truststore as PEM, JKS or PKCS#12, and a keystore as JKS', async () => {
    const url = (await serve('hsqls', { keystore: keyStores()('key.jks') })).url();
    for (const [name, password] of [
      ['trust.pem'],
      ['trust.jks'],
      ['key.jks'],
      ['trust.jks', STORE_PASSWORD],
      ['trust.p12', STORE_PASSWORD],
    ]) {
      expect(await valueOf(await open(url, trusting(name, password)), 'VALUES 1')).toBe('1');
    }
    await expect(connect(url, trusting('trust.p12'))).rejects.toThrow(
      'password is wrong or missing',
    );
    await expect(connect(url, trusting('absent'))).rejects.toThrow('absent does not exist');
  });

  it('says so when the server has no TLS', async () => {
    const url = (await serve('hsql')).url().replace(':hsql:', ':hsqls:');
    await expect(connect(url)).rejects.toThrow('does not speak TLS');
  });

  it('does not start a server whose key cannot be read', async () => {
    await expect(serve('hsqls', { keystore_password: 'tiger' })).rejects.toThrow(
      /cannot be read: its password/,
    );
    await expect(serve('hsqls', { keystore: keyStores()('trust.pem') })).rejects.toThrow(
      'no private key',
    );
  });
});
