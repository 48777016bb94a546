// The manual's pages, and the fenced examples in them.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/web-app.mjs';

function pageOf(name) {
  const text = readFileSync(join(ROOT, name), 'utf8');
  const blocks = Array.from(
    text.matchAll(/^```(\w+)(?: title="(.+)")?\n([^]*?)^```/gm),
    ([, language, file, code]) => ({ language, file, code }),
  );
  return { name, text, blocks };
}

export const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)]
  .filter((name) => name.endsWith('.md'))
  .map(pageOf);

/** A block with a title is a file of that name, which the page's other examples may use. */
export function writeFilesOf({ blocks }, folder) {
  for (const { file, code } of blocks) if (file) writeFileSync(join(folder, file), code);
}
