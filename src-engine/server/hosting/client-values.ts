// The wire can carry values that no type has. Stored, one would make the database's script unreadable.
import { type Codec, type LobNumbers, arrayCodec, codecFor } from '../../types/binary/values.ts';
import { MAX_ZONE_OFFSET, SECONDS_PER_DAY, daysFromCivil, toMoment } from '../../types/calendar.ts';
import { typeName } from '../../types/describe.ts';
import { fail } from '../../types/errors.ts';
import { type SqlType, isDateTime } from '../../types/sql-type.ts';
import type { Present } from '../../types/value.ts';

const [FIRST_SECOND, END_SECOND] = [1, 10_000].map(
  (year) => daysFromCivil(year, 1, 1) * SECONDS_PER_DAY,
);

function testFor(type: SqlType): ((value: Present) => boolean) | undefined {
  if (type.kind === 'TINYINT')
    return (value) => (value as number) >= -128 && (value as number) < 128;
  if (type.kind === 'UUID') return (value) => (value as Uint8Array).length === 16;
  if (!isDateTime(type)) return undefined;
  return (value) => {
    const { seconds, offset } = toMoment(value, type);
    const isOffset = Math.abs(offset) <= MAX_ZONE_OFFSET;
    return isOffset && seconds >= FIRST_SECOND && seconds < END_SECOND;
  };
}

/** Reads what a client sends. Lengths and precisions are left for assignment to check. */
export function clientCodec(type: SqlType, lobs: LobNumbers): Codec {
  if (type.element) return arrayCodec(clientCodec(type.element, lobs));
  const codec = codecFor(type, lobs);
  const isValid = testFor(type);
  if (!isValid) return codec;
  return {
    ...codec,
    read(input) {
      const value = codec.read(input);
      if (isValid(value)) return value;
      return fail(
        isDateTime(type) ? '22008' : '22003',
        `A value is outside the range of ${typeName(type)}`,
      );
    },
  };
}
