import type { Transaction } from '../../storage/transaction.ts';
import type { Condition, DeclareHandler } from '../../syntax/tree/procedural.ts';
import { SqlError, fail } from '../../types/errors.ts';
import { Fatal, type Frame, type Jump, Signal, type Step } from './frame.ts';

export interface Handler {
  readonly type: DeclareHandler['type'];
  readonly conditions: readonly Condition[];
  readonly action: Step;
}

/** The handlers of one block. */
export interface Guard {
  readonly handlers: readonly Handler[];
  /** Ends the block. */
  readonly leave: Jump;
  /** The slot that holds the transaction's size when the block began. */
  readonly markSlot: number;
  readonly outer: Guard | null;
}

const NO_DATA = '02000';
const CLASSES: Record<string, Condition['kind']> = { '01': 'SQLWARNING', '02': 'NOT FOUND' };
/** A lost transaction and a cancelled statement. */
const UNSTOPPABLE = new Set(['40001', '40502']);

function nameOf(condition: Condition): string {
  return condition.kind === 'SQLSTATE' ? condition.sqlState : condition.kind;
}

export function checkConditions(declarations: readonly DeclareHandler[]): void {
  const taken = new Set<string>();
  for (const declaration of declarations) {
    const { conditions } = declaration;
    const states = conditions.filter((condition) => condition.kind === 'SQLSTATE');
    const names = new Set(conditions.map(nameOf));
    if (names.size < conditions.length || (states.length > 0 && states.length < names.size)) {
      const rule = 'either SQLSTATEs or classes of conditions, each once';
      fail('42612', `A handler lists ${rule}`, declaration);
    }
    for (const name of names) {
      if (taken.has(name)) fail('42601', `The block has two handlers for ${name}`, declaration);
      taken.add(name);
    }
  }
}

function matching({ handlers }: Guard, sqlState: string): Handler[] {
  const general = CLASSES[sqlState.slice(0, 2)] ?? 'SQLEXCEPTION';
  return handlers.filter(({ conditions }) =>
    conditions.some((condition) => [general, sqlState].includes(nameOf(condition))),
  );
}

function handlesNoData(guard: Guard | null): boolean {
  return guard !== null && (matching(guard, NO_DATA).length > 0 || handlesNoData(guard.outer));
}

function canBeHandled(error: unknown): error is SqlError {
  if (!(error instanceof SqlError) || error instanceof Fatal) return false;
  return error instanceof Signal || !UNSTOPPABLE.has(error.sqlState);
}

/**
 * As in HSQLDB, every handler of the nearest block that matches runs, in order, and the last one
 * decides how to go on. If one fails, outer blocks get that failure in place of the first.
 */
function handle(
  first: SqlError,
  nearest: Guard,
  frame: Frame,
  transaction: Transaction,
): Jump | undefined {
  const { handling } = frame;
  let condition = first;
  for (let guard: Guard | null = nearest; guard; guard = guard.outer) {
    const handlers = matching(guard, condition.sqlState);
    if (handlers.length === 0) continue;
    frame.handling = condition;
    try {
      let jump: Jump | undefined;
      for (const { type, action } of handlers) {
        if (type === 'UNDO') transaction.undoTo(frame.values[guard.markSlot] as number);
        jump = action(frame) ?? (type === 'CONTINUE' ? undefined : guard.leave);
      }
      return jump;
    } catch (error) {
      if (!canBeHandled(error)) throw error;
      condition = error;
      frame.escaping = null;
    } finally {
      frame.handling = handling;
    }
  }
  frame.escaping = condition;
  throw condition;
}

/**
 * Puts a statement under the handlers in force. A simple statement that fails is undone first.
 * One that holds others fails by itself only in its own condition or query, and keeps their work.
 */
export function guarded(
  step: Step,
  guard: Guard,
  isSimple: boolean,
  transaction: Transaction,
): Step {
  const watchesNoData = isSimple && handlesNoData(guard);
  return (frame) => {
    const mark = transaction.size;
    let condition: SqlError;
    if (watchesNoData) frame.foundNothing = false;
    try {
      const jump = step(frame);
      if (!watchesNoData || !frame.foundNothing) return jump;
      frame.foundNothing = false;
      condition = new SqlError(NO_DATA, 'The statement found no row');
    } catch (error) {
      if (!canBeHandled(error) || error === frame.escaping) throw error;
      if (isSimple) transaction.undoTo(mark);
      condition = error;
    }
    return handle(condition, guard, frame, transaction);
  };
}
