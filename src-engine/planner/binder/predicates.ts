import type { Expression } from '../../syntax/tree/expression.ts';
import { collationOf } from '../../types/collation.ts';
import { fail } from '../../types/errors.ts';
import { likeMatcher, likePrefix } from '../../types/like.ts';
import { BOOLEAN, type SqlType, isBinary, isText, sqlType } from '../../types/sql-type.ts';
import { ValueSet } from '../../types/value-set.ts';
import type { Present, Value } from '../../types/value.ts';
import {
  FALSE,
  INTERNAL,
  type Scalar,
  and,
  call,
  constant,
  folded,
  isNull,
  list,
  not,
  or,
} from '../scalar.ts';
import {
  bindMembers,
  compareRows,
  meetingType,
  mismatchedRows,
  requireAlike,
} from './comparisons.ts';
import {
  asCondition,
  commonTypeOf,
  convert,
  isUntyped,
  needsType,
  settled,
  typed,
} from './conversion.ts';
import { withinBounds } from './expansion.ts';
import type { Scope } from './scope.ts';

export type NodeOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

const SHORT_LIST = 3;

export function bindCondition(node: Expression, scope: Scope): Scalar {
  return asCondition(scope.bind(node), scope, node);
}

export function bindIsNull({ operand, negated }: NodeOf<'is-null'>, scope: Scope): Scalar {
  const tests = bindMembers(operand, scope).map((member) => isNull(settled(member, scope)));
  return and(negated ? tests.map(not) : tests);
}

/** To HSQLDB 2.7.1, IS TRUE and IS FALSE of an unknown condition are unknown too. */
export function bindIsTruth({ operand, truth }: NodeOf<'is-truth'>, scope: Scope): Scalar {
  const condition = asCondition(typed(scope.bind(operand), BOOLEAN, scope), scope, operand);
  if (truth === null) return isNull(condition);
  return truth ? condition : not(condition);
}

export function bindBetween(node: NodeOf<'between'>, scope: Scope): Scalar {
  const [operand, low, high] = [node.operand, node.low, node.high].map((part) =>
    bindMembers(part, scope),
  );
  if (operand.length !== low.length || operand.length !== high.length) mismatchedRows();
  const value = operand.map((member, index) =>
    typed(member, (isUntyped(low[index]) ? high : low)[index].type, scope),
  );
  const within = (from: readonly Scalar[], to: readonly Scalar[]): Scalar =>
    and([compareRows('>=', value, from, scope), compareRows('<=', value, to, scope)]);
  return withinBounds(
    node.symmetric ? or([within(low, high), within(high, low)]) : within(low, high),
  );
}

/** `operand IN set`, where `values` is an array of values of `type`. */
export function memberOf(operand: Scalar, values: Scalar, type: SqlType, scope: Scope): Scalar {
  const { rules } = scope.context;
  const set = folded(
    call('set', INTERNAL, [values], (all: Value[]) => new ValueSet(all, type, rules)),
  );
  const args = [convert(operand, type, 'widen', scope), set];
  return { kind: 'member', type: BOOLEAN, operandType: type, args };
}

export function bindInList(node: NodeOf<'in-list'>, scope: Scope): Scalar {
  const operand = bindMembers(node.operand, scope);
  const test = inList(operand, node, scope);
  const { row, domainValue } = scope.binder.surroundings;
  if (!row && !domainValue) return test;
  // In HSQLDB's checks, a NULL in the list does not excuse a value that is not listed.
  const noValue = or(operand.map((member) => isNull(settled(member, scope))));
  const listed: Scalar = { kind: 'coalesce', type: BOOLEAN, args: [test, FALSE] };
  return { kind: 'case', type: BOOLEAN, args: [noValue, constant(null, BOOLEAN), listed] };
}

