import { notFound } from '../../catalog/lookup.ts';
import type { Column, Table } from '../../catalog/objects.ts';
import { spellDeclared } from '../../syntax/identifiers.ts';
import type { ColumnReference } from '../../syntax/tree/expression.ts';
import { type Span, fail } from '../../types/errors.ts';
import { fullName } from '../../catalog/script/spelling.ts';
import { type Scalar, read, variable } from '../scalar.ts';
import type { BoundColumn, Range, Scope } from './scope.ts';

/** Whether `[[catalog.]schema.]name` names the range. */
export function isNamed(
  range: Pick<Range, 'name' | 'relation'>,
  qualifier: readonly string[],
  scope: Scope,
): boolean {
  const [name, schema, catalog] = qualifier.toReversed();
  if (range.name !== name) return false;
  if (catalog !== undefined && catalog !== scope.context.catalog.name) return false;
  if (schema === undefined) return true;
  const home = range.relation?.schema.name;
  return home === schema || (home === 'MODULE' && schema === 'SESSION');
}

function findInScope(
  scope: Scope,
  parts: readonly string[],
  position: Span,
): BoundColumn | undefined {
  const name = parts[parts.length - 1];
  const qualifier = parts.slice(0, -1);
  const candidates =
    qualifier.length === 0
      ? scope.columns
      : scope.ranges.flatMap((range) => (isNamed(range, qualifier, scope) ? range.columns : []));
  const matches = candidates.filter((column) => column.named && column.name === name);
  if (matches.length > 1 && scope.context.rules.enforceReferences) {
    fail('42580', `More than one table has a column ${name}: say which`, position);
  }
  return matches[0];
}

export function findColumn(node: ColumnReference, scope: Scope): BoundColumn | undefined {
  const parts = node.parts.map(({ name }) => name);
  for (const outer of scope.chain()) {
    const column = findInScope(outer, parts, node);
    if (column) return column;
  }
  return undefined;
}

/** A column of the row that a check or a generated column is evaluated on. */
function rowColumn(table: Table, column: Column, scope: Scope, position?: Span): Scalar {
  const { recorder } = scope.binder.surroundings;
  recorder?.referToColumn(table, column);
  if (position) recorder?.rewrite(position, () => `${fullName(table)}.${spellDeclared(column)}`);
  return variable(table.columns.indexOf(column), column.type);
}

function findOutside(node: ColumnReference, parts: string[], scope: Scope): Scalar | undefined {
  const { row, findVariable } = scope.binder.surroundings;
  const qualifier = parts.slice(0, -1);
  if (
    row &&
    (qualifier.length === 0 || isNamed({ name: row.name, relation: row }, qualifier, scope))
  ) {
    const column = row.columns.find(({ name }) => name === parts.at(-1));
    if (column) return rowColumn(row, column, scope, node);
  }
  const found = findVariable?.(parts);
  if (found) return variable(found.slot, found.type);
  const { recorder, trusted } = scope.binder.surroundings;
  if (parts.length > 1 || recorder || trusted) return undefined;
  const own = scope.context.state.variables.get(parts[0]);
  return own && { kind: 'session-variable', type: own.type, variable: own, args: [] };
}

/** A name in an expression: a column of this query or an outer one, or else a variable. */
export function bindColumn(node: ColumnReference, scope: Scope): Scalar {
  const parts = node.parts.map(({ name }) => name);
  const aliased = parts.length === 1 ? scope.aliases?.get(parts[0]) : undefined;
  if (aliased) return aliased;
  const column = findColumn(node, scope);
  if (!column) return findOutside(node, parts, scope) ?? notFound(parts.join('.'), node);
  column.use?.();
  if (parts.length > 2 && column.origin) {
    const { relation, column: own } = column.origin;
    const spell = (): string => `${fullName(relation)}.${spellDeclared(own)}`;
    scope.binder.surroundings.recorder?.rewrite(node, spell);
  }
  return read(column.field);
}
