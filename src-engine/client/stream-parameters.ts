// Parameters that come in pieces: streams, and the large objects of a result.
import { LobSpool, SpooledLob, spoolOf } from '../files/lobs/lob-spool.ts';
import { encodeUnits } from '../files/lobs/units.ts';
import { fail } from '../types/errors.ts';
import { isLobValue, readWhole } from '../types/lob.ts';
import type { LobValue } from '../types/value.ts';

type Pieces = AsyncIterable<unknown> | LobValue<string | Uint8Array>;

function isStream(input: unknown): input is AsyncIterable<unknown> {
  return typeof input === 'object' && input !== null && Symbol.asyncIterator in input;
}

export function isInPieces(input: unknown): input is Pieces {
  return isStream(input) || isLobValue(input);
}

async function spoolStream(stream: AsyncIterable<unknown>): Promise<LobSpool> {
  let spool: LobSpool | undefined;
  try {
    for await (const piece of stream) {
      const kind = typeof piece === 'string' ? 'CLOB' : 'BLOB';
      const bytes = typeof piece === 'string' ? encodeUnits(piece) : piece;
      spool ??= new LobSpool(kind);
      if (spool.kind !== kind || !(bytes instanceof Uint8Array)) {
        fail('42561', 'A stream must give only strings, or only bytes');
      }
      spool.write(bytes);
    }
  } catch (error) {
    spool?.discard();
    throw error;
  }
  return spool ?? new LobSpool('CLOB');
}

async function gather(input: Pieces): Promise<unknown> {
  const lob = (isStream(input) ? await spoolStream(input) : spoolOf(input)).finish();
  return lob instanceof SpooledLob ? lob : readWhole(lob);
}

/** Each stream is read to its end before anything is sent, so one that fails changes nothing. */
export function gathered(parameters: readonly unknown[]): Promise<unknown[]> {
  return Promise.all(parameters.map(async (input) => (isInPieces(input) ? gather(input) : input)));
}
