// The package as users install it, outside the checkout and without a compiler.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { SUBCOMMANDS } from '../../electron/cli/subcommands.ts';
import { ROOT, connectToWebApp, makeHome, startWebApp } from '../support/web-app.mjs';

const folder = makeHome();
const copy = join(folder, 'copy');
const env = {
  ...process.env,
  npm_config_nodedir: join(folder, 'no-headers'),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  CC: 'false',
  CXX: 'false',
};
const run = async (cwd, program, ...words) =>
  (await promisify(execFile)(program, words, { cwd, env })).stdout;
const git = (...words) =>
  run(copy, 'git', '-c', 'user.name=t', '-c', 'user.email=t@test', ...words);

const SOURCES = {
  async 'a tarball'() {
    cpSync(join(ROOT, 'dist'), join(copy, 'dist'), { recursive: true });
    const output = await run(copy, 'npm', 'pack', '--ignore-scripts', '--silent');
    return join(copy, output.trim().split('\n').at(-1));
  },
  async 'a git URL'() {
    await git('init', '--quiet');
    await git('add', '--all');
    await git('commit', '--quiet', '--message', 'A copy');
    return `git+${pathToFileURL(copy).href}`;
  },
};

beforeAll(() => {
  const unversioned = /[\\/](\.git|node_modules|dist|release|test-results)$/;
  cpSync(ROOT, copy, { recursive: true, filter: (path) => !unversioned.test(path) });
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  const project = join(folder, source);
  const cli = join(project, 'node_modules/.bin/hyperdesk');
  const hyperdesk = (...words) => run(project, process.execPath, cli, ...words);
  const write = (name, text) => writeFileSync(join(project, name), text);

  beforeAll(async () => {
    mkdirSync(project);
    write('package.json', '{ "type": "module" }');
    await run(project, 'npm', 'install', await SOURCES[source]());
  }, 600_000);

  it('brings no build tool and no front-end package', () => {
    const unwanted = ['electron', 'react', 'monaco-editor', 'vite', 'esbuild', 'typescript'];
    expect(unwanted.filter((name) => existsSync(join(project, 'node_modules', name)))).toEqual([]);
  });

  it('serves the app to a browser', async () => {
    const app = await startWebApp(project, [], {}, cli);
    try {
      expect(await (await fetch(app.address)).text()).toContain('<title>HyperDesk');
      const client = await connectToWebApp(app.address);
      const { rows } = await client.run(await client.open({ kind: 'sample' }), 'VALUES 6 * 7');
      expect(rows).toEqual([['42']]);
    } finally {
      await app.stop();
    }
  });

  it('has every subcommand', async () => {
    for (const { name } of SUBCOMMANDS) expect(await hyperdesk(name, '--help')).toContain(name);
  });

  it('takes a table from a CSV file through HSQLDB and SQLite', async () => {
    const [shop, lite] = ['jdbc:hsqldb:file:shop', 'jdbc:sqlite:shop.sqlite'];
    write('item.csv', 'code,price\n007,2.50\n');
    await hyperdesk('import', 'item.csv', '--into', shop, '--table', 'item');
    const login = `--inlineRc=url=${shop},user=SA,password=`;
    expect(await hyperdesk('sql', login, '--sql=SELECT code FROM item;')).toContain('007');
    await hyperdesk('import', 'item.csv', '--into', lite, '--table', 'item');
    const exported = await hyperdesk(
      'export',
      '--from',
      lite,
      '--table',
      'item',
      '--format',
      'csv',
    );
    expect(exported).toContain('007');
  });

  it('is a library with types', async () => {
    write(
      'use.ts',
      `import { connect } from 'hyperdesk';
      const rows = await (await connect('jdbc:hsqldb:mem:use')).query('VALUES 6 * 7');
      await rows.next();
      // @ts-expect-error A value can be NULL.
      const text: string = rows.getString(1);
      console.log(text);`,
    );
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    const types = ['--typeRoots', join(ROOT, 'node_modules/@types'), '--types', 'node'];
    await run(
      project,
      process.execPath,
      tsc,
      '--strict',
      '--module',
      'nodenext',
      ...types,
      'use.ts',
    );
    expect(await run(project, process.execPath, 'use.js')).toBe('42\n');
  });
});
