import { converter } from '../../types/cast.ts';
import { commonType } from '../../types/combine.ts';
import { sameType } from '../../types/describe.ts';
import { type Span, SqlError, at, fail } from '../../types/errors.ts';
import { BOOLEAN, type SqlType, UNKNOWN, VARCHAR, isZoned } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { type Scalar, call, constant, folded, list, variable } from '../scalar.ts';
import type { Scope } from './scope.ts';

export type ConversionMode = 'cast' | 'assign' | 'widen';

/** A DATE plus hours keeps the hours in HSQLDB. Here is each such sum, done as a TIMESTAMP. */
export const withTimeOfDay = new WeakMap<Scalar, Scalar>();

export function isUntyped({ type }: Scalar): boolean {
  return type.kind === 'UNKNOWN';
}

export function needsType(position?: Span): never {
  return fail('42567', 'The type of this parameter or NULL is unknown: give it a CAST', position);
}

/** Gives `type` to a parameter or NULL that has none. Any other expression is left alone. */
export function typed(scalar: Scalar, type: SqlType, scope: Scope): Scalar {
  if (!isUntyped(scalar) || type.kind === 'UNKNOWN') return scalar;
  const { parameters } = scope.binder.surroundings;
  if (scalar.kind !== 'variable' || !parameters) return constant(null, type);
  return variable(scalar.slot, (parameters[scalar.slot] ??= type));
}

/** For places that ask for no type, where HSQLDB takes text. */
export function settled(scalar: Scalar, scope: Scope): Scalar {
  return typed(scalar, VARCHAR, scope);
}

/** The expression held as `type`. It keeps its own type if its values need no change. */
export function convert(scalar: Scalar, type: SqlType, mode: ConversionMode, scope: Scope): Scalar {
  const { element } = type;
  if (element && scalar.type.element?.kind === 'UNKNOWN') {
    if (scalar.kind === 'constant') return constant(scalar.value, type);
    if (scalar.kind === 'list') {
      return list(
        scalar.args.map((item) => convert(item, element, mode, scope)),
        type,
      );
    }
  }
  const precise = type.kind.startsWith('TIMESTAMP') ? withTimeOfDay.get(scalar) : undefined;
  const source = precise ?? typed(scalar, type, scope);
  if (type.kind === 'UNKNOWN') return source;
  const from = source.type;
  const apply = converter(from, type, mode, scope.context);
  if (!apply) return source;
  const usesSession = isZoned(from) || isZoned(type) || from.kind === 'TIME';
  return folded(call(mode, type, [source], apply, { varies: usesSession ? 'session' : undefined }));
}

/** For a column. What does not fit is a fault only when such a value, and not NULL, is to be stored. */
export function convertToStore(
  scalar: Scalar,
  type: SqlType,
  scope: Scope,
  position: Span,
): Scalar {
  try {
    return at(position, () => convert(scalar, type, 'assign', scope));
  } catch (error) {
    if (!(error instanceof SqlError) || !/^(22|42561)/.test(error.sqlState)) throw error;
    const refuse = (): never => fail(error.sqlState, error.message, error.position);
    return call('misfit', type, [scalar], refuse, { varies: 'always' });
  }
}

/** The same values under another type that holds them alike. */
export function relabel(scalar: Scalar, type: SqlType): Scalar {
  if (scalar.type === type) return scalar;
  if (scalar.kind === 'constant') return constant(scalar.value, type);
  return call('as', type, [scalar], (value: Value) => value);
}

/** Like `convert`, and the result has exactly `type`. */
export function convertTo(
  scalar: Scalar,
  type: SqlType,
  mode: ConversionMode,
  scope: Scope,
): Scalar {
  const converted = convert(scalar, type, mode, scope);
  const same = sameType(converted.type, type) && converted.type.collation === type.collation;
  return same ? converted : relabel(converted, type);
}

export function commonTypeOf(items: readonly { type: SqlType }[], scope: Scope): SqlType {
  return items.reduce((type, item) => commonType(type, item.type, scope.context.rules), UNKNOWN);
}

export function asCondition(scalar: Scalar, scope: Scope, position?: Span): Scalar {
  const isParameter = scalar.kind === 'variable' && isUntyped(scalar);
  const condition = isParameter ? typed(scalar, BOOLEAN, scope) : scalar;
  if (condition.type.kind === 'BOOLEAN') return condition;
  return fail('42568', 'A condition is needed here, and this is not true or false', position);
}
