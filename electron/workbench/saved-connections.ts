import { RcFile } from '../../src-engine/client/rc-file.ts';
import type { SavedConnections } from './api.ts';
import { withoutSecrets } from './database-url.ts';
import { isMissingFile } from './failure.ts';
import { abbreviated } from './locations.ts';

/** Read afresh for every use, so that an edit shows without a restart. No file means no stanzas. */
export function readSaved(path: string): Promise<RcFile> {
  return RcFile.read(path).catch((error: unknown) => {
    if (isMissingFile(error)) return new RcFile('', path);
    throw error;
  });
}

export async function listSaved(path: string): Promise<SavedConnections> {
  const file = await readSaved(path);
  const addressOf = (id: string): string => {
    try {
      return abbreviated(withoutSecrets(file.settings(id).url));
    } catch {
      return ''; // Connecting to it says why.
    }
  };
  const entries = file.ids.map((id) => ({ id, address: addressOf(id) }));
  return { path: abbreviated(path), entries, problems: file.problems() };
}
