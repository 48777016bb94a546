import type { Catalog } from '../../catalog/catalog.ts';
import { passValue } from '../../catalog/sequence.ts';
import type { Cipher } from '../cipher.ts';
import { attempt, messageOf } from '../io/disk.ts';
import { closing } from '../io/readable-file.ts';
import { type DamageListener, folderSource } from '../source.ts';
import type { LargeObjects } from './large-objects.ts';
import { type Content, LobFile } from './lob-file.ts';
import { FreeBlocks, UNIT_SIZE } from './placement.ts';

const NOTHING: Content = { kind: 'BLOB', length: 0, bytes: () => new Uint8Array(0) };
/** The smallest block, and so the finest step at which content can be lost. */
const STEP = 1 << 10;

/** As much of the beginning as can be read. */
function readablePart(content: Content): Content {
  const unit = UNIT_SIZE[content.kind];
  const total = content.length * unit;
  let size = 0;
  while (size < total && attempt(() => content.bytes(size, Math.min(STEP, total - size)))) {
    size += STEP;
  }
  return { ...content, length: Math.min(size, total) / unit };
}

/**
 * Writes the objects that rows hold to a new database's file, under their numbers. The records then
 * describe that file, so the objects can no longer be read here.
 */
export function copyLargeObjects(
  lobs: LargeObjects,
  catalog: Catalog,
  target: { readonly base: string; readonly cipher: Cipher | null },
  onDamage?: DamageListener,
): void {
  const free = new FreeBlocks([]);
  closing(new LobFile(folderSource(target.base), catalog.settings, target.cipher), (file) => {
    const copies = [...lobs.count()].map(([id, usage]) => {
      let content = NOTHING;
      try {
        content = lobs.contentOf(id);
        return { id, usage, placement: file.write(content, free) };
      } catch (error) {
        if (!onDamage) throw error;
        const rest = readablePart(content);
        onDamage(`Large object ${id}`, `Its length is now ${rest.length}. ${messageOf(error)}`);
        return { id, usage, placement: file.write(rest, free) };
      }
    });
    file.sync();
    for (const { id } of copies) passValue(lobs.records.sequence, id);
    lobs.records.replaceAll(copies.sort((a, b) => a.id - b.id));
  });
}
