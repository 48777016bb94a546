import { findRoutines } from '../../catalog/lookup.ts';
import type { Parameter, Routine } from '../../catalog/routines.ts';
import type { Call, Expression, Keyword } from '../../syntax/tree/expression.ts';
import { at, fail } from '../../types/errors.ts';
import type { Value } from '../../types/value.ts';
import { compileExpression } from '../compile.ts';
import type { Outcome } from '../context.ts';
import { UNASSIGNED } from './frame.ts';
import {
  type Site,
  type Target,
  compileValue,
  handingBack,
  requireSameFamily,
  slotTarget,
} from './targets.ts';

interface Argument {
  readonly evaluate: (values: Value[]) => Value;
  /** Takes the value that an OUT or INOUT parameter ends with. */
  readonly receive?: (values: Value[], value: Value) => void;
}

/** The procedure that a CALL names. Overloads differ in their number of parameters. */
export function findProcedure({ name, args }: Call, { context }: Site): Routine | undefined {
  return findRoutines(context, name).find(
    ({ kind, parameters }) => kind === 'procedure' && parameters.length === args.length,
  );
}

function outTarget(node: Expression, { name, mode, type }: Parameter, site: Site): Target {
  if (node.kind === 'parameter') {
    // Compiling the `?` gives it the parameter's type.
    compileExpression(node, site.context, site.surroundings, type);
    return slotTarget({ slot: node.index, type });
  }
  const target = node.kind === 'column' ? site.outArgument(node) : undefined;
  return target ?? fail('42603', `The ${mode} parameter ${name} needs a declared variable`, node);
}

function compileArgument(node: Expression | Keyword, parameter: Parameter, site: Site): Argument {
  if (node.kind === 'keyword') return fail('42581', `${node.word} is not expected here`, node);
  const { mode, type } = parameter;
  if (mode === 'IN') return { evaluate: compileValue(node, type, site, 'assigned') };
  const target = outTarget(node, parameter, site);
  requireSameFamily(type, target.type, '42561', node);
  const convert = handingBack(type, target.type, site.context, node);
  return {
    evaluate: mode === 'OUT' ? () => UNASSIGNED : compileValue(node, type, site, 'assigned'),
    receive(values, value): void {
      if (value !== UNASSIGNED) target.write(values, convert(value));
    },
  };
}

export function compileProcedureCall(
  call: Call,
  procedure: Routine,
  site: Site,
): (values: Value[]) => Outcome {
  const { context, surroundings } = site;
  if (!surroundings.trusted) at(call.name, () => context.authorize('EXECUTE', procedure));
  surroundings.recorder?.refer(procedure, call.name);
  const args = call.args.map((node, index) =>
    compileArgument(node, procedure.parameters[index], site),
  );
  return (values) => {
    const inputs = args.map(({ evaluate }) => evaluate(values));
    const outcome = context.routines.invoke(procedure, inputs);
    args.forEach(({ receive }, index) => receive?.(values, outcome.values[index]));
    return outcome;
  };
}
