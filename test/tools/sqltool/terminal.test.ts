// The prompt on a pseudo-terminal, which util-linux's `script` provides.
import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { afterEach, expect, it, vi } from 'vitest';
import { describeNeeding } from '../../support/availability.mjs';
import { makeDatabase } from '../../support/database-files.mjs';
import { CLI, hyperdeskSql, inline, useWorkingFolder } from './harness.ts';

const hasScript = /util-linux/.test(String(spawnSync('script', ['--version']).stdout));
const [UP, LEFT, TAB, CTRL_C, CTRL_D] = ['\x1b[A', '\x1b[D', '\t', '\x03', '\x04'];

let child: ChildProcessWithoutNullStreams;
let screen = '';

function start(words: string, variables: Record<string, string> = {}, command = 'sql'): void {
  const env = {
    ...process.env,
    TERM: 'xterm',
    NO_COLOR: '',
    SHELL: '/bin/sh',
    NODE: process.execPath,
    CLI,
    ...variables,
  };
  child = spawn(
    'script',
    ['-qefc', `stty cols 100; exec "$NODE" "$CLI" ${command} ${words}`, '/dev/null'],
    { env },
  );
  screen = '';
  child.stdout.setEncoding('utf8').on('data', (text: string) => (screen += text));
}

/** Presses the keys, and gives all that appears until the text matches. */
async function press(keys: string, until = /\nsql> $/): Promise<string> {
  const from = screen.length;
  const text = () => stripVTControlCharacters(screen.slice(from)).replaceAll('\r', '');
  child.stdin.write(keys);
  await vi.waitFor(() => expect(text()).toMatch(until), { timeout: 40_000, interval: 10 });
  return text();
}

async function statusAfter(keys: string): Promise<unknown> {
  child.stdin.write(keys);
  return (await once(child, 'close'))[0];
}

describeNeeding('the script program of util-linux', hasScript, 'at a terminal', () => {
  useWorkingFolder();
  afterEach(() => child.kill('SIGKILL'));

  it('edits, recalls, completes, colours and cancels', async () => {
    writeFileSync('seasonal.sql', '\\p included');
    start('--inlineRc=url=jdbc:hsqldb:file:shop,user=SA');
    await press('', /Password of SA: $/);
    await press('hunter2\r');
    await press('CREATE TABLE teapot (volume INT, maker VARCHAR(9));\r');
    expect(await press("INSERT INTO teapot VALUES (5, '茶屋'), (1200, NULL);\r")).toContain(
      '2 rows changed',
    );

    await press(`select * from tea${TAB}`, /teapot$/);
    await press(` order by vol${TAB}`, /volume$/);
    expect(await press(';\r')).toContain(
      'VOLUME  MAKER\n──────  ──────\n     5  茶屋\n  1200  [null]\n2 rows.',
    );
    expect(screen).toContain('\x1b[1;36mVOLUME\x1b[0m');
    expect(await press(`${UP}${LEFT} desc\r`)).toMatch(/1200 .*\n +5 /);
    await press(`\\i sea${TAB}`, /seasonal.sql$/);
    expect(await press('\r')).toContain('\nincluded\n');

    await press('DELETE FROM teapot\r', /\+> $/);
    await press(`half a line${CTRL_C}`);
    const many = 'UNNEST(SEQUENCE_ARRAY(1, 9999, 1))';
    const endless = `SELECT COUNT(*) FROM ${many} a(x), ${many} b(y), ${many} c(z) WHERE MOD(x + y + z, 7) = 1;`;
    await press(`\\t true\r`);
    await press(`VALUES 'go' || 'ing'; ${endless}\r`, /going\n/);
    expect(await press(CTRL_C)).toContain('Cancelled.');
    expect(await press('SELECT SUM(volume) FROM teapot;\r')).toContain('1205');

    await press("ALTER USER SA SET PASSWORD 'hunter2' 1;\r");
    expect(await press(`${UP}\r`)).toContain('1205');
    expect(screen.split('hunter2').length).toBe(2);
    await press('COMMIT;\r');
    expect(await statusAfter(CTRL_D)).toBe(0);
    expect(existsSync('shop.lck')).toBe(false);
    const words = [
      '--inlineRc=url=jdbc:hsqldb:file:shop,user=SA',
      '--sql=SELECT COUNT(*) FROM teapot;',
    ];
    expect((await hyperdeskSql(words, 'hunter2\n')).output).toBe(' 2\n');
  });

  it('runs pasted lines in order, obeys NO_COLOR, and gives the status of \\q', async () => {
    start(inline(), { NO_COLOR: '1' });
    await press('');
    const pasted = await press("VALUES\r\t('a',\r\t'b');\r\\p done\r", /\ndone\nsql> $/);
    expect(pasted).toMatch(/a +b\n/);
    expect(screen).not.toMatch(/\x1b\[[\d;]*m/);
    expect(await statusAfter('\\q enough\r')).toBe(1);
  });

  it("hides a script's password too, and prints its results plainly", async () => {
    start('--inlineRc=url=jdbc:hsqldb:mem:x,user=SA "--sql=VALUES (1, 2);"');
    await press('', /Password of SA: $/);
    expect(await press('hunter2\r', /2\n$/)).toBe('\nC1  C2\n--  --\n 1   2\n');
  });

  it('asks for a missing password in the other commands too', async () => {
    await makeDatabase('.', 'shut', 'CREATE TABLE t AS (VALUES 42) WITH DATA', {
      password: 'tiger',
    });
    start('--from shut.script --table t --format csv', {}, 'export');
    await press('', /Password for .*: /);
    expect(await press('tiger\r', /42/)).not.toContain('tiger');
  });
});
