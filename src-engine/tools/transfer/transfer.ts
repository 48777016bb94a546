import { Connection } from '../../client/connection.ts';
import type { DialectName } from '../../drivers/dialect.ts';
import { DIALECTS } from '../../drivers/dialects/table.ts';
import { asScript } from '../../syntax/splitter.ts';
import { SqlError } from '../../types/errors.ts';
import type { Control } from '../import-export/options.ts';
import type { TransferOptions, TransferPlan, TransferReport } from './options.ts';
import { type Plan } from './plan/model.ts';
import { makePlan } from './plan/plan.ts';
import { outline } from './plan/steps.ts';
import { Target } from './plan/target.ts';
import { Run } from './run.ts';
import { cancelling, inSnapshot, isSameDatabase, requireAutoCommit } from './sessions.ts';

export function refuseObstacles({ obstacles }: Pick<Plan, 'obstacles'>): void {
  if (obstacles.length > 0)
    throw new SqlError('42504', `Nothing was transferred.\n${obstacles.join('\n')}`);
}

/**
 * Plans, and then does `work` while the source shows one moment. The reading of HSQLDB's catalog
 * may end a transaction, so there the plan comes before the snapshot.
 */
export async function withPlan<Result>(
  source: Connection,
  plan: () => Promise<Plan>,
  work: (plan: Plan) => Promise<Result>,
): Promise<Result> {
  await requireAutoCommit(source);
  const early = source.dialect.name === 'hsqldb' ? await plan() : undefined;
  return inSnapshot(source, async () => work(early ?? (await plan())));
}

/** What `transfer` or `dump` would do. Nothing is changed. */
export async function planTransfer(
  source: Connection,
  target: Connection | DialectName,
  options: TransferOptions = {},
  control: Control = {},
): Promise<TransferPlan> {
  const isOpen = target instanceof Connection;
  const plan = await cancelling([source], control.signal, async () => {
    const holdings = isOpen
      ? await Target.of(target, !options.targetSchema)
      : new Target(DIALECTS[target]);
    return makePlan(
      source,
      holdings,
      isOpen && (await isSameDatabase(source, target)),
      options,
      control,
    );
  });
  const { omissions, notes, obstacles } = plan;
  return {
    tables: plan.tables.map(({ label, from, to, exists, action, columns }) => ({
      label,
      from,
      to,
      exists,
      action,
      columns: columns.map((column) => ({
        name: column.source.name,
        from: column.source.type,
        to: column.target.type,
      })),
    })),
    definitions: asScript(outline(plan, false).filter((item) => typeof item === 'string')),
    omissions,
    notes,
    obstacles,
  };
}

/**
 * Copies tables, with what belongs to them, from one database to another. A table that cannot be
 * carried exactly is named in the report's `failures`, and the others go on. A transfer that
 * replaces tables throws instead, and leaves the target as it was.
 */
export async function transfer(
  source: Connection,
  target: Connection,
  options: TransferOptions = {},
  control: Control = {},
): Promise<TransferReport> {
  await requireAutoCommit(target);
  if (target.readOnly) throw new SqlError('25006', 'The target is read-only');
  return cancelling([source, target], control.signal, async () => {
    const isSame = await isSameDatabase(source, target);
    const holdings = await Target.of(target, !options.targetSchema);
    const run = (reader: Connection, plan: Plan): Promise<TransferReport> => {
      refuseObstacles(plan);
      return new Run(reader, target, plan, options, control).run();
    };
    // In these, a snapshot of the database would keep all writing out of it.
    if (source === target || (isSame && /^(hsqldb|sqlite)$/.test(source.dialect.name))) {
      return run(target, await makePlan(target, holdings, true, options, control));
    }
    return withPlan(
      source,
      () => makePlan(source, holdings, isSame, options, control),
      (plan) => run(source, plan),
    );
  });
}
