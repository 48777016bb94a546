import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { serve } from '../support/our-servers.mjs';
import { scratchFolder } from '../support/scratch.mjs';

async function serveSite(properties = {}) {
  const top = scratchFolder();
  const root = join(top, 'site');
  mkdirSync(join(root, 'my docs'), { recursive: true });
  const files = [
    '../secret.txt',
    '../site.txt',
    'index.html',
    'my docs/index.html',
    'a.md',
    '.env',
    'rules',
  ];
  for (const name of files)
    writeFileSync(join(root, name), name === 'rules' ? 'allow 127.0.0.1' : name);
  symlinkSync(top, join(root, 'link'), 'junction');
  const settings = {
    root,
    acl: join(root, 'rules'),
    'database.0': join(root, 'shop'),
    ...properties,
  };
  const { port } = await serve('http', settings);
  /** The path is sent as it is given. */
  return async (path: string, options = {}) => {
    const [response] = await once(
      request({ host: '127.0.0.1', port, path, ...options }).end(),
      'response',
    );
    return [response.statusCode, response.headers['content-type'], await text(response)];
  };
}

it('serves the pages under its root, by their types', async () => {
  const get = await serveSite({ '.md': 'text/markdown' });
  expect(await get('/')).toEqual([200, 'text/html', 'index.html']);
  expect(await get('/my%20docs/?page=2')).toEqual([200, 'text/html', 'my docs/index.html']);
  expect(await get('/a.md')).toEqual([200, 'text/markdown', 'a.md']);
  expect(await get('/', { method: 'HEAD' })).toEqual([200, 'text/html', '']);
  expect((await get('/absent'))[0]).toBe(404);
  expect((await get('/a.md', { method: 'DELETE' }))[0]).toBe(405);
  expect((await get('/%zz'))[0]).toBe(400);
});

it('serves nothing from outside its root, nor its own files from inside', async () => {
  const get = await serveSite();
  for (const path of [
    '/../secret.txt',
    '/%2e%2e/secret.txt',
    '/my%20docs/..%2f..%2fsecret.txt',
    '/..%5csecret.txt',
    '/link/secret.txt',
    '/link/site.txt',
    '/a.md%00',
    '/.env',
    '/rules',
    '/shop.script',
    '/shop.properties',
  ]) {
    expect(await get(path), path).toEqual([403, 'text/plain', 'Forbidden\n']);
  }
});

it("refuses a web page's POST", async () => {
  const get = await serveSite();
  const headers = { 'Content-Type': 'application/octet-stream', Origin: 'http://localhost' };
  expect((await get('/test', { method: 'POST', headers }))[0]).toBe(400);
});
