import { findRoutines, findSequence, notFound, spellName, schemaOf } from '../../catalog/lookup.ts';
import type { Routine } from '../../catalog/routines.ts';
import type { Argument, FunctionDefinition } from '../../functions/definition.ts';
import { findFunction, builtInName } from '../../functions/registry.ts';
import type { Call, Expression, Keyword } from '../../syntax/tree/expression.ts';
import type { QualifiedName } from '../../syntax/tree/names.ts';
import { SqlError, fail } from '../../types/errors.ts';
import { INTERNAL, type Scalar, call, folded } from '../scalar.ts';
import { findConditional } from './conditionals.ts';
import { convert } from './conversion.ts';
import type { NodeOf } from './predicates.ts';
import { chooseRoutine } from './routine-call.ts';
import { type Scope, noteVariation } from './scope.ts';

/** A value that is not a row. */
export function bindValue(node: Expression, scope: Scope): Scalar {
  const scalar = scope.bind(node);
  if (scalar.type.kind === 'ROW') fail('42565', 'A row is not allowed here', node);
  return scalar;
}

export function valueArguments({ args }: Call): Expression[] {
  return args.map((argument) =>
    argument.kind === 'keyword'
      ? fail('42581', `${argument.word} is not expected here`, argument)
      : argument,
  );
}

function bindBuiltIn(node: Call, definition: FunctionDefinition, scope: Scope): Scalar {
  const parts = node.args.map((part) => (part.kind === 'keyword' ? part : bindValue(part, scope)));
  const describe = (part: Scalar | Keyword): Argument =>
    part.kind === 'keyword'
      ? part
      : {
          kind: 'value',
          type: part.type,
          constant: part.kind === 'constant' ? part.value : undefined,
        };
  const { type, parameters, apply, acceptsNull, varies } = definition(
    parts.map(describe),
    scope.context,
  );
  const args = parts
    .filter((part) => part.kind !== 'keyword')
    .map((value, index) => convert(value, parameters[index], 'widen', scope));
  const words = parts.map((part) => (part.kind === 'keyword' ? ` ${part.word}` : ''));
  noteVariation(scope.binder, varies);
  const scalar = call(node.name.name + words.join(''), type, args, apply, { acceptsNull, varies });
  try {
    return folded(scalar);
  } catch (error) {
    // The call may stand where it is never reached.
    if (error instanceof SqlError) return scalar;
    throw error;
  }
}

export function findFunctions(name: QualifiedName, scope: Scope): Routine[] {
  return findRoutines(scope.context, name).filter(({ kind }) => kind === 'function');
}

/** Picks one of a stored function's overloads, and checks that it may be used. */
export function useRoutine(name: QualifiedName, args: readonly Scalar[], scope: Scope): Routine {
  const { context, surroundings, traits } = scope.binder;
  const candidates = findFunctions(name, scope);
  if (candidates.length === 0) notFound(spellName(name), name);
  const routine = chooseRoutine(
    candidates,
    args.map(({ type }) => type),
    context,
    name,
  );
  if (!surroundings.trusted) context.authorize('EXECUTE', routine);
  surroundings.recorder?.refer(routine, name);
  traits.callsRoutine = true;
  traits.readsData ||= routine.dataAccess === 'READS SQL DATA';
  if (!routine.deterministic) noteVariation(scope.binder, 'always');
  return routine;
}

export function bindRoutineCall(node: Call, scope: Scope): Scalar & { kind: 'routine' } {
  const values = valueArguments(node).map((argument) => bindValue(argument, scope));
  const routine = useRoutine(node.name, values, scope);
  const args = values.map((value, index) =>
    convert(value, routine.parameters[index].type, 'assign', scope),
  );
  return { kind: 'routine', type: routine.returns ?? INTERNAL, routine, args };
}

/** A call of one of HSQLDB's own functions, or undefined if it has none of that name. */
export function bindOwnFunction(node: Call, scope: Scope): Scalar | undefined {
  if (node.name.schema !== undefined) return undefined;
  const { rules } = scope.context;
  const name = builtInName(node.name.name, rules);
  const conditional = findConditional(name);
  if (conditional)
    return conditional(
      valueArguments(node).map((part) => bindValue(part, scope)),
      scope,
    );
  const definition = findFunction(name, rules);
  return definition && bindBuiltIn(node, definition, scope);
}

export function bindSequenceValue(node: NodeOf<'sequence-value'>, scope: Scope): Scalar {
  const { context, surroundings, traits } = scope.binder;
  schemaOf(context, node.sequence);
  const sequence =
    findSequence(context, node.sequence) ?? notFound(spellName(node.sequence), node.sequence);
  if (!surroundings.trusted) context.authorize('USAGE', sequence);
  surroundings.recorder?.refer(sequence, node.sequence);
  traits.usesSequence = true;
  noteVariation(scope.binder, 'always');
  const which = scope.advanced.includes(sequence) ? 'CURRENT' : node.which;
  if (which === 'NEXT') scope.advanced.push(sequence);
  return { kind: 'sequence', type: sequence.type, sequence, which, args: [] };
}
