// BEGIN ATOMIC ... END, and what it declares.
import { emptySchema } from '../../catalog/catalog.ts';
import type { Column, Table } from '../../catalog/objects.ts';
import { layoutOf } from '../../catalog/table-layout.ts';
import { resolveTypeName } from '../../planner/binder/type-names.ts';
import { MemoryStore } from '../../storage/memory/memory-store.ts';
import { TableData } from '../../storage/table-data.ts';
import type {
  Block,
  Declaration,
  DeclareCursor,
  DeclareTable,
  DeclareVariables,
} from '../../syntax/tree/procedural.ts';
import type { TableElement } from '../../syntax/tree/table-definition.ts';
import { fail } from '../../types/errors.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { compileExpression, compileQuery } from '../compile.ts';
import { requireAllowedDefault } from '../ddl/stored-expressions.ts';
import { compileList } from './control-flow.ts';
import type { Step } from './frame.ts';
import { type Guard, checkConditions } from './handlers.ts';
import type { Cursor, Scope } from './scope.ts';
import type { Site } from './targets.ts';

type Place = Pick<Site, 'context' | 'surroundings'>;

/** The columns of a table variable or of a function's result: names and types alone. */
export function plainColumns(elements: readonly TableElement[], place: Place): Column[] {
  const names = new Set<string>();
  return elements.map((element) => {
    if (
      element.kind !== 'column-definition' ||
      !element.type ||
      element.constraints.length > 0 ||
      (element.default ?? element.generation)
    ) {
      return fail('42581', "A routine's own table has only columns' names and types", element);
    }
    const { name } = element.name;
    if (names.has(name)) fail('42504', `The column ${name} is named twice`, element.name);
    names.add(name);
    const { type } = resolveTypeName(element.type, place.context, place.surroundings);
    return { name, type, nullable: true };
  });
}

/** The type of declared variables, and the value that they start with. */
export function compileDeclaration(
  node: DeclareVariables,
  { context, surroundings }: Place,
): { type: SqlType; initial: (values: Value[]) => Value } {
  const { type } = resolveTypeName(node.type, context, surroundings);
  if (!node.default) return { type, initial: () => null };
  if (!surroundings.trusted) requireAllowedDefault(node.default, type, context);
  const { evaluate } = compileExpression(node.default, context, surroundings, type);
  // A literal that does not fit is a fault of the declaration.
  if (node.default.kind === 'literal') evaluate([]);
  return { type, initial: evaluate };
}

/** Its rows are the session's temporary ones, which are dropped when the body ends. */
function declareTable({ name, elements }: DeclareTable, scope: Scope): void {
  if (scope.findTable(name.name)) fail('42504', `The name ${name.name} is in use already`, name);
  if (scope.body.owner.kind === 'trigger') {
    fail('S1000', 'A trigger cannot declare a table: call a procedure that does', name);
  }
  const columns = plainColumns(elements, scope);
  const indexes = [{ name: name.name, columns: [], unique: true }];
  const layout = layoutOf({ columns, indexes }, scope.context.rules);
  const table: Table = {
    kind: 'table',
    schema: emptySchema('MODULE', scope.body.owner.schema.owner),
    name: name.name,
    storage: 'TEMPORARY',
    onCommit: 'PRESERVE',
    columns,
    indexes,
    constraints: [],
    referencedBy: [],
    triggers: [],
    data: new TableData(new MemoryStore(layout), null),
    readOnly: false,
  };
  scope.tables.set(name.name, table);
  scope.body.tableVariables.push(table);
}

function compileCursors(nodes: readonly DeclareCursor[], scope: Scope): Map<string, Cursor> {
  const cursors = new Map<string, Cursor>();
  for (const { name, query } of nodes) {
    if (cursors.has(name.name)) fail('42606', `The name ${name.name} is in use already`, name);
    const compiled = compileQuery(query, scope.context, scope.surroundings);
    const { columns } = compiled;
    cursors.set(name.name, (frame) => ({ columns, rows: compiled.rows(frame.values) }));
  }
  return cursors;
}

function declared<Kind extends Declaration['kind']>(
  { declarations }: Block,
  kind: Kind,
): Extract<Declaration, { kind: Kind }>[] {
  return declarations.filter(
    (node): node is Extract<Declaration, { kind: Kind }> => node.kind === kind,
  );
}

export function compileBlock(node: Block, parent: Scope): Step {
  const { transaction } = parent.context;
  const leave = Symbol('leave');
  // Cursors and handlers are compiled in `outer`: they see the block's tables but not its variables.
  const outer = parent.child({ name: node.label?.name, leave });
  outer.guard = null;
  const inner = outer.child();
  for (const table of declared(node, 'declare-table')) declareTable(table, outer);
  const variables = declared(node, 'declare-variables').flatMap((declaration) => {
    const { type, initial } = compileDeclaration(declaration, parent);
    for (const { name } of declaration.names) outer.hidden.add(name);
    return declaration.names.map((name) => ({
      slot: inner.declare(name, type, 'variable'),
      initial,
    }));
  });
  inner.cursors = compileCursors(declared(node, 'declare-cursor'), outer);
  const declarations = declared(node, 'declare-handler');
  checkConditions(declarations);
  const handlers = declarations.map(({ type, conditions, action }) => ({
    type,
    conditions,
    action: outer.body.statement(action, outer),
  }));
  const markSlot = outer.body.slotCount++;
  const guard: Guard = { handlers, leave, markSlot, outer: parent.guard };
  inner.guard = handlers.length > 0 ? guard : parent.guard;
  const run = compileList(node.body, inner);
  return (frame) => {
    const { values } = frame;
    values[markSlot] = transaction.size;
    for (const { slot, initial } of variables) values[slot] = initial(values);
    const jump = run(frame);
    return jump === leave ? undefined : jump;
  };
}
