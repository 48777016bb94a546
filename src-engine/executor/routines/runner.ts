import type { Column, Table, View } from '../../catalog/objects.ts';
import type { Routine, Trigger } from '../../catalog/routines.ts';
import type { Accumulator } from '../../functions/definition.ts';
import type { RoutineDefinition, TriggerEvent } from '../../syntax/tree/procedural.ts';
import { SqlError, fail } from '../../types/errors.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Context, Outcome, RoutineRunner, TriggerSet } from '../context.ts';
import { Fatal, Frame } from './frame.ts';
import { type Program, compileProgram, parseDefinition } from './program.ts';
import { triggerSet } from './trigger-set.ts';

/** How many routines and triggers may be running under the outermost one. HSQLDB allows as many. */
const DEEPEST_CALL = 256;

interface Compiled {
  readonly definition: RoutineDefinition;
  /** Those not running. A body that calls itself gets a program for each level. */
  readonly idle: Program[];
}

function resultOf({ returned }: Outcome, { name }: Routine): Value {
  return returned === undefined ? fail('2F005', `${name} ended without RETURN`) : returned;
}

function isSkipped({ calledOnNull }: Routine, args: Row): boolean {
  return !calledOnNull && args.includes(null);
}

class Runner implements RoutineRunner {
  readonly #context: Context;
  readonly #compiled = new Map<Routine | Trigger, Compiled>();
  #catalogVersion = -1;
  #depth = 0;

  constructor(context: Context) {
    this.#context = context;
  }

  invoke(owner: Routine | Trigger, args: Row): Outcome {
    const { state } = this.#context;
    const { lastIdentity } = state;
    if (this.#depth > DEEPEST_CALL) {
      const limit = `more than ${DEEPEST_CALL} deep, at ${owner.name}`;
      throw new Fatal('S1000', `Routines and triggers call each other ${limit}`);
    }
    this.#context.poll();
    this.#depth++;
    try {
      const { definition, idle } = this.#compiledFor(owner);
      const program = idle.pop() ?? compileProgram(definition, owner, this.#context);
      try {
        return this.#run(program, args);
      } finally {
        idle.push(program);
      }
    } catch (error) {
      // A place in the stored text means nothing in the text that the user typed.
      if (error instanceof SqlError) error.position = undefined;
      throw error;
    } finally {
      this.#depth--;
      state.lastIdentity = lastIdentity;
    }
  }

  callFunction(routine: Routine, args: Row): Value {
    return isSkipped(routine, args) ? null : resultOf(this.invoke(routine, args), routine);
  }

  callTableFunction(routine: Routine, args: Row): readonly Row[] {
    return (this.callFunction(routine, args) as Row[] | null) ?? [];
  }

  startAggregate(routine: Routine): Accumulator {
    let [first, second]: Row = [null, null];
    return {
      add: (value): void => {
        [, , first, second] = this.invoke(routine, [value, false, first, second]).values;
      },
      result: (): Value => this.callFunction(routine, [null, true, first, second]),
    };
  }

  triggersOf(relation: Table | View, event: TriggerEvent, columns?: readonly Column[]): TriggerSet {
    return triggerSet(relation, event, columns, this);
  }

  #compiledFor(owner: Routine | Trigger): Compiled {
    const { version } = this.#context.catalog;
    if (version !== this.#catalogVersion) this.#compiled.clear();
    this.#catalogVersion = version;
    let compiled = this.#compiled.get(owner);
    if (!compiled) {
      compiled = { definition: parseDefinition(owner, this.#context), idle: [] };
      this.#compiled.set(owner, compiled);
    }
    return compiled;
  }

  #run({ run, slotCount, tableVariables }: Program, args: Row): Frame {
    const values = args.slice();
    while (values.length < slotCount) values.push(null);
    const frame = new Frame(values);
    if (tableVariables.length === 0) run(frame);
    else this.#withTables(tableVariables, () => run(frame));
    return frame;
  }

  #withTables(tables: readonly Table[], work: () => void): void {
    const context = this.#context;
    const { transaction } = context;
    const { size } = transaction;
    const changeCount = transaction.changes.length;
    try {
      work();
      // The transaction would otherwise hold on to the rows of every call that a query makes.
      const own = tables.map((table) => context.dataOf(table));
      const added = transaction.changes.slice(changeCount);
      const total = added.reduce((sum, { count }) => sum + count, size);
      if (total === transaction.size && added.every(({ data }) => own.includes(data))) {
        transaction.undoTo(size);
      }
    } finally {
      for (const table of tables) context.forgetRows(table);
    }
  }
}

export function createRoutineRunner(context: Context): RoutineRunner {
  return new Runner(context);
}
