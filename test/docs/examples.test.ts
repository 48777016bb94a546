// Runs each example of the manual that is a whole program. Its `//` lines are what it prints.
import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT, environmentFor, makeHome } from '../support/web-app.mjs';

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith('.md'))
  .map((name) => ({ name, text: readFileSync(join(ROOT, name), 'utf8') }));
const examples = pages.flatMap(({ name, text }) =>
  [...text.matchAll(/^```[jt]s\n(import [^]*?)^```/gm)].map(([, code], index) => ({
    title: `${name}, example ${index + 1}`,
    code,
  })),
);

it.each(examples)('$title prints what it says', async ({ code }) => {
  const home = makeHome();
  onTestFinished(() => rmSync(home, { recursive: true }));
  mkdirSync(join(home, 'node_modules'));
  symlinkSync(ROOT, join(home, 'node_modules/hyperdesk'), 'junction');
  writeFileSync(join(home, 'example.mjs'), code);
  const options = { cwd: home, env: environmentFor(home), timeout: 100_000 };
  const { stdout } = await promisify(execFile)(process.execPath, ['example.mjs'], options);
  expect(stdout).toBe([...code.matchAll(/^\/\/ (.*\n)/gm)].map(([, line]) => line).join(''));
});

it.each(pages)('$name links only to pages that exist', ({ name, text }) => {
  const targets = [...text.matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(name), target)))).toEqual([]);
});
