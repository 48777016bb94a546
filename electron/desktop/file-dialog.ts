import { BrowserWindow, dialog } from 'electron';
import { join } from 'node:path';
import type { FileChoice } from '../workbench/api.ts';

export async function chooseFile(
  folder: string,
  { mode, title, extensions = [], name = '' }: FileChoice,
): Promise<string | null> {
  const [window] = BrowserWindow.getAllWindows();
  const wanted = {
    name: extensions.map((each) => `.${each}`).join(', '),
    extensions: [...extensions],
  };
  const filters = extensions.length > 0 ? [wanted, { name: 'All files', extensions: ['*'] }] : [];
  const options = { title, filters, defaultPath: join(folder, name) };
  if (mode === 'save') {
    const { filePath } = await dialog.showSaveDialog(window, {
      ...options,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return filePath || null;
  }
  const { filePaths } = await dialog.showOpenDialog(window, {
    ...options,
    properties: mode === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
  });
  return filePaths[0] ?? null;
}
