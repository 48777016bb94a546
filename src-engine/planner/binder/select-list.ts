import { notFound } from '../../catalog/lookup.ts';
import { spellIdentifier } from '../../syntax/identifiers.ts';
import type { SelectItem } from '../../syntax/tree/query.ts';
import { type Span, at, fail } from '../../types/errors.ts';
import { VARCHAR } from '../../types/sql-type.ts';
import { fullName } from '../../catalog/script/spelling.ts';
import { type Scalar, read } from '../scalar.ts';
import { findColumn, isNamed } from './columns.ts';
import { typed } from './conversion.ts';
import type { BoundColumn, Hints, Scope } from './scope.ts';

export interface Output extends Omit<BoundColumn, 'field' | 'use'> {
  readonly value: Scalar;
  readonly position: Span;
}

function spellColumn(column: BoundColumn, scope: Scope): string {
  const range = scope.ranges.find(
    ({ columns, merged }) => columns.includes(column) && !merged?.has(column),
  );
  const name = spellIdentifier(column.name);
  if (!range || range.name === null) return name;
  const isOwn =
    range.relation && scope.binder.surroundings.findRelation?.(range.name) === range.relation;
  return `${range.relation && !isOwn ? fullName(range.relation) : spellIdentifier(range.name)}.${name}`;
}

function expand(item: SelectItem & { kind: 'all-columns' }, scope: Scope): Output[] {
  const qualifier = item.qualifier.map(({ name }) => name);
  let { columns } = scope;
  if (qualifier.length > 0) {
    const range =
      scope.ranges.find((each) => isNamed(each, qualifier, scope)) ??
      notFound(qualifier.join('.'), item);
    columns = range.columns.filter((column) => !range.merged?.has(column));
  }
  const { recorder } = scope.binder.surroundings;
  const spelled = recorder ? columns.map((column) => spellColumn(column, scope)) : [];
  const canBeSpelled =
    columns.every(({ named }) => named) && new Set(spelled).size === columns.length;
  if (canBeSpelled && item.end > item.start) {
    recorder?.rewrite(item, () => columns.map((column) => spellColumn(column, scope)).join(','));
  }
  return columns.map(({ use, field, ...column }) => {
    if (use) at(item, use);
    return { ...column, value: read(field), position: item };
  });
}

export function bindSelectList(
  items: readonly SelectItem[],
  scope: Scope,
  hints?: Hints,
): Output[] {
  const outputs: Output[] = [];
  for (const item of items) {
    if (item.kind === 'all-columns') {
      if (item.qualifier.length === 0 && items.length > 1) {
        fail('42578', 'Beside other columns, * needs the name of its table, as in t.*', item);
      }
      outputs.push(...expand(item, scope));
      continue;
    }
    const { expression, alias } = item;
    const bound = scope.bind(expression);
    if (bound.type.kind === 'ROW') {
      fail(expression.kind === 'subquery' ? '42565' : '42564', 'A row is not allowed here', item);
    }
    const hint = hints?.[outputs.length];
    const known = hint && hint.kind !== 'UNKNOWN' ? hint : undefined;
    const value = bound.kind === 'variable' ? typed(bound, known ?? VARCHAR, scope) : bound;
    const column = expression.kind === 'column' ? findColumn(expression, scope) : undefined;
    const written = expression.kind === 'column' ? expression.parts.at(-1)?.name : undefined;
    const name =
      alias?.name ?? written ?? (expression.kind === 'row-number' ? 'ROWNUM' : undefined);
    outputs.push({
      name: name ?? `C${outputs.length + 1}`,
      named: name !== undefined,
      quoted: alias ? alias.quoted : column?.quoted,
      nullable: column?.nullable ?? true,
      origin: column?.origin,
      value,
      position: item,
    });
  }
  return outputs;
}
