// Functions whose result is a DOUBLE.
import { fail } from '../types/errors.ts';
import { roundHalfEven } from '../types/double.ts';
import { DOUBLE } from '../types/sql-type.ts';
import type { FunctionDefinition } from './definition.ts';
import { double, likeOthers } from './parameters.ts';
import { builtIn, type FunctionTable, jdbcBuiltIn } from './signature.ts';

const DEGREES_PER_RADIAN = 180 / Math.PI;
const RADIANS_PER_DEGREE = Math.PI / 180;

type RealFunction = (value: number) => number;

function total(apply: RealFunction): FunctionDefinition {
  return jdbcBuiltIn([double], { type: DOUBLE, apply });
}

/** An argument outside the function's domain is an error, unless the database allows NaN. */
function partial(
  declare: typeof builtIn,
  compute: RealFunction,
  isOutside: (value: number) => boolean,
): FunctionDefinition {
  const checked: RealFunction = (value) =>
    isOutside(value) ? fail('2201E', `This function is not defined for ${value}`) : compute(value);
  return declare([double], ({ environment }) => ({
    type: DOUBLE,
    apply: environment.rules.doubleNan ? checked : compute,
  }));
}

function power(base: number, exponent: number): number {
  if (base === 0) {
    if (exponent < 0) fail('2201F', 'Zero has no negative power');
    return exponent === 0 ? 1 : 0;
  }
  // The runtime's own power can be one bit out, which shows in round numbers: 10 ** -5.
  if (Number.isInteger(exponent) && Number.isInteger(base)) {
    if (base === 10 && Math.abs(exponent) < 400) return Number(`1e${exponent}`);
    if (exponent < 0 && Number.isSafeInteger(base ** -exponent)) return 1 / base ** -exponent;
  }
  return base ** exponent;
}

export const MATHEMATICAL_FUNCTIONS: FunctionTable = {
  PI: builtIn([], { type: DOUBLE, apply: () => Math.PI }),
  EXP: builtIn([double], { type: DOUBLE, apply: Math.exp }),
  'LN LOG': partial(builtIn, Math.log, (value) => value <= 0),
  LOG10: partial(jdbcBuiltIn, Math.log10, (value) => value < 0),
  SQRT: partial(builtIn, Math.sqrt, (value) => value < 0),
  POWER: builtIn([likeOthers(double), likeOthers(double)], { type: DOUBLE, apply: power }),
  SIN: total(Math.sin),
  COS: total(Math.cos),
  TAN: total(Math.tan),
  COT: total((angle) => 1 / Math.tan(angle)),
  ASIN: total(Math.asin),
  ACOS: total(Math.acos),
  ATAN: total(Math.atan),
  ATAN2: jdbcBuiltIn([double, double], { type: DOUBLE, apply: Math.atan2 }),
  SINH: total(Math.sinh),
  COSH: total(Math.cosh),
  TANH: total(Math.tanh),
  DEGREES: total((angle) => angle * DEGREES_PER_RADIAN),
  RADIANS: total((angle) => angle * RADIANS_PER_DEGREE),
  ROUNDMAGIC: total((value) => roundHalfEven(value) + 0),
};
