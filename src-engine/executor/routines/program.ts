import type { Table } from '../../catalog/objects.ts';
import type { Routine, Trigger } from '../../catalog/routines.ts';
import { routineDefinition, triggerDefinition } from '../../catalog/script/routines.ts';
import type { Recorder } from '../../planner/recorder.ts';
import { parseStatements } from '../../syntax/parse.ts';
import type { Expression } from '../../syntax/tree/expression.ts';
import type { ProceduralStatement, RoutineDefinition } from '../../syntax/tree/procedural.ts';
import { fail } from '../../types/errors.ts';
import type { Value } from '../../types/value.ts';
import { compileCondition } from '../compile.ts';
import type { Context } from '../context.ts';
import type { Step } from './frame.ts';
import { compileJavaRoutine } from './java.ts';
import { type Body, Scope } from './scope.ts';
import { compileStatement } from './statements.ts';

/** A compiled body. It has tables of its own, so it serves one run at a time. */
export interface Program {
  readonly run: Step;
  readonly slotCount: number;
  readonly tableVariables: readonly Table[];
}

function outermostScope(owner: Routine | Trigger, context: Context, recorder?: Recorder): Scope {
  const isTrigger = owner.kind === 'trigger';
  const triggerAccess =
    isTrigger && owner.timing === 'BEFORE' ? 'READS SQL DATA' : 'MODIFIES SQL DATA';
  const body: Body = {
    context,
    owner,
    dataAccess: isTrigger ? triggerAccess : owner.dataAccess,
    recorder,
    tableVariables: [],
    slotCount: isTrigger ? 2 * owner.relation.columns.length : 0,
    statement: compileStatement,
  };
  const scope = new Scope(body, null);
  if (!isTrigger) for (const { name, type, mode } of owner.parameters) scope.add(name, type, mode);
  return scope;
}

/** Names are looked up in the owner's schema. With a recorder, the user's rights are checked. */
export function compileBody(
  node: ProceduralStatement,
  owner: Routine | Trigger,
  context: Context,
  recorder?: Recorder,
): Program {
  const { state } = context;
  const { schema } = state;
  const scope = outermostScope(owner, context, recorder);
  state.schema = owner.schema;
  try {
    const run = compileStatement(node, scope);
    return { run, slotCount: scope.body.slotCount, tableVariables: scope.body.tableVariables };
  } finally {
    state.schema = schema;
  }
}

export function compileWhen(
  node: Expression,
  trigger: Trigger,
  context: Context,
  recorder?: Recorder,
): (values: Value[]) => boolean | null {
  const { surroundings } = outermostScope(trigger, context, recorder);
  return compileCondition(node, context, surroundings).evaluate;
}

function foreignProgram(owner: Routine | Trigger, context: Context): Program {
  if (owner.kind !== 'trigger') {
    const run = compileJavaRoutine(owner, context);
    return { run, slotCount: owner.parameters.length, tableVariables: [] };
  }
  const problem = `The trigger ${owner.name} is a Java class, and Java cannot run here`;
  const run: Step = () => fail('46000', `${problem}: drop it to change ${owner.relation.name}`);
  return { run, slotCount: 2 * owner.relation.columns.length, tableVariables: [] };
}

export function parseDefinition(owner: Routine | Trigger, { rules }: Context): RoutineDefinition {
  const text = owner.kind === 'trigger' ? triggerDefinition(owner) : routineDefinition(owner);
  return parseStatements(text, { ...rules, script: true })[0].statement as RoutineDefinition;
}

/** Compiles a stored routine or trigger from its parsed definition. */
export function compileProgram(
  node: RoutineDefinition,
  owner: Routine | Trigger,
  context: Context,
): Program {
  const { body } = node;
  const isForeign = body.kind === 'external' || body.kind === 'java-trigger';
  const program = isForeign ? foreignProgram(owner, context) : compileBody(body, owner, context);
  if (owner.kind !== 'trigger' || node.kind !== 'create-trigger' || !node.when) return program;
  const applies = compileWhen(node.when, owner, context);
  const { run } = program;
  return { ...program, run: (frame) => (applies(frame.values) ? run(frame) : undefined) };
}
