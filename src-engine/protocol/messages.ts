// A message is a run of parts, and then a zero byte.
import { BinaryInput, int32At } from '../types/binary/input.ts';
import { BinaryOutput, setInt32At } from '../types/binary/output.ts';
import { fail } from '../types/errors.ts';
import { Part } from './codes.ts';
import { lobPartEnd } from './lob-parts.ts';

export interface MessagePart {
  readonly kind: number;
  /** At the part's first field. */
  readonly input: BinaryInput;
}

/** Writes the parts of a message, but not its end. */
export type Writer = (output: BinaryOutput) => void;

const LAST_KIND = 48;
const LONGEST_PART = 2 ** 31 - 1;

/** Above `size`, it is only a lower bound. */
export function partEnd(bytes: Buffer, start: number, size: number): number {
  const kind = bytes[start];
  if (kind === Part.LOB) return lobPartEnd(bytes, start, size);
  if (size < start + 5) return start + 5;
  const length = int32At(bytes, start + 1);
  if (kind > LAST_KIND || length < 4) fail('08000', 'A message is not in the hsql protocol');
  return start + 1 + length;
}

/** The length of the message that `bytes` begins with. Above `size`, it is only a lower bound. */
export function measureMessage(bytes: Buffer, size: number): number {
  let at = 0;
  while (at < size && bytes[at] !== Part.END) at = partEnd(bytes, at, size);
  return at + 1;
}

/** Of a whole message. There is at least one. */
export function readParts(message: Buffer): MessagePart[] {
  const parts: MessagePart[] = [];
  for (let at = 0; at < message.length - 1;) {
    const kind = message[at];
    const end = partEnd(message, at, message.length);
    parts.push({ kind, input: new BinaryInput(message, at + (kind === Part.LOB ? 1 : 5), end) });
    at = end;
  }
  return parts.length > 0 ? parts : fail('08000', 'A message is empty');
}

export function writePart(output: BinaryOutput, kind: number, fields?: Writer): void {
  output.byte(kind);
  const start = output.reserve(4);
  fields?.(output);
  const length = output.size - start;
  if (length > LONGEST_PART) fail('S1001', 'A message of over 2 GB cannot be sent');
  setInt32At(output.bytes, start, length);
}

export function messageOf(parts: Writer): Buffer {
  const output = new BinaryOutput();
  parts(output);
  output.byte(Part.END);
  return output.written();
}

export function partOf(kind: number, fields?: Writer): Writer {
  return (output) => writePart(output, kind, fields);
}

export function countPart(count: number): Writer {
  return partOf(Part.COUNT, (output) => output.int32(count));
}

/** The answer to a request that has nothing to tell. */
export const DONE = countPart(0);