function inList(operand: readonly Scalar[], node: NodeOf<'in-list'>, scope: Scope): Scalar {
  const rows = node.items.map((item) => bindMembers(item, scope));
  if (rows.some((row) => row.length !== operand.length)) mismatchedRows();
  const listTypes = operand.map((_, index) =>
    commonTypeOf(
      rows.map((row) => row[index]),
      scope,
    ),
  );
  const left = operand.map((member, index) => typed(member, listTypes[index], scope));
  left.forEach(({ type }, index) => {
    const isSpelledUuid = [type, listTypes[index]].some(({ kind }) => kind === 'UUID');
    if (!isSpelledUuid) requireAlike(type, listTypes[index], '42562', scope);
  });
  const isFixed = ([item]: readonly Scalar[]): boolean =>
    item.kind === 'constant' || item.kind === 'variable';
  if (left.length > 1 || rows.length === 1 || (rows.length <= SHORT_LIST && !rows.every(isFixed))) {
    return or(rows.map((row) => compareRows('=', left, row, scope)));
  }
  const type = meetingType(left[0].type, listTypes[0], scope);
  const items = rows.map(([item]) =>
    convert(typed(item, left[0].type, scope), type, 'widen', scope),
  );
  return memberOf(left[0], list(items), type, scope);
}

function likeType(operand: Scalar, pattern: Scalar): SqlType {
  if (isUntyped(pattern) && pattern.kind === 'constant') needsType();
  const types = [operand, pattern].filter((side) => !isUntyped(side)).map(({ type }) => type);
  if (types.length === 0) needsType();
  if (types.every(isBinary)) return sqlType('VARBINARY');
  if (
    types.some(isBinary) ||
    !types.some(isText) ||
    (!isUntyped(pattern) && !isText(pattern.type))
  ) {
    fail('42563', 'LIKE compares text with text, or bytes with bytes');
  }
  return { ...sqlType('VARCHAR'), collation: operand.type.collation ?? pattern.type.collation };
}

/** Whether HSQLDB works it out while it compiles: operators and casts on constants, but no CASE. */
function isFixed(scalar: Scalar): boolean {
  if (scalar.kind === 'call') return !scalar.varies && scalar.args.every(isFixed);
  const isOperator = ['compare', 'and', 'or', 'not', 'is-null'].includes(scalar.kind);
  return scalar.kind === 'constant' || (isOperator && scalar.args.every(isFixed));
}

export function bindLike(node: NodeOf<'like'>, scope: Scope): Scalar {
  const { rules } = scope.context;
  const [operand, pattern] = [scope.bind(node.operand), scope.bind(node.pattern)];
  const type = likeType(operand, pattern);
  if (rules.enforceTypes && isText(type) && !isUntyped(operand) && !isText(operand.type)) {
    fail('42562', 'LIKE needs text on both sides');
  }
  // HSQLDB takes this for IS NOT NULL, which is never unknown.
  if (pattern.kind === 'constant' && pattern.value === '%' && !isFixed(operand)) {
    return not(isNull(settled(operand, scope)));
  }
  const parts = [pattern, ...(node.escape ? [scope.bind(node.escape)] : [])];
  const args = parts.map((part) => convert(part, type, 'widen', scope));
  const value = convert(operand, type, isText(operand.type) ? 'widen' : 'cast', scope);
  type Text = Parameters<typeof likeMatcher>[0];
  const matcherFor = (text: Text, escape?: Text): ((value: never) => boolean) =>
    likeMatcher(
      text,
      (escape ?? null) as string | null,
      type,
      rules,
      pattern.kind === 'constant' && operand.kind !== 'constant',
    );
  const known = args.flatMap((part) =>
    part.kind === 'constant' && part.value ? [part.value as Text] : [],
  );
  if (known.length === args.length) {
    const [text, escape] = known;
    const matches = matcherFor(text, escape);
    const { locale, ignoreCase } = collationOf(type, rules);
    const isPlain = typeof text === 'string' && !locale && !ignoreCase;
    // A pattern without wildcards also matches its text without the spaces at the end.
    const prefix = isPlain ? likePrefix(text, (escape ?? null) as string | null).trimEnd() : '';
    return call(`like ${JSON.stringify(known)}`, BOOLEAN, [value], matches, { prefix });
  }
  const matcher = call('pattern', INTERNAL, args, matcherFor);
  const test = (text: Present, matches: (value: Present) => boolean): boolean => matches(text);
  return call('like', BOOLEAN, [value, matcher], test);
}
