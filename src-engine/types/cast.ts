import type { Conversion, ConversionMode, Converter, Step } from './conversion.ts';
import { toBoolean, toNumber } from './convert-number.ts';
import { toBinary, toBits, toText, toUuid } from './convert-string.ts';
import { toDateTime, toInterval } from './convert-time.ts';
import { elementOf, membersOf, typeDefinition, typeName } from './describe.ts';
import { NEUTRAL_ENVIRONMENT, type TypeEnvironment } from './environment.ts';
import { fail } from './errors.ts';
import { familyOf } from './family.ts';
import { isBit, isExactNumber, isNumber, isText, type SqlType } from './sql-type.ts';
import type { Value } from './value.ts';

export type { ConversionMode, Converter } from './conversion.ts';

function toArray(conversion: Conversion): Step {
  const { from, to, mode } = conversion;
  if (from.kind !== 'ARRAY') return undefined;
  // Not even CAST cuts an element.
  const convert = step({
    ...conversion,
    from: elementOf(from),
    to: elementOf(to),
    mode: mode === 'widen' ? mode : 'assign',
  });
  if (convert === undefined || (convert === null && mode === 'widen')) return convert;
  return (value) => {
    const items = value as Value[];
    if (items.length > to.precision && mode !== 'widen') {
      fail('2202F', `${items.length} elements are too many for ${typeDefinition(to)}`);
    }
    return convert ? items.map((item) => (item === null ? null : convert(item))) : items;
  };
}

function toRow(conversion: Conversion): Step {
  const sources = membersOf(conversion.from);
  const targets = membersOf(conversion.to);
  if (conversion.from.kind !== 'ROW' || sources.length !== targets.length) return undefined;
  const steps = targets.map((to, index) => step({ ...conversion, from: sources[index], to }));
  if (steps.includes(undefined)) return undefined;
  if (steps.every((convert) => convert === null)) return null;
  return (value) =>
    (value as Value[]).map((member, index) => {
      const convert = steps[index];
      return convert && member !== null ? convert(member) : member;
    });
}

function step(conversion: Conversion): Step {
  const { from, to } = conversion;
  if (from.kind === 'UNKNOWN') return null;
  switch (familyOf(to)) {
    case 'number':
      return toNumber(conversion);
    case 'text':
      return toText(conversion);
    case 'bytes':
      return (isBit(to) ? toBits : to.kind === 'UUID' ? toUuid : toBinary)(conversion);
    case 'date':
    case 'time':
      return toDateTime(conversion);
    case 'months':
    case 'seconds':
      return toInterval(conversion);
    case 'boolean':
      return toBoolean(conversion);
    case 'array':
      return toArray(conversion);
    case 'row':
      return toRow(conversion);
    case 'other':
      return from.kind === 'OTHER' ? null : undefined;
    case 'unknown':
      return null;
  }
}

/** Conversions that storing a value makes but CAST refuses. */
function isOnlyImplicit(from: SqlType, to: SqlType): boolean {
  if (to.kind === 'BLOB') return isText(from);
  if (to.kind === 'BOOLEAN' && isBit(from)) return from.precision !== 1;
  const isWhole = isExactNumber(from) && from.scale === 0;
  return (to.kind === 'BOOLEAN' || isBit(to)) && isNumber(from) && !isWhole;
}

export function canCast(from: SqlType, to: SqlType): boolean {
  const conversion = { from, to, mode: 'widen', environment: NEUTRAL_ENVIRONMENT } as const;
  return !isOnlyImplicit(from, to) && step(conversion) !== undefined;
}

/** HSQLDB's state for a value of the wrong type depends on where it was going. */
function refusalState(from: SqlType, to: SqlType, mode: ConversionMode): string {
  const isString = familyOf(from) === 'bytes' || isText(from);
  const toBytes = familyOf(to) === 'bytes' && to.kind !== 'BLOB';
  if (toBytes && (isString || mode === 'assign')) return '22501';
  if (mode === 'assign' && to.kind === 'BOOLEAN') return '22018';
  return mode === 'assign' && (to.kind === 'ARRAY' || to.kind === 'ROW') ? '42562' : '42561';
}

/**
 * Makes the conversion of a value from one type to another, or gives null if the value needs none.
 * A length or a precision is always checked on `assign` between equal types, because a parameter
 * has its column's type whatever its size.
 */
export function converter(
  from: SqlType,
  to: SqlType,
  mode: ConversionMode,
  environment: TypeEnvironment,
): Converter | null {
  const refused = mode === 'cast' && isOnlyImplicit(from, to);
  const convert = refused ? undefined : step({ from, to, mode, environment });
  if (convert !== undefined) return convert;
  const state = refusalState(from, to, mode);
  return fail(state, `${typeName(from)} cannot be converted to ${typeName(to)}`);
}
