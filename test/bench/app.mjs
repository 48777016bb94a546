// The app in Chromium: opening a large table, scrolling a large result, a tree of many tables, and
// running a large script.
//   npm run build && node test/bench/app.mjs [--scale 1] [--only open|scroll|tree|script]
// Times are taken in the page, from the event to the frame that shows its outcome. Each is a median.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { launchChromium } from '../support/chromium.mjs';
import { connectToWebApp, makeHome, startWebApp } from '../support/web-app.mjs';

const { values: options } = parseArgs({
  options: { scale: { type: 'string', default: '1' }, only: { type: 'string', default: '' } },
});
const scaled = (size) => Math.ceil(size * Number(options.scale));
const ROUNDS = 9;
const LONG_TASK = 50;
const FIRST_CELL = '[aria-rowindex="2"][aria-busy=false] [role=gridcell]';

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
const grouped = (count) => count.toLocaleString('en');
const print = (name, figure) => console.log(`  ${name.padEnd(44)}${figure}`);
const browser = await launchChromium();

/** Opens the app on a database in memory that `script` has filled. */
async function withApp(script, work) {
  const home = makeHome();
  const host = await startWebApp(home, ['web']);
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(180_000);
  try {
    const client = await connectToWebApp(host.address);
    const { failure } = await client.run(
      await client.open({ kind: 'url', url: 'jdbc:hsqldb:mem:bench' }),
      script,
    );
    if (failure) throw new Error(failure.message);
    await page.goto(host.address);
    await page.getByRole('textbox', { name: 'SQL editor' }).waitFor({ state: 'attached' });
    await page.locator('[data-kind=table]').first().waitFor();
    return await work(page, home);
  } finally {
    await page.close();
    await host.stop();
    rmSync(home, { recursive: true });
  }
}

/** From sending an event, or typing `text`, until an element that matches `awaited` is drawn. */
function timed(locator, event, awaited, text) {
  return locator.evaluate(
    async (element, [type, selector, typed]) => {
      const started = performance.now();
      if (type === 'input') Reflect.set(HTMLInputElement.prototype, 'value', typed, element);
      element.dispatchEvent(
        type === 'keydown'
          ? new KeyboardEvent(type, { key: typed, bubbles: true })
          : new MouseEvent(type, { bubbles: true }),
      );
      while (!document.querySelector(selector)) {
        if (performance.now() - started > 30_000)
          throw new Error(`No ${selector} in:\n${document.body.innerText}`);
        await new Promise((resolve) => setTimeout(resolve, 1));
      }
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      return performance.now() - started;
    },
    [event, awaited, text],
  );
}

/** The tasks of the page's main thread during `work`, each with its time on the clock and on the CPU. */
async function tasksDuring(page, work) {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await work();
  const { traceEvents } = JSON.parse((await browser.stopTracing()).toString());
  const mains = new Set(
    traceEvents
      .filter(({ args }) => args?.name === 'CrRendererMain')
      .map(({ pid, tid }) => `${pid} ${tid}`),
  );
  const tasks = traceEvents.filter(
    ({ name, pid, tid, dur }) => name === 'RunTask' && dur && mains.has(`${pid} ${tid}`),
  );
  if (tasks.length === 0) throw new Error('The trace holds no task');
  return tasks.map(({ dur, tdur = 0 }) => ({ clock: dur / 1000, cpu: tdur / 1000 }));
}

function longest(tasks) {
  const most = (kind) => tasks.reduce((time, task) => Math.max(time, task[kind]), 0).toFixed(0);
  const over = (kind) => tasks.filter((task) => task[kind] > LONG_TASK).length;
  return `${most('clock')} ms (${most('cpu')} ms of CPU); ${over('clock')} of ${grouped(tasks.length)} over ${LONG_TASK} ms (${over('cpu')} by CPU)`;
}

function fill(table, rows, columns) {
  const batches = [];
  for (let first = 1; first <= rows; first += 100_000) {
    batches.push(
      `INSERT INTO ${table} SELECT ${columns} FROM UNNEST(SEQUENCE_ARRAY(${first}, ${Math.min(rows, first + 99_999)}, 1)) AS t(n);`,
    );
  }
  return batches.join('\n');
}

