import { z } from 'zod';
import { nothing, tableName, text } from '../../shapes.ts';
import { task } from '../task.ts';

export const schemaTasks = {
  schemas: task(nothing, (_, { session }) => session.introspector.schemas()),
  tables: task(z.object({ schema: text }), ({ schema }, { session }) =>
    session.introspector.tables(schema),
  ),
  structure: task(tableName, (table, { session }) => session.introspector.structure(table)),
};
