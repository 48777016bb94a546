import type { Routine } from '../../catalog/routines.ts';
import { converter } from '../../types/cast.ts';
import { sameType } from '../../types/describe.ts';
import { type Span, SqlError, fail } from '../../types/errors.ts';
import {
  type SqlType,
  type TypeKind,
  isBinary,
  isNumber,
  isText,
  isDecimal,
  isInteger,
} from '../../types/sql-type.ts';
import type { PlanningContext } from '../context.ts';

const NUMBERS: readonly TypeKind[] = [
  'TINYINT',
  'SMALLINT',
  'INTEGER',
  'BIGINT',
  'DECIMAL',
  'NUMERIC',
  'DOUBLE',
];

/** How far an argument is from a parameter's type: Infinity if it can't be passed. */
function distance(argument: SqlType, parameter: SqlType, context: PlanningContext): number {
  if (argument.kind === 'UNKNOWN' || sameType(argument, parameter)) return 0;
  if (argument.element && parameter.element) {
    return distance(argument.element, parameter.element, context);
  }
  if (isDecimal(argument) && isInteger(parameter)) return Infinity;
  try {
    converter(argument, parameter, 'assign', context);
  } catch (error) {
    if (error instanceof SqlError) return Infinity;
    throw error;
  }
  if (argument.kind === parameter.kind) return 0;
  if (isNumber(argument) && isNumber(parameter)) {
    const steps = NUMBERS.indexOf(parameter.kind) - NUMBERS.indexOf(argument.kind);
    return steps > 0 ? steps : NUMBERS.length - steps;
  }
  const related = [isText, isBinary].some((is) => is(argument) && is(parameter));
  return related ? 1 : Infinity;
}

/** The overload that fits the arguments best. An aggregate is called with its first parameter. */
export function chooseRoutine(
  candidates: readonly Routine[],
  argumentTypes: readonly SqlType[],
  context: PlanningContext,
  position: Span,
): Routine {
  let best: Routine | undefined;
  let least = Infinity;
  for (const routine of candidates) {
    if ((routine.aggregate ? 1 : routine.parameters.length) !== argumentTypes.length) continue;
    const total = argumentTypes.reduce(
      (sum, type, index) => sum + distance(type, routine.parameters[index].type, context),
      0,
    );
    if (total < least) [best, least] = [routine, total];
  }
  return best ?? fail('42609', `No form of ${candidates[0].name} takes these arguments`, position);
}
