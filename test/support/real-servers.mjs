// Real HSQLDB servers, and real JDBC programs, on loopback.
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { JAR_1_8, javaArguments } from './judge.mjs';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
export const STORE_PASSWORD = 'test-only';

/** A key for `localhost` and its certificate, in each kind of store. They are made once. */
export function keyStores() {
  const cache = beside('../../node_modules/.cache/');
  const folder = join(cache, 'keystores');
  if (!existsSync(folder)) {
    mkdirSync(cache, { recursive: true });
    const cwd = mkdtempSync(`${folder}-`);
    const password = `-storepass ${STORE_PASSWORD}`;
    for (const words of [
      `-genkeypair -alias server -keyalg RSA -dname CN=localhost -ext san=dns:localhost -validity 7000 -keystore key.p12`,
      `-exportcert -alias server -rfc -keystore key.p12 -file trust.pem`,
      `-importkeystore -srckeystore key.p12 -srcstorepass ${STORE_PASSWORD} -destkeystore key.jks -deststoretype JKS`,
      `-importcert -noprompt -file trust.pem -keystore trust.jks -storetype JKS`,
      `-importcert -noprompt -file trust.pem -keystore trust.p12`,
    ]) {
      execFileSync('keytool', `${words} ${password}`.split(' '), { cwd, stdio: 'pipe' });
    }
    try {
      renameSync(cwd, folder);
    } catch {
      rmSync(cwd, { recursive: true }); // Another test made them first.
    }
  }
  return (name) => join(folder, name);
}

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await new Promise((closed) => probe.close(closed));
  return port;
}

async function startJava(args, isReady) {
  const child = spawn('java', args, { stdio: ['pipe', 'pipe', 'ignore'] });
  const closed = once(child, 'close');
  const line = await new Promise((resolve, reject) => {
    createInterface({ input: child.stdout }).on('line', (text) => isReady(text) && resolve(text));
    void closed.then(() => reject(new Error('The real server did not start')));
  });
  async function stop() {
    child.kill('SIGKILL');
    await closed;
  }
  return { line, stop };
}

/** HSQLDB 2, with an empty database for each protocol and alias: in `folder`, or in memory. */
export async function startRealServers(
  protocols = ['hsql'],
  aliases = ['test'],
  { quick = true, folder } = {},
) {
  const tls = protocols.some((protocol) => protocol.endsWith('s'))
    ? [
        `-Djavax.net.ssl.keyStore=${keyStores()('key.p12')}`,
        `-Djavax.net.ssl.keyStorePassword=${STORE_PASSWORD}`,
      ]
    : [];
  const program = javaArguments(beside('RealServers.java')).filter(
    (word) => quick || !word.startsWith('-XX'),
  );
  const { line, stop } = await startJava(
    [...tls, ...program, protocols.join(), aliases.join(), folder ? `file:${folder}/` : 'mem:'],
    (text) => /^[\d ]+$/.test(text),
  );
  const ports = line.split(' ');
  const url = (protocol = protocols[0], alias = aliases[0]) =>
    `jdbc:hsqldb:${protocol}://localhost:${ports[protocols.indexOf(protocol)]}/${alias}`;
  return { url, stop };
}

/** HSQLDB 1.8, in the zone of this process. */
export async function startRealServer18() {
  const port = await freePort();
  const zone = `-Duser.timezone=${Intl.DateTimeFormat().resolvedOptions().timeZone}`;
  const flags = `-address 127.0.0.1 -port ${port} -database.0 mem:test -dbname.0 test`.split(' ');
  const { stop } = await startJava([zone, '-cp', JAR_1_8, 'org.hsqldb.Server', ...flags], (text) =>
    text.includes('is online'),
  );
  return { url: `jdbc:hsqldb:hsql://127.0.0.1:${port}/test`, stop };
}

/** Runs a one-file program that trusts `keyStores`, and gives what it prints. */
export async function runJava(source, args, { withDisplay, ...options } = {}) {
  const trust = [
    `-Djavax.net.ssl.trustStore=${keyStores()('trust.jks')}`,
    `-Djavax.net.ssl.trustStorePassword=${STORE_PASSWORD}`,
    '-Dfile.encoding=UTF-8',
  ];
  const words = [...trust, ...javaArguments(fileURLToPath(source), options), ...args];
  const [command, ...rest] = withDisplay
    ? ['xvfb-run', '-a', 'java', ...words]
    : ['java', ...words];
  const { stdout, stderr } = await promisify(execFile)(command, rest, { maxBuffer: 2 ** 26 });
  if (process.env.VERBOSE) console.error(stderr);
  return stdout;
}
