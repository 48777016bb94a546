// SET, SELECT ... INTO and GET DIAGNOSTICS.
import type { Assignment } from '../../syntax/tree/change.ts';
import type { Expression } from '../../syntax/tree/expression.ts';
import type { GetDiagnostics, SetVariables } from '../../syntax/tree/procedural.ts';
import type { Query, QueryBody } from '../../syntax/tree/query.ts';
import { type Span, fail } from '../../types/errors.ts';
import { BOOLEAN, INTEGER, type SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import { compileExpression, compileQuery } from '../compile.ts';
import { compileDefault } from '../dml/defaults.ts';
import { UNASSIGNED } from './frame.ts';
import { type Site, type Target, assigning, compileValue, requireSameFamily } from './targets.ts';

type Action = (values: Value[]) => void;
/** Gives a value for each target, or null to leave them as they are. */
type Source = (values: Value[]) => Row | null;

function elementTarget(array: Target, index: Expression, site: Site): Target {
  const { element, precision: capacity } = array.type;
  if (!element) fail('42581', 'Only an array has elements', index);
  const { evaluate } = compileExpression(index, site.context, site.surroundings, INTEGER);
  return {
    ...array,
    type: element,
    place: index,
    write(values, value): void {
      const [position, old] = [evaluate(values) as number | null, array.read(values)];
      if (position === null || position < 1 || position > capacity) {
        fail('2202E', `The array cannot have an element ${position ?? 'NULL'}`, index);
      }
      if (old === null || old === UNASSIGNED) fail('2200E', 'The array is NULL', index);
      const items = (old as Value[]).slice();
      while (items.length < position) items.push(null);
      items[position - 1] = value;
      array.write(values, items);
    },
  };
}

function requireDistinct(targets: readonly Target[], span: Span): void {
  if (new Set(targets.map(({ place }) => place)).size < targets.length) {
    fail('42579', 'A variable is assigned twice', span);
  }
}

function wrongCount(targets: number, values: number, sqlState: string, span: Span): never {
  return fail(sqlState, `There are ${targets} targets but ${values} values`, span);
}

/** The one row of a query, converted for the targets. */
function singleRow(query: Query, targets: readonly Target[], site: Site, isSet: boolean): Source {
  const { context, surroundings } = site;
  const compiled = compileQuery(query, context, surroundings);
  const types = compiled.columns.map(({ type }) => type);
  if (types.length !== targets.length) {
    wrongCount(targets.length, types.length, isSet ? '42546' : '42564', query);
  }
  const converters = targets.map(({ type, column }, index) => {
    if (isSet && !column) requireSameFamily(types[index], type, '42561', query);
    return assigning(types[index], type, context, query);
  });
  return (values) => {
    const rows = compiled.rows(values);
    if (rows.length > 1) fail('21000', 'The query gave more than one row', query);
    return rows.length === 0 ? null : converters.map((convert, index) => convert(rows[0][index]));
  };
}

function compileItem(node: Expression, target: Target, site: Site): (values: Value[]) => Value {
  const { type, column, relation } = target;
  if (node.kind === 'default') {
    const hasDefault = column?.type === type && relation?.kind === 'table';
    return hasDefault ? compileDefault(site.context, relation, column) : () => null;
  }
  if (!column) return compileValue(node, type, site, 'assigned');
  if (node.kind !== 'literal')
    return compileExpression(node, site.context, site.surroundings, type).evaluate;
  // A literal that does not fit fails only if it is reached.
  const convert = assigning(node.type, type, site.context, node);
  return () => convert(node.value);
}

function compileSource(value: Expression, targets: readonly Target[], site: Site): Source {
  if (value.kind === 'subquery') {
    const source = singleRow(value.query, targets, site, true);
    // Without a row, variables keep their values, but a trigger's columns become NULL.
    return targets[0].column ? (values) => source(values) ?? targets.map(() => null) : source;
  }
  const nodes = value.kind === 'row' ? value.items : [value];
  if (nodes.length !== targets.length) wrongCount(targets.length, nodes.length, '42546', value);
  const items = nodes.map((node, index) => compileItem(node, targets[index], site));
  return (values) => items.map((item) => item(values));
}

function writeAll(targets: readonly Target[], row: Row | null, values: Value[]): void {
  if (row) targets.forEach((target, index) => target.write(values, row[index]));
}

function targetsOf({ targets }: Pick<Assignment, 'targets'>, site: Site): Target[] {
  return targets.map(({ column, index }) =>
    index ? elementTarget(site.target(column), index, site) : site.target(column),
  );
}

/** All values are worked out before any is assigned. */
export function compileSet(node: SetVariables, site: Site): Action {
  const { assignments } = node;
  const groups = assignments.map((assignment) => targetsOf(assignment, site));
  const all = groups.flat();
  const columns = all.filter(({ column }) => column).length;
  requireDistinct(all, node);
  if (columns > 0 && columns < all.length) {
    fail('0U000', "Assign variables and a row's columns in separate statements", node);
  }
  if (columns === 0 && groups.length > 1) {
    fail('42602', 'To assign several variables at once, write SET (a, b) = (x, y)', node);
  }
  const { value } = assignments[0];
  if (all.length === 1 && value.kind !== 'subquery' && value.kind !== 'row') {
    const [{ write }, evaluate] = [all[0], compileItem(value, all[0], site)];
    return (values) => write(values, evaluate(values));
  }
  const sources = assignments.map((each, index) => compileSource(each.value, groups[index], site));
  return (values) => {
    const rows = sources.map((source) => source(values));
    rows.forEach((row, index) => writeAll(groups[index], row, values));
  };
}

function intoOf(body: QueryBody): Assignment['targets'] | undefined {
  if (body.kind === 'query') return intoOf(body.body);
  if (body.kind === 'set-operation') return intoOf(body.left);
  if (body.kind !== 'select') return undefined;
  return body.into?.map((column, place) => ({ column, index: body.intoIndexes?.[place] }));
}

/** What it gives says whether there was a row. */
export function compileSelectInto(query: Query, site: Site): (values: Value[]) => boolean {
  const names = intoOf(query) ?? fail('42581', 'A query that stands alone here needs INTO', query);
  const targets = targetsOf({ targets: names }, site);
  requireDistinct(targets, query);
  const source = singleRow(query, targets, site, false);
  return (values) => {
    const row = source(values);
    writeAll(targets, row, values);
    return row !== null;
  };
}

export function compileDiagnostics({ items }: GetDiagnostics, site: Site): Action {
  const { context } = site;
  const actions = items.map(({ target: name, item }): Action => {
    const { type, write } = site.target(name);
    const from: SqlType = item === 'MORE' ? BOOLEAN : INTEGER;
    requireSameFamily(from, type, '42561', name);
    const convert = assigning(from, type, context, name);
    return (values) => write(values, convert(item === 'MORE' ? false : context.state.lastRowCount));
  });
  return (values) => {
    for (const action of actions) action(values);
  };
}
