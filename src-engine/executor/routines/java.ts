// Java cannot run here. A routine whose method a built-in function replaces calls that instead.
import type { Routine } from '../../catalog/routines.ts';
import { builtInForJavaMethod } from '../../functions/registry.ts';
import type { Call, ColumnReference } from '../../syntax/tree/expression.ts';
import { type Span, SqlError, fail } from '../../types/errors.ts';
import { compileExpression } from '../compile.ts';
import type { Context } from '../context.ts';
import { RETURN, type Step } from './frame.ts';
import { handingBack } from './targets.ts';

const NOWHERE = { start: 0, end: 0 };
const MATH = 'java.lang.Math.';

function methodOf({ body }: Routine): string {
  return body.text.replace(/^CLASSPATH:/, '');
}

/** The arguments are named by their slots, since a Java routine's parameters need no names. */
function builtInCall(name: string, { parameters }: Routine): Call {
  const args = parameters.map((_, slot): ColumnReference => ({
    kind: 'column',
    parts: [{ name: String(slot), quoted: true, ...NOWHERE }],
    ...NOWHERE,
  }));
  return { kind: 'call', name: { name, quoted: false, ...NOWHERE }, args, ...NOWHERE };
}

/** Undefined unless a built-in replaces the method and takes the routine's parameters. */
function compileReplacement(routine: Routine, context: Context): Step | undefined {
  const { parameters, returns } = routine;
  const method = methodOf(routine);
  const name = builtInForJavaMethod(method);
  if (name === undefined || !returns || routine.aggregate) return undefined;
  try {
    const { type, evaluate } = compileExpression(builtInCall(name, routine), context, {
      trusted: true,
      findVariable: ([slot]) => ({ slot: Number(slot), type: parameters[Number(slot)].type }),
    });
    const convert = handingBack(type, returns, context, NOWHERE);
    const refusesNull = method.startsWith(MATH);
    return (frame) => {
      if (refusesNull && frame.values.includes(null))
        fail('39004', `${routine.name} takes no NULL`);
      frame.returned = convert(evaluate(frame.values));
      return RETURN;
    };
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

export function compileJavaRoutine(routine: Routine, context: Context): Step {
  const problem = `${routine.name} is the Java method ${methodOf(routine)}, and Java cannot run here`;
  return compileReplacement(routine, context) ?? (() => fail('46000', problem));
}

/** Refuses a new routine that could never run, as HSQLDB does when it lacks the method. */
export function requireRunnable(routine: Routine, context: Context, span: Span): void {
  if (compileReplacement(routine, context)) return;
  const method = methodOf(routine);
  if (builtInForJavaMethod(method)) fail('46511', `${method} does not have this signature`, span);
  const sqlState = method.startsWith(MATH) ? '46103' : '42501';
  fail(sqlState, `Java cannot run here, and no built-in function replaces ${method}`, span);
}
