import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { get } from 'node:http';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { connectToWebApp, makeHome, startWebApp } from '../../support/web-app.mjs';

const home = makeHome();
let app, url;
beforeAll(async () => {
  app = await startWebApp(home, ['web', '--port', '0']);
  url = new URL(app.address);
});
afterAll(async () => {
  await app.stop();
  rmSync(home, { recursive: true });
});

async function request(path, headers = {}) {
  const [response] = await once(
    get({ host: url.hostname, port: url.port, path, headers }),
    'response',
  );
  return response.resume();
}

it('serves the page on loopback, with a strict policy', async () => {
  const { statusCode, headers } = await request(url.pathname);
  expect([url.hostname, statusCode]).toEqual(['127.0.0.1', 200]);
  expect(headers['content-security-policy']).toMatch(/default-src 'none'; script-src 'self';/);
});

it('refuses a page without the token, or with a foreign Host or Origin', async () => {
  expect((await request('/')).statusCode).toBe(403);
  expect((await request(`/${'0'.repeat(32)}/`)).statusCode).toBe(403);
  expect((await request(url.pathname, { host: `other.test:${url.port}` })).statusCode).toBe(403);
  for (const origin of ['http://other.test', 'null', `http://${url.hostname}:1`, '']) {
    expect((await request(url.pathname, { origin })).statusCode, origin).toBe(403);
  }
});

it("serves no file but the renderer's", async () => {
  for (const path of ['../cli.js', 'assets/../../cli.js', '%2e%2e/cli.js']) {
    expect((await request(url.pathname + path)).statusCode).toBe(404);
  }
});

it('refuses a socket without the token, its own Origin or its own Host', async () => {
  for (const [address, origin, host = url.host] of [
    [`${url.origin}/socket`, url.origin],
    [`${app.address}socket`, 'http://other.test'],
    [`${app.address}socket`, undefined],
    [`${app.address}socket`, `http://${url.hostname}:1`],
    [`${app.address}socket`, `http://other.test:${url.port}`, `other.test:${url.port}`],
  ]) {
    const [error] = await once(new WebSocket(address, { origin, headers: { host } }), 'error');
    expect(error.message).toContain('403');
  }
});

it('rejects malformed calls, and goes on serving', async () => {
  const { api, socket } = await connectToWebApp(app.address);
  for (const junk of ['null', '[]', '{"t":"q","i":"1","m":"start"}']) socket.send(junk);
  await expect(api.connect({ target: 7 })).rejects.toMatchObject({
    message: expect.stringContaining('not valid'),
  });
  await expect(api.$call('constructor')).rejects.toMatchObject({
    message: expect.stringContaining('not found'),
  });
  socket.send('not JSON');
  expect((await once(socket, 'close'))[0]).toBe(1007);
  expect((await request(url.pathname)).statusCode).toBe(200);
});
