// How much of a transfer stands or falls together.
import type { Connection } from '../../client/connection.ts';
import { inTransaction } from '../../client/in-transaction.ts';
import { type Aside, planAside } from './plan/aside.ts';
import type { Plan, Replacement } from './plan/model.ts';
import { runAll } from './sessions.ts';

export interface Scope {
  /** True when one failure takes back the whole transfer. */
  readonly isWhole: boolean;
  /** Does the whole transfer, and gives the faults of what had to be done after it. */
  run(work: () => Promise<void>): Promise<string[]>;
  /** All of `work` or none, as far as the target allows. */
  atomically<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Tells the statements that would take back what has just been done. */
  done(undo: readonly string[]): void;
}

/** Each table is committed by itself. */
function piecemeal(target: Connection): Scope {
  return {
    isWhole: false,
    run: (work) => work().then(() => []),
    atomically: (work) => inTransaction(target, work),
    done() {},
  };
}

/** PostgreSQL and SQLite can roll a definition back. */
function transactional(target: Connection, { removals }: Plan): Scope {
  return {
    isWhole: true,
    run: (work) =>
      inTransaction(target, async () => {
        await runAll(target, removals);
        await work();
        return [];
      }),
    async atomically(work) {
      await runAll(target, ['SAVEPOINT hyperdesk_step']);
      const result = await work().catch(async (error: unknown) => {
        // Where this fails, the transaction has gone, and nothing more may be run.
        await runAll(target, ['ROLLBACK TO hyperdesk_step', 'RELEASE hyperdesk_step']).catch(() => {
          throw new Error((error as Error).message, { cause: error });
        });
        throw error;
      });
      await runAll(target, ['RELEASE hyperdesk_step']);
      return result;
    },
    done() {},
  };
}

/** Stops at the first fault, since a later statement may be right only after this one. */
async function takeBack(target: Connection, undo: string[], cause: unknown): Promise<void> {
  for (const [at, sql] of undo.entries()) {
    await runAll(target, [sql]).catch((error: Error) => {
      throw new AggregateError(
        [cause, error],
        `${(cause as Error).message}\nThe old tables are kept, but cannot be put back: ${error.message}\nTo do so, run:\n${undo.slice(at).join(';\n')};`,
      );
    });
  }
}

async function disposeOf(target: Connection, { disposal }: Aside): Promise<string[]> {
  const failures: string[] = [];
  for (const { object, statements } of disposal) {
    await runAll(target, statements).catch((error: Error) => {
      failures.push(`The replaced ${object} is left for you to drop. ${error.message}`);
    });
  }
  return failures;
}

function reversible(target: Connection, replacement: Replacement): Scope {
  const undo: string[] = [];
  const done = (statements: readonly string[]): void => void undo.unshift(...statements);
  return {
    isWhole: true,
    async run(work) {
      const aside = await planAside(target, replacement);
      try {
        for (const step of aside.steps) {
          await runAll(target, step.statements);
          done(step.undo ?? []);
        }
        await work();
      } catch (error) {
        await takeBack(target, undo, error);
        throw error;
      }
      return disposeOf(target, aside);
    },
    atomically: (work) => inTransaction(target, work),
    done,
  };
}

/** A transfer that replaces anything ends with all that is new, or else with all that is old. */
export function scopeOf(target: Connection, plan: Plan): Scope {
  if (!plan.replacement) return piecemeal(target);
  return /^(postgres|sqlite)$/.test(plan.to.name)
    ? transactional(target, plan)
    : reversible(target, plan.replacement);
}