const node = (page, name) => page.locator(`[role=treeitem][title="PUBLIC.${name}"]`);

async function openAndClose(page, name) {
  const time = await timed(node(page, name), 'dblclick', FIRST_CELL);
  await page.locator('[role=grid][aria-readonly=false]').waitFor();
  await page.keyboard.press('Alt+W');
  await page.locator('.view-lines').waitFor();
  await page.waitForTimeout(200);
  return time;
}

async function opening() {
  const sizes = { FEW: 1000, MANY: scaled(10_000_000) };
  const script = Object.entries(sizes).map(
    ([name, rows]) =>
      `CREATE TABLE ${name} (id INT PRIMARY KEY, kind VARCHAR(9), total DECIMAL(9,2));\n${fill(name, rows, "n, 'kind ' || MOD(n, 97), MOD(n, 1000) / 4.0")}`,
  );
  await withApp(script.join('\n'), async (page) => {
    const times = { FEW: [], MANY: [] };
    for (let round = 0; round < ROUNDS; round++) {
      for (const name of Object.keys(sizes)) times[name].push(await openAndClose(page, name));
    }
    console.log('First rows of a table');
    for (const [name, rows] of Object.entries(sizes))
      print(`${grouped(rows)} rows`, `${median(times[name]).toFixed(0)} ms`);
    print('ratio', (median(times.MANY) / median(times.FEW)).toFixed(2));
  });
}

/** Wheels down and across, jumps by the scrollbar, and pages by key. Each jump waits for its rows. */
async function roam(page, seed) {
  const grid = page.getByRole('grid');
  for (let step = 0; step < 30; step++) await page.mouse.wheel(step % 3 === 0 ? 400 : 0, 240);
  for (let jump = 0; jump < 20; jump++) {
    const share = ((seed * 20 + jump) * 0.618) % 1;
    await grid.evaluate(async (element, part) => {
      element.scrollTo(part * element.scrollWidth * 0.8, part * element.scrollHeight);
      do await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      while (element.querySelector('[role=row][aria-busy=true]'));
    }, share);
  }
  for (const key of [
    'ControlOrMeta+End',
    'PageUp',
    'PageUp',
    'ControlOrMeta+Home',
    'PageDown',
    'PageDown',
  ])
    await page.keyboard.press(key);
}

async function scrolling() {
  const rows = scaled(1_000_000);
  const columns = Array.from({ length: 49 }, (_, at) =>
    at % 5 === 0 ? ['VARCHAR(20)', `'text ' || MOD(n + ${at}, 1000)`] : ['INT', `n * ${at}`],
  );
  const script = `CREATE TABLE wide (id INT PRIMARY KEY, ${columns.map(([type], at) => `c${at} ${type}`).join()});
    ${fill('wide', rows, `n, ${columns.map(([, value]) => value).join()}`)}`;
  await withApp(script, async (page) => {
    await node(page, 'WIDE').dblclick();
    await page.getByRole('button', { name: 'Load all' }).click();
    await page
      .locator('[aria-label=Outcome][aria-busy=false]', {
        hasText: new RegExp(`^${grouped(rows)} rows`),
      })
      .waitFor();
    await page.locator(FIRST_CELL).nth(3).click();
    const session = await page.context().newCDPSession(page);
    const [tasks, heaps] = [[], []];
    for (let round = 0; round < 6; round++) {
      tasks.push(...(await tasksDuring(page, () => roam(page, round))));
      await session.send('HeapProfiler.collectGarbage');
      heaps.push(((await session.send('Runtime.getHeapUsage')).usedSize / 2 ** 20).toFixed(1));
    }
    console.log(`Scrolling and jumping through ${grouped(rows)} rows of 50 columns`);
    print('longest task', longest(tasks));
    print('heap after each round', `${heaps.join(', ')} MB`);
    print('DOM nodes at the end', (await session.send('Memory.getDOMCounters')).nodes);
  });
}

