// Parameters that come in pieces: streams, and the large objects of a result.
import { fail } from '../types/errors.ts';
import { readWhole } from '../types/lob.ts';
import type { LobValue } from '../types/value.ts';

type Pieces = AsyncIterable<unknown> | LobValue<unknown>;

export function isInPieces(input: unknown): input is Pieces {
  if (typeof input !== 'object' || input === null) return false;
  return Symbol.asyncIterator in input || ('read' in input && 'length' in input);
}

async function gather(input: Pieces): Promise<unknown> {
  if (!(Symbol.asyncIterator in input)) return readWhole(input);
  const pieces: unknown[] = [];
  for await (const piece of input) pieces.push(piece);
  if (pieces.every((piece) => typeof piece === 'string')) return pieces.join('');
  if (pieces.every((piece) => piece instanceof Uint8Array)) return Buffer.concat(pieces);
  return fail('42561', 'A stream must give only strings, or only bytes');
}

/** Each stream is read to its end, before anything is sent. */
export function gathered(parameters: readonly unknown[]): Promise<unknown[]> {
  return Promise.all(parameters.map(async (input) => (isInPieces(input) ? gather(input) : input)));
}
