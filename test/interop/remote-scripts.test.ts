// HSQLDB's own test scripts through the wire, where they lie beside the project. By default Java's
// client tries our server over hsql. COMPARE_PROTOCOLS lists protocols to try in both directions.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasHsqldb } from '../support/judge.mjs';
import { serve } from '../support/our-servers.mjs';
import { keyStores, startRealServers } from '../support/real-servers.mjs';
import { scratchFolder } from '../support/scratch.mjs';
import { ROOT } from '../support/web-app.mjs';

const SHARED = join(ROOT, '../shared');
const protocols = process.env.COMPARE_PROTOCOLS?.split(',');

async function compare(flags: string[], leftOut?: string) {
  const folder = join(SHARED, 'conformance/sql');
  const scripts = readdirSync(folder)
    .filter((name) => name !== leftOut)
    .map((name) => join(folder, name))
    .filter((path) => !/^[^-\n]*\bshutdown\b/im.test(readFileSync(path, 'utf8')));
  const env = {
    ...process.env,
    JAVA_TOOL_OPTIONS: `-Djavax.net.ssl.trustStore=${keyStores()('trust.jks')}`,
  };
  const words = [join(SHARED, 'tools/compare.mjs'), ...flags, ...scripts];
  const { code = 0, stdout } = await promisify(execFile)(process.execPath, words, {
    cwd: ROOT,
    env,
  }).catch((failure) => failure);
  expect(code, stdout).toBe(0);
}

describe.skipIf(!hasHsqldb() || !existsSync(SHARED))(
  'the scripts that need no SHUTDOWN',
  { timeout: 600_000 },
  () => {
    it.each(protocols ?? [])(
      'all agree through our client to a real server, over %s',
      async (protocol) => {
        const { url, stop } = await startRealServers([protocol], ['test'], {
          folder: scratchFolder(),
        });
        onTestFinished(stop);
        await compare(['--url', `${url()};truststore=${keyStores()('trust.pem')}`]);
      },
    );

    it.each(protocols ?? ['hsql'])(
      "agree in 99 of 100 through Java's client to our server, over %s",
      async (protocol) => {
        const { url } = await serve(protocol, { 'database.0': join(scratchFolder(), 'test') });
        // That script lists the system views whole, with HSQLDB's own prose: see docs/differences.md.
        await compare(['--min', '99', '--url', url(), '--java-client'], 'TestSelfSysTables.txt');
      },
    );
  },
);
