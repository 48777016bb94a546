// Peak memory while a large object is streamed to a server and back, with a file database.
//   node test/bench/lobs.mjs [--sizes 16,256,1000] [--protocol hsql] [--kind BLOB]
// Each transfer has a client process of its own, and each size new servers. Sizes are in MB.
import { execFileSync, spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { connect } from '../../dist/index.js';

const text = (fallback) => ({ type: 'string', default: fallback });
const { values: options, positionals } = parseArgs({
  options: { sizes: text('16,256,1000'), protocol: text('hsql'), kind: text('BLOB') },
  allowPositionals: true,
});
const isText = options.kind === 'CLOB';
const PIECE = 2 ** 16;

async function transfer(direction, url, megabytes) {
  const connection = await connect(url);
  const hash = createHash('sha1');
  const start = performance.now();
  if (direction === 'write') {
    async function* pieces() {
      for (let sent = 0; sent < megabytes * 2 ** 20; sent += PIECE) {
        const piece = isText ? randomBytes(PIECE / 4).toString('hex') : randomBytes(PIECE);
        hash.update(piece);
        yield piece;
      }
    }
    await connection.execute(`CREATE TABLE big (content ${isText ? 'CLOB' : 'BLOB'}(8G))`);
    await connection.execute('INSERT INTO big VALUES ?', [pieces()]);
  } else {
    for await (const row of await connection.query('SELECT content FROM big')) {
      for await (const piece of isText ? row.getCharacterStream(1) : row.getBinaryStream(1)) {
        hash.update(piece);
      }
    }
  }
  const seconds = (performance.now() - start) / 1000;
  await connection.close();
  return { seconds, peak: process.resourceUsage().maxRSS / 1024, digest: hash.digest('hex') };
}

async function startOurs(folder) {
  const { CLI } = await import('../support/web-app.mjs');
  const command = options.protocol === 'http' ? 'webserver' : 'server';
  const flags = ['--port', '0', '--database.0', join(folder, 'ours')];
  const child = spawn(process.execPath, [
    CLI,
    command,
    ...flags,
    '--max_request_size',
    '9000000000',
  ]);
  const [line] = await once(child.stdout, 'data');
  const status = () => readFileSync(`/proc/${child.pid}/status`, 'utf8');
  return {
    url: () => /jdbc:\S+/.exec(line)[0],
    peak: () => (process.platform === 'linux' ? /VmHWM:\s*(\d+)/.exec(status())[1] >> 10 : ''),
    stop: () => (child.kill(), once(child, 'close')),
  };
}

async function startReal(folder) {
  const { startRealServers } = await import('../support/real-servers.mjs');
  return startRealServers([options.protocol], ['test'], { folder, quick: false });
}

async function measure(name, start, size) {
  const folder = mkdtempSync(join(tmpdir(), 'hyperdesk-bench-'));
  const server = await start(folder);
  try {
    const [written, read] = ['write', 'read'].map((direction) => {
      const words = [import.meta.filename, '--kind', options.kind, direction, server.url(), size];
      return JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8' }));
    });
    if (written.digest !== read.digest) throw new Error('What was read is not what was written');
    const cells = [written, read].flatMap(({ seconds, peak }) => [seconds.toFixed(1), peak | 0]);
    console.log(`| ${[name, size, ...cells, server.peak?.() ?? ''].join(' | ')} |`);
  } finally {
    await server.stop();
    rmSync(folder, { recursive: true });
  }
}

if (positionals.length > 0) console.log(JSON.stringify(await transfer(...positionals)));
else {
  console.log('| server | MB | write, s | client, MB | read, s | client, MB | server, MB |');
  console.log('| --- | --: | --: | --: | --: | --: | --: |');
  for (const [name, start] of Object.entries({ HyperDesk: startOurs, HSQLDB: startReal })) {
    for (const size of options.sizes.split(',')) await measure(name, start, size);
  }
}
