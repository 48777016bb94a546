import { PIECE_BYTES } from '../files/lobs/lob-spool.ts';
import { Part } from '../protocol/codes.ts';
import { type Inbox, failOverLimit } from '../protocol/inbox.ts';
import {
  LOB_HEAD_BYTES,
  type LobPart,
  LobStep,
  readLobPart,
  writeLobPart,
} from '../protocol/lob-parts.ts';
import { measureMessage, messageOf, partEnd, writePart } from '../protocol/messages.ts';
import { BinaryInput } from '../types/binary/input.ts';
import { fail } from '../types/errors.ts';

const LARGEST_IN_MEMORY = 2 ** 30;
/** For each step that may follow a request: the bytes of a unit, and the step that goes on with it. */
const UPLOADS = new Map<number, readonly [unit: number, next: number]>([
  [LobStep.CREATE_BLOB, [1, LobStep.SET_BYTES]],
  [LobStep.SET_BYTES, [1, LobStep.SET_BYTES]],
  [LobStep.CREATE_CLOB, [2, LobStep.SET_TEXT]],
  [LobStep.SET_TEXT, [2, LobStep.SET_TEXT]],
]);

function uploadOf(step: number): readonly [unit: number, next: number] {
  return UPLOADS.get(step) ?? fail('08000', 'Only large objects may follow a request');
}

/**
 * Cuts a session's bytes into messages for its database. The large objects of a long request go
 * ahead of it in `UPLOAD` messages, whose answers are not for the client.
 */
export class RequestReader {
  readonly #inbox: Inbox;
  readonly #limit: number;
  /** The request that waits for its large objects, with the byte that ends a message. */
  #request: Buffer | null = null;
  /** What is still to come of one large object. */
  #upload: LobPart | null = null;
  #total = 0;

  /** It takes over `inbox`, and what that holds. */
  constructor(inbox: Inbox, limit: number) {
    this.#inbox = inbox;
    this.#limit = limit;
    inbox.limit = Math.min(limit, LARGEST_IN_MEMORY);
    inbox.measure = (bytes, size) => this.#measure(bytes, size);
  }

  take(): Buffer | null {
    for (let bytes = this.#inbox.take(); bytes; bytes = this.#inbox.take()) {
      const request = this.#request;
      if (this.#upload) return this.#piece(this.#upload, bytes);
      if (!request) {
        if (this.#total === 0) return bytes;
        this.#request = Buffer.concat([bytes, Uint8Array.of(Part.END)]);
      } else if (bytes[0] === Part.END) {
        [this.#request, this.#total] = [null, 0];
        return request;
      } else {
        const upload = this.#readHead(bytes);
        if (upload.length === 0) return this.#piece(upload, upload.data);
        this.#upload = upload;
      }
    }
    return null;
  }

  #measure(bytes: Buffer, size: number): number {
    const upload = this.#upload;
    if (upload) return Math.min(PIECE_BYTES, upload.length * uploadOf(upload.step)[0]);
    if (this.#request) {
      if (bytes[0] === Part.END) return 1;
      return bytes[0] === Part.LOB ? LOB_HEAD_BYTES : fail('08000', 'A message holds one request');
    }
    const length = measureMessage(bytes, size);
    if (length <= PIECE_BYTES) return length;
    const end = partEnd(bytes, 0, size);
    if (end >= size || bytes[end] !== Part.LOB) return length;
    return (this.#total = end);
  }

  #readHead(bytes: Buffer): LobPart {
    const upload = readLobPart(new BinaryInput(bytes, 1));
    if (upload.length < 0) fail('08000', 'A large object has a negative length');
    this.#total += bytes.length + upload.length * uploadOf(upload.step)[0];
    return this.#total > this.#limit ? failOverLimit(this.#limit) : upload;
  }

  #piece(upload: LobPart, data: Uint8Array): Buffer {
    const [unit, step] = uploadOf(upload.step);
    const count = data.length / unit;
    const at = (upload.step === step ? upload.at : 0) + count;
    const length = upload.length - count;
    this.#upload = length > 0 ? { ...upload, step, at, length } : null;
    return messageOf((output) => {
      writePart(output, Part.UPLOAD);
      writeLobPart(output, { ...upload, length: count, data });
    });
  }
}
