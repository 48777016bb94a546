// Declares a built-in function by what it takes and what it does.
import { fail } from '../types/errors.ts';
import { blobOf, clobOf } from '../types/lob.ts';
import { isLob, type SqlType } from '../types/sql-type.ts';
import type { Value } from '../types/value.ts';
import type { FunctionDefinition, FunctionEnvironment, ResolvedFunction } from './definition.ts';

/** Functions by name. A key may list several names: 'CEIL CEILING'. */
export type FunctionTable = Readonly<Record<string, FunctionDefinition>>;

export interface Parameter {
  /** For messages: "a number". */
  readonly description: string;
  /** The type of a bare NULL or `?`, which may follow the others. Without one, it needs a CAST. */
  readonly untyped?: SqlType | ((known: readonly SqlType[]) => SqlType | undefined);
  readonly accepts: (type: SqlType) => boolean;
  /** The type in which `apply` wants the argument. By default, as it is. */
  readonly passedAs?: (type: SqlType) => SqlType;
  readonly occurs?: 'optional' | 'repeated';
}

/** A call whose arguments have been checked. */
export interface Call {
  /** Of the value arguments, before they are converted. None is UNKNOWN, unless accepted as such. */
  readonly types: readonly SqlType[];
  /** Of the same arguments: undefined where the value is not known while planning. */
  readonly constants: readonly (Value | undefined)[];
  readonly words: readonly string[];
  readonly environment: FunctionEnvironment;
}

/** Where `type` is a CLOB or a BLOB, `apply` gives a string or bytes, and they are wrapped. */
export type Implementation = Omit<ResolvedFunction, 'parameters'> & {
  /** Replaces the types that the parameters ask for. */
  readonly parameters?: readonly SqlType[];
};

type Builder = Implementation | ((call: Call) => Implementation);

export function optional(parameter: Parameter): Parameter {
  return { ...parameter, occurs: 'optional' };
}

/** Any number of further arguments. */
export function repeated(parameter: Parameter): Parameter {
  return { ...parameter, occurs: 'repeated' };
}

function checkCount(takes: readonly Parameter[], count: number): void {
  const least = takes.filter(({ occurs }) => !occurs).length;
  const most = takes.at(-1)?.occurs === 'repeated' ? Infinity : takes.length;
  if (count >= least && count <= most) return;
  const range = most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  const expected = least === most ? least : range;
  fail('42581', `This function takes ${expected} argument${most === 1 ? '' : 's'}, not ${count}`);
}

function typeUntyped({ untyped }: Parameter, types: readonly SqlType[]): SqlType {
  const known = types.filter(({ kind }) => kind !== 'UNKNOWN');
  const type = typeof untyped === 'function' ? untyped(known) : untyped;
  return type ?? fail('42567', 'A NULL or a parameter needs a CAST here, to give it a type');
}

function wrappingLobs({ type, apply }: Implementation): ResolvedFunction['apply'] {
  if (!isLob(type)) return apply;
  return (...values) => {
    const result = apply(...values);
    if (typeof result === 'string') return clobOf(result);
    return result instanceof Uint8Array ? blobOf(result) : result;
  };
}

function declarer(wrongTypeState: string) {
  return (takes: readonly Parameter[], build: Builder): FunctionDefinition =>
    (args, environment) => {
      const values = args.filter((argument) => argument.kind === 'value');
      checkCount(takes, values.length);
      const written = values.map(({ type }) => type);
      const rules = values.map((_, index) => takes[Math.min(index, takes.length - 1)]);
      const types = written.map((given, index) => {
        const rule = rules[index];
        const type = given.kind === 'UNKNOWN' ? typeUntyped(rule, written) : given;
        if (rule.accepts(type)) return type;
        const problem = `must be ${rule.description}, not ${type.kind}`;
        return fail(wrongTypeState, `Argument ${index + 1} of this function ${problem}`);
      });
      const constants = values.map(({ constant }) => constant);
      const words = args.flatMap((argument) => (argument.kind === 'keyword' ? argument.word : []));
      const built =
        typeof build === 'function' ? build({ types, constants, words, environment }) : build;
      const parameters = types.map((type, index) => rules[index].passedAs?.(type) ?? type);
      return { parameters, ...built, apply: wrappingLobs(built) };
    };
}

/** A function that refuses an argument of the wrong type with 42563, as most do. */
export const builtIn = declarer('42563');

/** A function that refuses one with 42561, as most of those that come from JDBC do. */
export const jdbcBuiltIn = declarer('42561');

/** Keeps the last result, so that a pattern or a format is prepared once and not for each row. */
export function remembering<Result>(
  prepare: (first: string, second: string) => Result,
): (first: string, second?: string) => Result {
  let last: { first: string; second: string; result: Result } | undefined;
  return (first, second = '') => {
    if (last?.first !== first || last.second !== second) {
      last = { first, second, result: prepare(first, second) };
    }
    return last.result;
  };
}
