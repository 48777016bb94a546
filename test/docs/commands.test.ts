// Runs the manual's `sh` and `sql` blocks, page by page and in order, in a folder that holds a shop.
// After a command, `#>` begins a line that it prints.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { connect } from '../../dist/index.js';
import { describeNeeding } from '../support/availability.mjs';
import { makeDatabase } from '../support/database-files.mjs';
import { hasPostgres, NEEDS_POSTGRES, startPostgres } from '../support/other-servers.mjs';
import { CLI, ROOT, environmentFor, makeHome } from '../support/web-app.mjs';
import { PAGES, writeFilesOf } from './pages.mjs';

const SHOP = `CREATE TABLE item (id INT PRIMARY KEY, name VARCHAR(9)); INSERT INTO item VALUES (1, 'pen'), (2, 'ink');
  CREATE TABLE customer (id INT PRIMARY KEY, town VARCHAR(9));
  INSERT INTO customer SELECT n, 'York' FROM UNNEST(SEQUENCE_ARRAY(1, 120, 1)) x (n)`;
const ODB = zipSync({
  'database/properties': strToU8('version=1.8.0\nmodified=no\n'),
  'database/script': strToU8(`CREATE SCHEMA PUBLIC AUTHORIZATION DBA
CREATE MEMORY TABLE "item"("id" INTEGER)\nCREATE USER SA PASSWORD ""\nGRANT DBA TO SA
SET SCHEMA PUBLIC\nINSERT INTO "item" VALUES(1)\n`),
});
const FILES = {
  'shop.odb': ODB,
  'sales.csv': 'day,sum\n31.01.2024,2.50\n',
  'install.sql': "INSERT INTO item VALUES (3, '*{owner}');\nCOMMIT;\n",
  'dump.sql.gz': gzipSync(strToU8('SELECT * FROM item;\n')),
};
const SERVER_URL = /postgres:\/\/\S+/g;

/** A program that stays up takes a free port, and opens no window. */
function unattended(command) {
  return command
    .replace(/^hyperdesk server .*/, 'exec "$NODE" "$CLI" $& --port 0')
    .replace(
      /^hyperdesk \w+\.\w+$/,
      (all) => `exec "$NODE" "$CLI" ${all.replace(' ', ' web ')} --no-open`,
    )
    .replace('"$CLI" hyperdesk', '"$CLI"');
}

async function run(command, home, url) {
  const script = `hyperdesk() { "$NODE" "$CLI" "$@"; }\n${unattended(command).replace(SERVER_URL, '"$URL"')}`;
  const env = { ...environmentFor(home), NODE: process.execPath, CLI, URL: url };
  const child = spawn('sh', ['-ec', script], { cwd: home, env });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on(
      'data',
      (text) => /127\.0\.0\.1:\d+\/\S+\n/.test((output += text)) && !child.killed && child.kill(),
    );
  }
  // An empty line answers a question for the password.
  child.stdin.on('error', () => {}).end('\n');
  const [status] = await once(child, 'close');
  return { status, output };
}

const hasExamples = ({ blocks }) =>
  blocks.some(({ language, file }) => /^(sh|sql)$/.test(language) && !file);

describeNeeding(NEEDS_POSTGRES, hasPostgres, 'the manual', () => {
  const folder = makeHome();
  const seed = join(folder, 'seed');
  let postgres;
  beforeAll(async () => {
    postgres = await startPostgres();
    await makeDatabase(seed, 'shop', SHOP);
    mkdirSync(join(seed, 'backups'));
    for (const [name, content] of Object.entries(FILES)) writeFileSync(join(seed, name), content);
  });
  afterAll(async () => {
    await postgres.stop();
    rmSync(folder, { recursive: true });
  });

  it.each(PAGES.filter(hasExamples))('has examples that work in $name', async (page) => {
    const home = join(folder, page.name);
    for (const place of [home, join(home, 'db')]) cpSync(seed, place, { recursive: true });
    symlinkSync(join(ROOT, 'test'), join(home, 'test'));
    writeFilesOf(page, home);
    const url = page.text.includes('postgres://') ? await postgres.newDatabase() : '';
    for (const { language, code } of page.blocks.filter(({ file }) => !file)) {
      if (language === 'sql') {
        await using connection = await connect(`jdbc:hsqldb:file:${home}/shop;shutdown=true`);
        await connection.execute(code.replaceAll("'backups/'", `'${home}/backups/'`));
      }
      for (const piece of language === 'sh' ? code.split(/(?<!\\)\n(?!#>|$)/) : []) {
        const [command, ...printed] = piece.trimEnd().split('\n#> ');
        const { status, output } = await run(command, home, url);
        expect(status, `${command}\n${output}`).toBe(0);
        for (const line of printed) expect(output, command).toContain(line);
      }
    }
  });
});

it('has no command outside a block that is run', () => {
  const commands = PAGES.flatMap(({ text }) => text.match(/^ {4}.*\bhyperdesk .*/gm) ?? []);
  expect(commands.filter((line) => !line.includes('[FILE]'))).toEqual([]);
});

it('gives the results that docs/types.md lists for its surprising expressions', async () => {
  const { text } = PAGES.find(({ name }) => name === 'docs/types.md');
  const [table] = /## Rules that surprise[^#]*/.exec(text);
  const rules = [...table.matchAll(/^\| `(.+?)` +\| `?([^ `]+)/gm)];
  await using connection = await connect('jdbc:hsqldb:mem:rules');
  const rows = await connection.query(`VALUES (${rules.map(([, sql]) => sql).join(', ')})`);
  await rows.next();
  expect(rules.map((_, at) => rows.getString(at + 1))).toEqual(rules.map((rule) => rule[2]));
});
