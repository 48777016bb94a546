// NAME.data as the last checkpoint left it, which after a crash takes NAME.backup.
import { fail } from '../../types/errors.ts';
import { inflate } from '../io/compression.ts';
import { messageOf } from '../io/disk.ts';
import {
  type ReadableFile,
  chunksOf,
  closing,
  fileOfBytes,
  readBytes,
} from '../io/readable-file.ts';
import { spool } from '../io/writable-file.ts';
import type { DamageListener, FileSource } from '../source.ts';
import type { Survey } from '../survey.ts';
import { type Header, readHeader } from './header.ts';

/** An incremental backup is a series of blocks, each after its size and its position. */
export const BLOCK_HEAD = 12;
export const BLOCK_SIZE = 1 << 14;
const LARGEST_BLOCK = 1 << 24;
const ZLIB_MARK = 0x78;

export interface Recovered {
  readonly file: ReadableFile;
  /** The ranges, as position and length, in which NAME.data differs. The header's is last. */
  readonly repairs: readonly (readonly [number, number])[];
}

/** Reads a file with the blocks of an incremental backup laid over it. */
function overlaid(
  data: ReadableFile,
  backup: ReadableFile,
  report: (at: number) => void,
): Recovered {
  const places = new Map<number, number>();
  const blockSize = backup.size < BLOCK_HEAD ? BLOCK_SIZE : readBytes(backup, 0, 4).readInt32BE();
  // A last block that is not whole was never synced, so its part of NAME.data is unchanged.
  for (let at = 0; at + BLOCK_HEAD <= backup.size; at += BLOCK_HEAD + blockSize) {
    const head = readBytes(backup, at, BLOCK_HEAD);
    const [size, position] = [head.readInt32BE(), Number(head.readBigInt64BE(4))];
    const isBlock = size === blockSize && size > 0 && size <= LARGEST_BLOCK;
    if (!isBlock || position < 0 || position % size !== 0) {
      if (head.some((byte) => byte !== 0)) report(at);
      break;
    }
    if (at + BLOCK_HEAD + size > backup.size) break;
    if (position < data.size) places.set(position, at + BLOCK_HEAD);
  }
  const file: ReadableFile = {
    size: data.size,
    read(into, position): number {
      const count = data.read(into, position);
      if (places.size === 0) return count;
      for (let done = 0; done < count;) {
        const offset = (position + done) % blockSize;
        const end = Math.min(count, done + blockSize - offset);
        const place = places.get(position + done - offset);
        if (place !== undefined) backup.read(into.subarray(done, end), place + offset);
        done = end;
      }
      return count;
    },
    close: () => closing(data, () => backup.close()),
  };
  const positions = [...places.keys()].sort((a, b) => b - a);
  return { file, repairs: positions.map((position) => [position, blockSize]) };
}

/** A whole backup is NAME.data, deflated. */
function unpacked(backup: ReadableFile): Recovered {
  const file = spool(inflate(chunksOf(backup), 'zlib'));
  const rest = [BLOCK_SIZE, Math.max(0, file.size - BLOCK_SIZE)] as const;
  return { file, repairs: [rest, [0, BLOCK_SIZE]] };
}

/** Whether a backup was left over from before the checkpoint that saved the file. */
function isStale(present: Header | null, restored: Header | null, survey: Survey): boolean {
  const stated = Number(survey.properties.get('tx_timestamp') ?? Number.NaN);
  if (!present?.isSaved || present.timestamp === null) return false;
  return present.timestamp <= stated && (restored?.timestamp ?? -1) < present.timestamp;
}

/** Writes nothing. The caller closes the file. */
export function recoverData(
  source: FileSource,
  survey: Survey,
  onDamage?: DamageListener,
): Recovered {
  const report = (place: string, problem: string): void =>
    onDamage ? onDamage(place, problem) : fail('S1000', `${place}: ${problem}`);
  const data = source.has(survey.data) ? source.open(survey.data) : fileOfBytes(new Uint8Array());
  const asItIs = { file: data, repairs: [] };
  const header = readHeader(data);
  // Version 1 does not keep the flag up, and goes by the properties.
  const isUnsaved = survey.isLegacy && header ? survey.modified === 'yes' : !header?.isSaved;
  const name = source.nameOf('.backup');
  let backup: ReadableFile | undefined;
  try {
    if (survey.modified.includes('new')) return asItIs;
    if (!source.has('.backup')) {
      if (!header || !isUnsaved || survey.isLegacy) return asItIs;
      report(name, `It is missing, and ${source.nameOf('.data')} has changes that need it`);
      return asItIs;
    }
    backup = source.open('.backup');
    if (readBytes(backup, 0, 1)[0] !== ZLIB_MARK) {
      const restored = overlaid(data, backup, (at) =>
        report(`${name}, byte ${at}`, 'It is damaged'),
      );
      if (isStale(header, readHeader(restored.file), survey)) return asItIs;
      backup = undefined;
      return restored;
    }
    // A file that a checkpoint has saved is too new if the script was not replaced after it.
    if (!isUnsaved && survey.modified !== 'yes') return asItIs;
    try {
      const restored = unpacked(backup);
      data.close();
      return restored;
    } catch (error) {
      if (isUnsaved) report(name, messageOf(error));
      return asItIs;
    }
  } catch (error) {
    data.close();
    throw error;
  } finally {
    backup?.close();
  }
}
