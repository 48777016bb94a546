import { stat } from 'node:fs/promises';
import { z } from 'zod';
import type { Connection } from '../../../../src-engine/client/connection.ts';
import type { Control } from '../../../../src-engine/tools/import-export/options.ts';
import { Pacer } from '../../../../src-engine/tools/import-export/pacer.ts';
import { statementsOf } from '../../../../src-engine/tools/transfer/files/statements.ts';
import { SqlError } from '../../../../src-engine/types/errors.ts';
import { text } from '../../shapes.ts';
import { atomically } from '../atomically.ts';
import { task } from '../task.ts';
import { controlled } from './long-work.ts';

interface Counts {
  statements: number;
  rowsChanged: number;
}

async function runFile(
  connection: Connection,
  path: string,
  counts: Counts,
  control: Control,
): Promise<void> {
  const { size } = await stat(path);
  const pacer = new Pacer(control);
  for await (const { sql, line, bytes } of statementsOf(path, connection.dialect)) {
    if (pacer.isDue) {
      const stage = `Line ${line.toLocaleString('en')}`;
      await pacer.pause({ stage, rows: counts.rowsChanged, fraction: bytes / size });
    }
    try {
      const { resultSet, updateCount } = await connection.execute(sql);
      // A query may be there for what its functions do, and a lazy one does that as it is read.
      while (await resultSet?.next());
      await resultSet?.close();
      counts.statements++;
      counts.rowsChanged += Math.max(0, updateCount);
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      throw new SqlError(error.sqlState, `Line ${line.toLocaleString('en')}: ${error.message}`);
    }
  }
}

export const scriptFileTasks = {
  /** Runs a file of any size as the editor's Run all would, and keeps no result. */
  runScriptFile: task(
    z.object({ path: text, commitsOnce: z.boolean() }),
    ({ path, commitsOnce }, context) =>
      controlled(context, async (control) => {
        const { session } = context;
        const counts: Counts = { statements: 0, rowsChanged: 0 };
        const run = (): Promise<void> => runFile(session.connection, path, counts, control);
        await (commitsOnce ? atomically(session, run) : run());
        return counts;
      }),
  ),
};
