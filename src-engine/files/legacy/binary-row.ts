// The binary rows of versions 1.7 and 1.8: each value follows a byte that is 0 for NULL.
import type { Column } from '../../catalog/objects.ts';
import { SECONDS_PER_DAY, floorModulo, joinSeconds } from '../../types/calendar.ts';
import { typeName } from '../../types/describe.ts';
import { fail } from '../../types/errors.ts';
import { rescale, toExact } from '../../types/exact.ts';
import type { Exact, Present, Row } from '../../types/value.ts';
import { machineZone } from '../../types/zone.ts';
import { excessScale } from '../script/literal-reader.ts';
import type { Widths } from './widths.ts';

const LARGEST_EXPONENT = 10_000;

/** Java's modified UTF-8, in which each half of a surrogate pair stands alone. */
export function decodeJavaText(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\xc0-\xdf].|[\xe0-\xef]../gs, (sequence) => {
    let code = sequence.charCodeAt(0) & (sequence.length === 2 ? 0x1f : 0x0f);
    for (const next of sequence.slice(1)) code = (code << 6) | (next.charCodeAt(0) & 0x3f);
    return String.fromCharCode(code);
  });
}

export class LegacyRecord {
  readonly #bytes: Buffer;
  #at = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  take(count: number): Buffer {
    if (count < 0 || this.#at + count > this.#bytes.length) {
      fail('S1000', `A value claims ${count} bytes, which its record does not have`);
    }
    return this.#bytes.subarray(this.#at, (this.#at += count));
  }

  integer(): number {
    return this.take(4).readInt32BE();
  }

  text(): string {
    return decodeJavaText(this.take(this.integer()));
  }

  row(columns: readonly Column[], widths: Widths | undefined): Row {
    return columns.map((column) => (this.take(1)[0] === 0 ? null : this.#value(column, widths)));
  }

  #value(column: Column, widths: Widths | undefined): Present {
    const { type } = column;
    const noteScale = (value: Exact, scale: number): void => {
      const needed = excessScale(value, scale, type.scale);
      if (needed > 0) widths?.needScale(column, needed);
    };
    switch (type.kind) {
      case 'BOOLEAN':
        return this.take(1)[0] !== 0;
      case 'TINYINT':
      case 'SMALLINT':
        return this.take(2).readInt16BE();
      case 'INTEGER':
        return this.integer();
      case 'BIGINT':
        return toExact(this.take(8).readBigInt64BE());
      case 'DOUBLE':
        return this.take(8).readDoubleBE();
      case 'DECIMAL':
      case 'NUMERIC': {
        const digits = this.take(this.integer());
        const value = toExact(
          BigInt.asIntN(digits.length * 8, BigInt(`0x0${digits.toString('hex')}`)),
        );
        const scale = this.integer();
        if (Math.abs(scale) > LARGEST_EXPONENT) fail('22003', `A number claims the scale ${scale}`);
        noteScale(value, scale);
        return rescale(value, scale, type.scale, 'half-down');
      }
      case 'CHARACTER':
      case 'VARCHAR':
        return this.text();
      case 'BINARY':
      case 'VARBINARY':
      case 'OTHER':
        return Uint8Array.from(this.take(this.integer()));
      case 'DATE':
        // Midnight in the writer's zone, which the file does not name.
        return Math.round(this.#seconds() / SECONDS_PER_DAY) + 0;
      case 'TIME':
        return joinSeconds(floorModulo(this.#wallSeconds(), SECONDS_PER_DAY), 0, type.scale);
      case 'TIMESTAMP': {
        const seconds = this.#wallSeconds();
        const nanos = this.integer();
        noteScale(nanos, 9);
        return joinSeconds(seconds, nanos, type.scale);
      }
      default:
        return fail('S1000', `Version 1 has no type ${typeName(type)}`);
    }
  }

  #seconds(): number {
    return Math.floor(Number(this.take(8).readBigInt64BE()) / 1000);
  }

  /** Times are held as moments, and version 1 shows them in the machine's zone. */
  #wallSeconds(): number {
    const seconds = this.#seconds();
    return seconds + machineZone(seconds);
  }
}
