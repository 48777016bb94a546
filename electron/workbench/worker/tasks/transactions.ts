import { z } from 'zod';
import { nothing } from '../../shapes.ts';
import { task } from '../task.ts';

export const transactionTasks = {
  setAutoCommit: task(z.boolean(), (enabled, { session }) =>
    session.connection.setAutoCommit(enabled),
  ),
  commit: task(nothing, (_, { session }) => session.connection.commit()),
  rollback: task(nothing, (_, { session }) => session.connection.rollback()),
};
