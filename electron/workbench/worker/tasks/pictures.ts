import { z } from 'zod';
import { effectOf } from '../../../../src-engine/syntax/statement-effect.ts';
import { fail } from '../../../../src-engine/types/errors.ts';
import { text } from '../../shapes.ts';
import { boundValues } from '../parameters.ts';
import { hsqldbPlan } from '../plan/hsqldb.ts';
import { mysqlPlan } from '../plan/mysql.ts';
import { postgresPlan } from '../plan/postgres.ts';
import { sqlitePlan } from '../plan/sqlite.ts';
import { profileColumn } from '../rows/profile.ts';
import { columnOf, rowsClause, structureOf } from '../rows/table-query.ts';
import { diagramOf } from '../structure/diagram.ts';
import { task } from '../task.ts';
import { rowChoice } from './rows.ts';
import { onSchema } from './schema.ts';

const PLANNERS = {
  hsqldb: hsqldbPlan,
  postgres: postgresPlan,
  mysql: mysqlPlan,
  sqlite: sqlitePlan,
};

export const pictureTasks = {
  diagram: task(onSchema.extend({ around: text.nullable() }), ({ schema, around }, context) =>
    diagramOf(context, schema, around),
  ),

  /** With `measures`, a database that can do so runs the query and counts each step's rows. */
  plan: task(
    z.object({
      sql: text,
      parameters: z.array(text.nullable()).readonly().default([]),
      measures: z.boolean(),
    }),
    ({ sql, parameters, measures }, { session: { connection } }) => {
      const { dialect } = connection;
      const spans = dialect.split(sql);
      if (spans.length !== 1) fail('42000', 'A plan is of one statement. Put the cursor in one.');
      const statement = sql.slice(spans[0].start, spans[0].end);
      const effect = effectOf(statement, dialect.name);
      // After EXPLAIN, a word such as ANALYZE would make the database run the statement.
      if (effect !== 'read' && effect !== 'write' && effect !== 'call')
        fail('42000', 'Only a query or a change of rows has a plan.');
      if (measures && effect !== 'read')
        fail('42000', 'Measuring would run this statement, which changes the database.');
      const values = boundValues(statement, parameters, dialect.name);
      return PLANNERS[dialect.name](connection, statement, values, measures);
    },
  ),

  profileColumn: task(
    rowChoice.extend({ column: text }),
    async ({ column, ...choice }, { session }) =>
      profileColumn(
        session.connection,
        await rowsClause(session, choice),
        columnOf(await structureOf(session, choice.table), column),
      ),
  ),
};
