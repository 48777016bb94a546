// The procedural statements that a session may run by themselves.
import { findRoutines } from '../../catalog/lookup.ts';
import { chooseRoutine } from '../../planner/binder/routine-call.ts';
import type { Call, ColumnReference } from '../../syntax/tree/expression.ts';
import type { CallStatement, DeclareVariables } from '../../syntax/tree/procedural.ts';
import { at, fail } from '../../types/errors.ts';
import { UNKNOWN } from '../../types/sql-type.ts';
import { type Compilation, type Executable, rowsOf } from '../command.ts';
import { compileExpression } from '../compile.ts';
import type { Context } from '../context.ts';
import { compileDeclaration } from './blocks.ts';
import { compileProcedureCall, findProcedure } from './procedure-call.ts';
import { type Site, type Target, compileValue } from './targets.ts';

const CALL_LABEL = '@p0';

export function sessionSite({
  context,
  parameters,
}: Pick<Compilation, 'context' | 'parameters'>): Site {
  function findVariable({ parts }: ColumnReference): Target | undefined {
    const variable = parts.length === 1 ? context.state.variables.get(parts[0].name) : undefined;
    if (!variable) return undefined;
    return {
      type: variable.type,
      place: variable,
      read: () => variable.value,
      write(_values, value): void {
        variable.value = value;
      },
    };
  }

  function target(node: ColumnReference): Target {
    const name = node.parts.map((part) => part.name).join('.');
    return findVariable(node) ?? fail('42501', `There is no variable or setting ${name}`, node);
  }

  return { context, surroundings: { parameters }, target, outArgument: findVariable };
}

export function declareVariables(node: DeclareVariables, context: Context): void {
  const { variables } = context.state;
  const { type, initial } = compileDeclaration(node, { context, surroundings: {} });
  const names = new Set<string>();
  for (const each of node.names) {
    if (variables.has(each.name) || names.has(each.name)) {
      fail('42504', `The variable ${each.name} is declared already`, each);
    }
    names.add(each.name);
  }
  const value = initial([]);
  for (const name of names) variables.set(name, { type, value });
  context.forgetPlans();
}

/** As in HSQLDB, the columns are those of the query that the function returned. */
function compileTableCall(call: Call, site: Site): Executable | undefined {
  const { context, surroundings } = site;
  const functions = findRoutines(context, call.name).filter(({ kind }) => kind === 'function');
  const nodes = call.args.filter((node) => node.kind !== 'keyword');
  if (!functions.some(({ returnsTable }) => returnsTable)) return undefined;
  const types = nodes.map((node) => {
    if (node.kind === 'literal') return node.type;
    return node.kind === 'parameter'
      ? UNKNOWN
      : compileExpression(node, context, surroundings).type;
  });
  const routine = chooseRoutine(functions, types, context, call.name);
  if (!routine.returnsTable) return undefined;
  at(call.name, () => context.authorize('EXECUTE', routine));
  const declared = routine.returnsTable.map(({ name, type }) => ({
    label: name,
    type,
    nullable: true,
  }));
  const args = nodes.map((node, index) =>
    compileValue(node, routine.parameters[index].type, site, 'assigned'),
  );
  return (values) => {
    const inputs = args.map((evaluate) => evaluate(values));
    if (!routine.calledOnNull && inputs.includes(null)) return { rows: rowsOf(declared, []) };
    const table = context.routines.invoke(routine, inputs).tables.at(0);
    if (!table) fail('2F005', `${routine.name} ended without RETURN`);
    return { rows: rowsOf(table.columns, table.rows) };
  };
}

/** A procedure answers with a count of 0, and its cursors follow as further results. */
function compileRoutineCall(call: Call, site: Site): Executable | undefined {
  const procedure = findProcedure(call, site);
  if (!procedure) return compileTableCall(call, site);
  const run = compileProcedureCall(call, procedure, site);
  return (values) => ({
    updateCount: 0,
    moreRows: run(values).tables.map(({ columns, rows }) => rowsOf(columns, rows)),
  });
}

export function compileCall({ expression }: CallStatement, compilation: Compilation): Executable {
  const site = sessionSite(compilation);
  const call = expression.kind === 'call' ? compileRoutineCall(expression, site) : undefined;
  if (call) return call;
  const { type, evaluate } = compileExpression(expression, site.context, site.surroundings);
  if (type.kind === 'ROW') fail('42561', 'CALL gives one value: use VALUES for a row', expression);
  const columns = [{ label: CALL_LABEL, type, nullable: true }];
  compilation.describe?.(columns);
  return (values) => ({ rows: rowsOf(columns, [[evaluate(values)]]) });
}
