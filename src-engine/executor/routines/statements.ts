// The statements of a body.
import { findRelation, notFound, spellName } from '../../catalog/lookup.ts';
import { isSystemSchema } from '../../catalog/system-names.ts';
import type { SchemaObject } from '../../catalog/objects.ts';
import type { Routine } from '../../catalog/routines.ts';
import { SYSTEM_USER } from '../../catalog/security/checks.ts';
import type { Change } from '../../syntax/tree/change.ts';
import type { QualifiedName } from '../../syntax/tree/names.ts';
import type { CallStatement, ProceduralStatement } from '../../syntax/tree/procedural.ts';
import type { Query } from '../../syntax/tree/query.ts';
import { at, fail } from '../../types/errors.ts';
import { VARCHAR } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { compileExpression } from '../compile.ts';
import { tableOf, truncateRows } from '../ddl/truncate.ts';
import { compileChange } from '../dml/compile-change.ts';
import { compileDiagnostics, compileSelectInto, compileSet } from './assignments.ts';
import { compileBlock } from './blocks.ts';
import {
  type StatementNode,
  compileBranches,
  compileFor,
  compileJump,
  compileLoop,
} from './control-flow.ts';
import { Signal, type Step } from './frame.ts';
import { guarded } from './handlers.ts';
import { compileProcedureCall, findProcedure } from './procedure-call.ts';
import { compileReturn } from './returns.ts';
import type { Scope } from './scope.ts';

type Compilers = {
  readonly [Kind in ProceduralStatement['kind']]: (node: StatementNode<Kind>, scope: Scope) => Step;
};

const ACCESS_LEVELS: Routine['dataAccess'][] = [
  'NO SQL',
  'CONTAINS SQL',
  'READS SQL DATA',
  'MODIFIES SQL DATA',
];

/** Whether using the object needs READS or MODIFIES SQL DATA. Temporary rows are free to use. */
export function holdsSqlData(object: SchemaObject): boolean {
  if (isSystemSchema(object.schema)) return false;
  return object.kind === 'view' || (object.kind === 'table' && object.storage !== 'TEMPORARY');
}

function requireAccess(
  needed: Routine['dataAccess'],
  sqlState: string,
  name: QualifiedName,
  scope: Scope,
): void {
  const { dataAccess, owner } = scope.body;
  if (ACCESS_LEVELS.indexOf(dataAccess) >= ACCESS_LEVELS.indexOf(needed)) return;
  if (scope.context.state.user === SYSTEM_USER) return;
  const use = `${spellName(name)} this way`;
  if (owner.kind === 'trigger')
    fail(sqlState, `A BEFORE trigger changes no data, so it cannot use ${use}`, name);
  if (owner.kind === 'function' && needed === 'MODIFIES SQL DATA') {
    fail(sqlState, `A function changes no data, so it cannot use ${use}`, name);
  }
  fail(sqlState, `To use ${use}, declare ${owner.name} with ${needed}`, name);
}

function plain(action: (values: Value[]) => void): Step {
  return (frame) => {
    action(frame.values);
    return undefined;
  };
}

function compileDataChange(node: Change, scope: Scope): Step {
  const { context, surroundings } = scope;
  const run = compileChange(node, context, surroundings);
  const name = node.kind === 'insert' ? node.table : node.table.name;
  const isOwn = name.schema === undefined && scope.findTable(name.name);
  const relation = isOwn ? undefined : findRelation(context, name);
  if (relation && holdsSqlData(relation)) requireAccess('MODIFIES SQL DATA', '42608', name, scope);
  return (frame) => {
    const count = run(frame.values).updateCount ?? 0;
    context.state.lastRowCount = count;
    if (count === 0) frame.foundNothing = true;
    return undefined;
  };
}

function compileTruncate(node: StatementNode<'truncate'>, scope: Scope): Step {
  const { context, surroundings } = scope;
  const { name } = node;
  if (node.commit || node.versioningTo) fail('42602', 'A routine cannot commit', node);
  const own = name.schema === undefined ? scope.findTable(name.name) : undefined;
  const table = own ?? tableOf(context, node, surroundings.trusted);
  if (!own) surroundings.recorder?.refer(table, name);
  if (holdsSqlData(table)) requireAccess('MODIFIES SQL DATA', '42608', name, scope);
  return () => void truncateRows(node, context, table);
}

function compileInto(node: Query, scope: Scope): Step {
  const found = compileSelectInto(node, scope);
  return (frame) => {
    if (!found(frame.values)) frame.foundNothing = true;
    return undefined;
  };
}

function compileCall({ expression }: CallStatement, scope: Scope): Step {
  if (expression.kind !== 'call') fail('42501', 'Only a procedure can be called here', expression);
  const { name } = expression;
  const procedure = findProcedure(expression, scope) ?? notFound(spellName(name), name);
  const call = compileProcedureCall(expression, procedure, scope);
  requireAccess(procedure.dataAccess, '42602', name, scope);
  return (frame) => {
    if (call(frame.values).foundNothing) frame.foundNothing = true;
    return undefined;
  };
}

function compileSignal(node: StatementNode<'signal'>, { context, surroundings }: Scope): Step {
  const { sqlState } = node;
  const message = node.message && compileExpression(node.message, context, surroundings, VARCHAR);
  return ({ handling, values }) => {
    const state = sqlState ?? handling?.sqlState ?? fail('0K000', 'RESIGNAL is not in a handler');
    const usual = node.resignal && handling ? handling.message : `A routine signalled ${state}`;
    throw new Signal(state, (message?.evaluate(values) as string | null) ?? usual);
  };
}

function compileOpen({ cursor: name }: StatementNode<'open'>, scope: Scope): Step {
  const { owner } = scope.body;
  requireAccess('READS SQL DATA', '42602', name, scope);
  const cursor = scope.cursors.get(name.name);
  if (!cursor) fail('34000', `This block declares no cursor ${name.name}`, name);
  return (frame) => {
    if (owner.kind !== 'procedure' || owner.dynamicResultSets === 0) {
      fail('S1000', 'Only a procedure with DYNAMIC RESULT SETS can open a cursor');
    }
    frame.tables = [...frame.tables, cursor(frame)];
    return undefined;
  };
}

const COMPOUND = {
  block: compileBlock,
  if: compileBranches,
  'case-statement': compileBranches,
  loop: compileLoop,
  while: compileLoop,
  repeat: compileLoop,
  for: compileFor,
} satisfies Partial<Compilers>;

const COMPILERS: Compilers = {
  ...COMPOUND,
  query: compileInto,
  insert: compileDataChange,
  update: compileDataChange,
  delete: compileDataChange,
  merge: compileDataChange,
  truncate: compileTruncate,
  'set-variables': (node, scope) => plain(compileSet(node, scope)),
  'get-diagnostics': (node, scope) => plain(compileDiagnostics(node, scope)),
  'call-statement': compileCall,
  leave: compileJump,
  iterate: compileJump,
  return: compileReturn,
  signal: compileSignal,
  open: compileOpen,
};

export function compileStatement(node: ProceduralStatement, scope: Scope): Step {
  const compile = COMPILERS[node.kind] as (node: ProceduralStatement, scope: Scope) => Step;
  const step = at(node, () => compile(node, scope));
  const { guard, context } = scope;
  return guard ? guarded(step, guard, !(node.kind in COMPOUND), context.transaction) : step;
}
