// What the makers of converters share.
import { typeDefinition } from './describe.ts';
import type { TypeEnvironment } from './environment.ts';
import { fail } from './errors.ts';
import type { SqlType } from './sql-type.ts';
import type { Present, Value } from './value.ts';

/**
 * - `cast`: CAST, which cuts a string that is too long.
 * - `assign`: storing in a column or a variable, which refuses what does not fit.
 * - `widen`: an implicit conversion, which never pads, cuts or checks a length.
 */
export type ConversionMode = 'cast' | 'assign' | 'widen';

export type Converter = (value: Present) => Value;

export interface Conversion {
  readonly from: SqlType;
  readonly to: SqlType;
  readonly mode: ConversionMode;
  readonly environment: TypeEnvironment;
}

/** Null leaves the value as it is; undefined means that there is no such conversion. */
export type Step<Input = Present, Output = Value> = ((value: Input) => Output) | null | undefined;

/** One step after another. `Middle` is what the first gives, or takes if it is null. */
export function chain<Middle>(first: Step<never, Middle>, second: Step<Middle>): Step {
  if (first === undefined || second === undefined) return undefined;
  if (first === null || second === null) return (first ?? second) as Step;
  return (value) => second(first(value as never));
}

export function failTooLong(type: SqlType): never {
  return fail('22001', `The value is too long for ${typeDefinition(type)}`);
}

export function failOutOfRange(type: SqlType): never {
  return fail('22003', `The number is out of range for ${typeDefinition(type)}`);
}
