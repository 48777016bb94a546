// A request as it is sent. Its large objects are read only as fast as the link takes them.
import type { Writable } from 'node:stream';
import { PIECE_BYTES, bytePiecesOf } from '../../files/lobs/lob-spool.ts';
import { UNIT_SIZE } from '../../files/lobs/placement.ts';
import type { AnyLob } from '../../files/lobs/stored-lob.ts';
import { Part } from '../../protocol/codes.ts';
import { LOB_HEAD_BYTES, LobStep, writeLobPart } from '../../protocol/lob-parts.ts';
import type { Writer } from '../../protocol/messages.ts';
import { BinaryOutput } from '../../types/binary/output.ts';
import { kindOfLob } from '../../types/lob.ts';

export interface LongMessage {
  readonly length: number;
  readonly pieces: Iterable<Uint8Array>;
}

export type Outgoing = Buffer | LongMessage;

function* piecesOf(output: BinaryOutput, uploads: readonly AnyLob[]): Generator<Buffer> {
  for (const [index, lob] of uploads.entries()) {
    const step = kindOfLob(lob) === 'CLOB' ? LobStep.CREATE_CLOB : LobStep.CREATE_BLOB;
    writeLobPart(output, { step, id: -1 - index, length: lob.length });
    for (const piece of bytePiecesOf(lob)) {
      output.put(piece);
      if (output.size < PIECE_BYTES) continue;
      yield output.written();
      output = new BinaryOutput();
    }
  }
  output.byte(Part.END);
  yield output.written();
}

/** `uploads` follow the request, numbered down from -1. Writing the request may add to them. */
export function outgoing(request: Writer, uploads: readonly AnyLob[]): Outgoing {
  const output = new BinaryOutput();
  request(output);
  if (uploads.length === 0) {
    output.byte(Part.END);
    return output.written();
  }
  const length = uploads.reduce(
    (sum, lob) => sum + LOB_HEAD_BYTES + lob.length * UNIT_SIZE[kindOfLob(lob)],
    output.size + 1,
  );
  return { length, pieces: piecesOf(output, uploads) };
}

/** Writes each piece once the one before has left. It stops if the link fails. */
export async function pour(
  { pieces }: LongMessage,
  link: Writable,
  onPiece: (piece: Uint8Array) => void,
): Promise<void> {
  for (const piece of pieces) {
    onPiece(piece);
    if (await new Promise((written) => link.write(piece, written))) return;
  }
}
