import { z } from 'zod';
import type { Connection } from '../../../../src-engine/client/connection.ts';
import { type RcSettings, connectWith } from '../../../../src-engine/client/rc-file.ts';
import { quietly } from '../../../../src-engine/drivers/quietly.ts';
import type { Control } from '../../../../src-engine/tools/import-export/options.ts';
import { dialectName, text, transferOptions } from '../../shapes.ts';
import { type TaskContext, task } from '../task.ts';
import { controlled, inAutoCommit } from './long-work.ts';

const tools = () => import('../../../../src-engine/tools/transfer/transfer.ts');

/** The database that is not the session's. The task connects to it, since a transfer needs both in one thread. */
const withOther = z.object({
  other: z.custom<RcSettings>((settings) => z.object({ url: text }).safeParse(settings).success),
  otherIs: z.enum(['source', 'target']),
  options: transferOptions,
});

function alone<Result>(
  context: TaskContext,
  work: (own: Connection, control: Control) => Promise<Result>,
): Promise<Result> {
  const { connection } = context.session;
  return inAutoCommit(connection, () =>
    controlled(context, (control) => work(connection, control)),
  );
}

async function together<Result>(
  { other: settings, otherIs }: z.output<typeof withOther>,
  context: TaskContext,
  work: (source: Connection, target: Connection, control: Control) => Promise<Result>,
): Promise<Result> {
  const other = await connectWith(settings);
  try {
    return await alone(context, (own, control) =>
      otherIs === 'source' ? work(other, own, control) : work(own, other, control),
    );
  } finally {
    await quietly(() => other.close());
  }
}

export const transferTasks = {
  planTransfer: task(withOther, (request, context) =>
    together(request, context, async (source, target, control) =>
      (await tools()).planTransfer(source, target, request.options, control),
    ),
  ),

  transfer: task(withOther, (request, context) =>
    together(request, context, async (source, target, control) =>
      (await tools()).transfer(source, target, request.options, control),
    ),
  ),

  planDump: task(
    z.object({ dialect: dialectName, options: transferOptions }),
    ({ dialect, options }, context) =>
      alone(context, async (source, control) =>
        (await tools()).planTransfer(source, dialect, options, control),
      ),
  ),

  dump: task(
    z.object({ path: text, dialect: dialectName, options: transferOptions }),
    async ({ path, dialect, options }, context) => {
      const { dump } = await import('../../../../src-engine/tools/transfer/files/dump.ts');
      return alone(context, (source, control) =>
        dump(source, path, { ...options, dialect }, control),
      );
    },
  ),

  restore: task(
    z.object({ path: text, options: transferOptions }),
    async ({ path, options }, context) => {
      const { restore } = await import('../../../../src-engine/tools/transfer/files/restore.ts');
      return alone(context, (target, control) => restore(target, [path], options, control));
    },
  ),
};
