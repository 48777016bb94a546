// The binary script of versions 1.7.2 to 1.8: records that each begin with their own length.
import { BinaryInput } from '../../types/binary/input.ts';
import { fail } from '../../types/errors.ts';
import type { ByteStream } from '../io/byte-stream.ts';
import { messageOf } from '../io/disk.ts';
import type { Progress } from '../load/line-loader.ts';
import type { Replay } from '../load/replay.ts';
import type { TableLoader } from '../load/table-loader.ts';
import { legacyField } from './binary-row.ts';

const LARGEST_RECORD = 512 << 20;

/** The definitions come first, as the result of a query for one column of text. */
function* definitionsIn(record: BinaryInput): Generator<string> {
  record.skip(26); // The result's kind and ids, and its column's type.
  for (let name = 0; name < 4; name++) record.text();
  record.int32();
  for (let name = 0; name < 2; name++) record.text();
  for (let count = record.int32(); count > 0; count--) {
    if (record.byte() !== 0) yield record.text();
  }
}

export function loadBinaryScript(replay: Replay, stream: ByteStream, progress: Progress): void {
  let start = 0;
  progress.place = (): string => `byte ${start}`;

  /** Null for the length 0, which ends a list. */
  function nextRecord(): BinaryInput | null {
    start = stream.position;
    const size = stream.take(4).readInt32BE();
    if (size === 0) return null;
    if (size < 4 || size > LARGEST_RECORD) fail('S1000', `A record claims ${size} bytes`);
    return new BinaryInput(stream.take(size - 4));
  }

  function guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      progress.damaged(messageOf(error));
    }
  }

  const definitions = nextRecord() ?? fail('S1000', 'The script has no definitions');
  for (const text of definitionsIn(definitions)) guarded(() => replay.execute(text));
  for (let heading = nextRecord(); heading; heading = nextRecord()) {
    const name = heading.text();
    const schema = heading.int32() === 1 ? heading.text() : undefined;
    let loader: TableLoader | undefined;
    guarded(() => (loader = replay.loaderFor(name, schema)));
    const fields = loader?.table.columns.map((column) =>
      legacyField(column, replay.options.widths),
    );
    let count = 0;
    for (let record = nextRecord(); record; record = nextRecord(), count++) {
      const [target, values] = [loader, record];
      if (!target || !fields) continue;
      guarded(() =>
        replay.insert(
          target,
          fields.map((field) => field.read(values)),
        ),
      );
    }
    const stated = stream.take(4).readInt32BE();
    if (stated !== count) progress.damaged(`${name} should have ${stated} rows, but has ${count}`);
  }
}