function treeTimes(count) {
  const name = (at) => `T${String(at).padStart(4, '0')}`;
  const tables = Array.from(
    { length: count },
    (_, at) =>
      `CREATE TABLE ${name(at)} (id INT PRIMARY KEY, name VARCHAR(20) NOT NULL, born DATE, other INT${at % 10 ? ` REFERENCES ${name(at - 1)}` : ''});`,
  );
  const rows = Array.from(
    { length: ROUNDS },
    (_, at) => `INSERT INTO ${name(at)} (id, name) VALUES (1, 'one');`,
  );
  return withApp([...tables, ...rows].join('\n'), async (page) => {
    const times = {};
    const note = (step, time) => (times[step] ??= []).push(time);
    const [tree, search] = [page.getByRole('tree'), page.getByRole('searchbox')];
    const line = (at) => `[role=treeitem][title="PUBLIC.${name(at)}"]`;
    for (let round = 0; round < ROUNDS; round++)
      note('open a table', await openAndClose(page, name(round)));
    const tasks = await tasksDuring(page, async () => {
      for (let round = 0; round < ROUNDS; round++) {
        const table = node(page, name(round));
        note('expand a table', await timed(table, 'click', '[data-kind=column]'));
        await table.dispatchEvent('click');
        note('go to the end', await timed(tree, 'keydown', line(count - 1), 'End'));
        await timed(tree, 'keydown', line(0), 'Home');
        await page.locator('[data-kind=schema]').dispatchEvent('click');
        note(
          'expand the schema',
          await timed(page.locator('[data-kind=schema]'), 'click', line(0)),
        );
        note(
          'search',
          await timed(
            search,
            'input',
            `[data-kind=schema] + ${line(count - 1 - round)}`,
            name(count - 1 - round),
          ),
        );
        await timed(search, 'input', line(0), '');
        await page.waitForTimeout(300);
      }
    });
    return { times, tasks };
  });
}

/** The smaller tree too is long enough to scroll, so that both draw as many lines. */
async function browsing() {
  const counts = [100, Math.max(100, scaled(5000))];
  const [few, many] = [await treeTimes(counts[0]), await treeTimes(counts[1])];
  console.log(`A tree of ${grouped(counts[1])} tables, beside one of ${counts[0]}`);
  for (const step of Object.keys(few.times)) {
    const [small, large] = [few, many].map(({ times }) => median(times[step]));
    print(
      step,
      `${large.toFixed(0)} ms beside ${small.toFixed(0)} ms: ${(large / small).toFixed(2)}`,
    );
  }
  print('longest task', longest(many.tasks));
}

function scripting() {
  const insert = `INSERT INTO note VALUES (1, '${'word '.repeat(34)}');\n`;
  const count = scaled(Math.ceil((200 * 2 ** 20) / insert.length));
  return withApp('CREATE TABLE note (id INT, body VARCHAR(200))', async (page, home) => {
    writeFileSync(join(home, 'large.sql'), Buffer.alloc(insert.length * count, insert));
    await page.getByRole('button', { name: 'Open a script' }).click();
    await page.getByRole('button', { name: 'large.sql' }).waitFor();
    const started = performance.now();
    const tasks = await tasksDuring(page, async () => {
      await page.getByRole('button', { name: 'large.sql' }).click();
      await page.getByRole('button', { name: 'Run the file' }).click();
      await page.getByText(`Ran ${grouped(count)} statements`).waitFor();
    });
    console.log(`A script of ${((insert.length * count) / 2 ** 20).toFixed(0)} MB, from its file`);
    print(`${grouped(count)} inserts`, `${((performance.now() - started) / 1000).toFixed(0)} s`);
    print('longest task', longest(tasks));
  });
}

const PARTS = { open: opening, scroll: scrolling, tree: browsing, script: scripting };
try {
  for (const [name, run] of Object.entries(PARTS)) {
    if (name.includes(options.only)) await run();
  }
} finally {
  await browser.close();
}
