// Runs each JavaScript example of the manual. Its `//` lines are what it prints.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT, environmentFor, makeHome } from '../support/web-app.mjs';
import { PAGES, writeFilesOf } from './pages.mjs';

const examples = PAGES.flatMap((page) =>
  page.blocks
    .filter(({ language }) => /^[jt]s$/.test(language))
    .map(({ code }, index) => ({ title: `${page.name}, example ${index + 1}`, page, code })),
);

it.each(examples)('$title prints what it says', async ({ page, code }) => {
  const home = makeHome();
  onTestFinished(() => rmSync(home, { recursive: true }));
  mkdirSync(join(home, 'node_modules'));
  symlinkSync(ROOT, join(home, 'node_modules/hyperdesk'), 'junction');
  writeFilesOf(page, home);
  writeFileSync(join(home, 'example.mjs'), code);
  const options = { cwd: home, env: environmentFor(home), timeout: 100_000 };
  const { stdout } = await promisify(execFile)(process.execPath, ['example.mjs'], options);
  expect(stdout).toBe([...code.matchAll(/^\/\/ (.*\n)/gm)].map(([, line]) => line).join(''));
});

function hasHeading(path, anchor) {
  const { text } = PAGES.find(({ name }) => join(ROOT, name) === path);
  const slugOf = (heading) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  return [...text.matchAll(/^#+ (.*)/gm)].some(([, heading]) => slugOf(heading) === anchor);
}

it.each(PAGES)('$name links only to pages and headings that exist', ({ name, text }) => {
  const broken = [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)/g)].filter(
    ([, page, anchor]) => {
      const path = page ? join(ROOT, dirname(name), page) : join(ROOT, name);
      return !existsSync(path) || (anchor && !hasHeading(path, anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
