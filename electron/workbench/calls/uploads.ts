/** A browser gives a dropped file's bytes and no path. These calls give it one, for a while. */
import { appendFile, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { call } from '../call.ts';
import { text } from '../shapes.ts';

export const uploadCalls = {
  /** The path of an empty file, which lasts until `dropUpload` or the end of the page. */
  beginUpload: call(z.object({ name: text }), async ({ name }, { page }) => {
    const folder = await mkdtemp(join(tmpdir(), 'hyperdesk-upload-'));
    const path = join(folder, name.replaceAll(/[^\p{L}\d. -]|^\.|^$/gu, '_'));
    page.uploads.set(path, () => rm(folder, { recursive: true, force: true }));
    await writeFile(path, '');
    return path;
  }),

  extendUpload: call(z.object({ path: text, base64: text }), async ({ path, base64 }, { page }) => {
    if (!page.uploads.has(path)) throw new Error('That file is no longer kept');
    await appendFile(path, base64, 'base64');
  }),

  dropUpload: call(z.object({ path: text }), async ({ path }, { page }) => {
    const remove = page.uploads.get(path);
    page.uploads.delete(path);
    await remove?.();
  }),
};
