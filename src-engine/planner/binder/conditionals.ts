import { sameType } from '../../types/describe.ts';
import { fail } from '../../types/errors.ts';
import { type SqlType, VARCHAR, isText, sqlType } from '../../types/sql-type.ts';
import { NULL, type Scalar, and, isNull, not, or } from '../scalar.ts';
import { compare } from './comparisons.ts';
import { asCondition, commonTypeOf, convert, isUntyped, needsType, settled } from './conversion.ts';
import { withinBounds } from './expansion.ts';
import type { Scope } from './scope.ts';

type Conditional = (args: Scalar[], scope: Scope) => Scalar;
type Branch = readonly [when: Scalar, result: Scalar];

function resultType(results: readonly Scalar[], scope: Scope): SqlType {
  const type = commonTypeOf(results, scope);
  if (type.kind === 'ROW') fail('42565', 'A row is not allowed here');
  return type.kind === 'UNKNOWN' ? needsType() : type;
}

/** CASE. Without `type` the results take their common type. */
export function choose(
  branches: readonly Branch[],
  otherwise: Scalar,
  scope: Scope,
  type?: SqlType,
): Scalar {
  const common = type ?? resultType([...branches.map(([, result]) => result), otherwise], scope);
  const as = (result: Scalar): Scalar => convert(result, common, type ? 'cast' : 'assign', scope);
  const args = [...branches.flatMap(([when, result]) => [when, as(result)]), as(otherwise)];
  return withinBounds({ kind: 'case', type: common, args });
}

export function firstPresent(values: readonly Scalar[], scope: Scope, type?: SqlType): Scalar {
  const common = type ?? resultType(values, scope);
  const args = values.map((value) => convert(value, common, type ? 'cast' : 'assign', scope));
  return { kind: 'coalesce', type: common, args };
}

/** The type of the first result that has one. Text is not held to its length. */
function leadingType(results: readonly Scalar[]): SqlType {
  const type = results.find((result) => !isUntyped(result))?.type ?? needsType();
  const isMixed = results.some((result) => !isUntyped(result) && !sameType(result.type, type));
  return isMixed && isText(type)
    ? {
        ...sqlType(
          'VARCHAR',
          Math.max(VARCHAR.precision, ...results.map((each) => each.type.precision)),
        ),
        collation: type.collation,
      }
    : type;
}

function extreme(operator: '<' | '>'): Conditional {
  return (args, scope) => {
    const type = resultType(args, scope);
    const values = args.map((value) => convert(value, type, 'assign', scope));
    const beats = (value: Scalar, other: Scalar): Scalar =>
      or([isNull(other), compare(`${operator}=`, value, other, scope)]);
    const branches = values
      .slice(0, -1)
      .map((value, index): Branch => [
        and([not(isNull(value)), ...values.slice(index + 1).map((other) => beats(value, other))]),
        value,
      ]);
    return choose(branches, values[values.length - 1], scope);
  };
}

function decode([operand, ...rest]: Scalar[], scope: Scope): Scalar {
  const branches: Branch[] = [];
  for (let index = 0; index + 1 < rest.length; index += 2) {
    branches.push([compare('same', operand, rest[index], scope), rest[index + 1]]);
  }
  return choose(branches, rest.length % 2 === 1 ? rest[rest.length - 1] : NULL, scope);
}

const replaceNull: Conditional = (args, scope) => firstPresent(args, scope, leadingType(args));

/** Functions that evaluate only some of their arguments, with the least and most that they take. */
const CONDITIONALS: ReadonlyMap<string, readonly [number, number, Conditional]> = new Map([
  ['COALESCE', [2, Infinity, (args, scope) => firstPresent(args, scope)]],
  ['IFNULL', [2, 2, replaceNull]],
  ['ISNULL', [2, 2, replaceNull]],
  ['NVL', [2, 2, replaceNull]],
  [
    'NVL2',
    [
      3,
      3,
      ([test, present, absent], scope) =>
        choose(
          [[isNull(settled(test, scope)), absent]],
          present,
          scope,
          leadingType([present, absent]),
        ),
    ],
  ],
  ['NULLIF', [2, 2, ([a, b], scope) => choose([[compare('=', a, b, scope), NULL]], a, scope)]],
  [
    'CASEWHEN',
    [3, 3, ([test, yes, no], scope) => choose([[asCondition(test, scope), yes]], no, scope)],
  ],
  ['DECODE', [3, Infinity, decode]],
  ['GREATEST', [1, Infinity, extreme('>')]],
  ['LEAST', [1, Infinity, extreme('<')]],
]);

export function findConditional(name: string): Conditional | undefined {
  const entry = CONDITIONALS.get(name);
  if (!entry) return undefined;
  const [least, most, build] = entry;
  return (args, scope) =>
    args.length < least || args.length > most
      ? fail('42581', `${name} does not take ${args.length} arguments`)
      : build(args, scope);
}
