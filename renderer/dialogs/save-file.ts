import { baseName, fileNameFor } from '../controls/wording.ts';
import { host } from '../host/host.ts';
import { announce } from '../shell/notice.tsx';
import { chooseFile } from './file-dialog.tsx';

/** Asks where, and writes. `name` may hold anything: it only suggests the file's name. */
export async function saveFile(
  title: string,
  name: string,
  extension: string,
  content: string,
  encoding: 'utf8' | 'hex' = 'utf8',
): Promise<void> {
  const path = await chooseFile({
    mode: 'save',
    title,
    name: fileNameFor(name, extension),
    extensions: [extension],
  });
  if (path === null) return;
  await host.saveFile({ path, content, encoding });
  announce(`Saved ${baseName(path)}`);
}
