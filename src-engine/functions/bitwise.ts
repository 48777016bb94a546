// Logic on each bit of integers and of bit strings.
import { commonType } from '../types/combine.ts';
import { fail } from '../types/errors.ts';
import { toExact } from '../types/exact.ts';
import { BIGINT, INTEGER, isBit, isExactNumber, type SqlType, sqlType } from '../types/sql-type.ts';
import type { Exact } from '../types/value.ts';
import type { FunctionDefinition } from './definition.ts';
import { anything, likeOthers } from './parameters.ts';
import { type FunctionTable, type Implementation, jdbcBuiltIn } from './signature.ts';

/** One operation, on 32-bit integers and on longer ones. */
interface Logic {
  readonly short: (a: number, b: number) => number;
  readonly long: (a: bigint, b: bigint) => bigint;
}

const operand = likeOthers(anything, INTEGER);

function isShort(value: Exact): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

/** The result has the type's full length, as if the operands were padded with zeros. */
function onBits(type: SqlType, { short }: Logic): Implementation['apply'] {
  return (a: string, b = '') =>
    Array.from(
      { length: type.precision },
      (_, index) => short(Number(a[index] ?? 0), Number(b[index] ?? 0)) & 1,
    ).join('');
}

function bitwise(count: 1 | 2, logic: Logic): FunctionDefinition {
  const { short, long } = logic;
  return jdbcBuiltIn(count === 1 ? [operand] : [operand, operand], ({ types }) => {
    const type = commonType(types[0], types[count - 1]);
    if (types.every(isBit)) return { type, apply: onBits(type, logic) };
    if (!isExactNumber(type)) fail('42561', 'Bit operations take exact numbers or bit strings');
    return {
      type: type.scale === 0 ? type : sqlType(type.kind, type.precision),
      parameters: types.map(() => BIGINT),
      apply: (a: Exact, b: Exact = 0) =>
        isShort(a) && isShort(b) ? short(a, b) : toExact(long(BigInt(a), BigInt(b))),
    };
  });
}

export const BITWISE_FUNCTIONS: FunctionTable = {
  BITAND: bitwise(2, { short: (a, b) => a & b, long: (a, b) => a & b }),
  BITANDNOT: bitwise(2, { short: (a, b) => a & ~b, long: (a, b) => a & ~b }),
  BITOR: bitwise(2, { short: (a, b) => a | b, long: (a, b) => a | b }),
  BITXOR: bitwise(2, { short: (a, b) => a ^ b, long: (a, b) => a ^ b }),
  BITNOT: bitwise(1, { short: (a) => ~a, long: (a) => ~a }),
};
