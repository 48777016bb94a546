import { z } from 'zod';
import { fail } from '../../../../src-engine/types/errors.ts';
import { failureOf } from '../../failure.ts';
import { nothing, tableName, text } from '../../shapes.ts';
import { migrationOf } from '../compare/migration.ts';
import { snapshotOf } from '../compare/snapshot.ts';
import { accessStatement } from '../structure/access.ts';
import { define } from '../structure/define.ts';
import { alterationOf } from '../structure/design.ts';
import { task } from '../task.ts';
import { objectName, onSchema } from './schema.ts';
import type { DesignRequest, SchemaSnapshot } from './structure-api.ts';

/** Checks the outline of a definition, whose details are the dialect's business. */
function outlined<Type>(outline: z.ZodType): z.ZodType<Type, Type> {
  return z.custom<Type>((value) => outline.safeParse(value).success);
}

const named = z.array(z.object({ name: text }));
const definition = z.object({
  columns: named,
  keys: named,
  foreignKeys: named,
  indexes: named,
  checks: named,
});
const table = z.object({ name: text, structure: definition });
const designRequest = outlined<DesignRequest>(
  onSchema.extend({ base: table.nullable(), design: definition.extend({ name: text }) }),
);
const snapshot = outlined<SchemaSnapshot>(
  onSchema.extend({ dialect: text, tables: z.array(table), sequences: named, objects: named }),
);

const name = text.trim().min(1);
const accessChange = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('create-user'), name, password: text }),
  z.object({ kind: z.literal('create-role'), name }),
  z.object({ kind: z.literal('set-password'), name: text, password: text }),
  z.object({ kind: z.literal('drop'), name: text, isRole: z.boolean() }),
  z.object({
    kind: z.enum(['grant', 'revoke']),
    name: text,
    privilege: text.regex(/^[A-Z_ ]+$/),
    object: text,
    grantable: z.boolean(),
  }),
]);

export const structureTasks = {
  commonTypes: task(nothing, (_, { session }) => session.connection.dialect.commonTypes),
  alteration: task(designRequest, (request, { session }) => alterationOf(session, request)),
  dropStatement: task(objectName, (object, { session }) =>
    session.connection.dialect.ddl.drop(object),
  ),
  truncateStatement: task(tableName, (name, { session }) =>
    session.connection.dialect.ddl.truncate(name),
  ),
  define: task(z.array(text).readonly(), (statements, { session }) => define(session, statements)),

  /** For showing: it holds no password. */
  accessStatement: task(accessChange, (change, { session }) =>
    accessStatement(session, 'password' in change ? { ...change, password: '***' } : change),
  ),

  changeAccess: task(accessChange, async (change, { session }) => {
    try {
      await define(session, [await accessStatement(session, change)]);
    } catch (error) {
      // Some databases quote the statement that they refuse.
      const { message, sqlState = 'HY000' } = failureOf(error);
      const secret = 'password' in change && change.password;
      const quoted = secret && session.connection.dialect.quoteText(secret).replace(/^E?'|'$/g, '');
      fail(
        sqlState,
        secret && quoted ? message.replaceAll(quoted, '***').replaceAll(secret, '***') : message,
      );
    }
  }),

  snapshot: task(onSchema, ({ schema }, context) => snapshotOf(context, schema)),

  /** What would make a schema of this connection like `wanted`. */
  migration: task(onSchema.extend({ wanted: snapshot }), async ({ schema, wanted }, context) =>
    migrationOf(context.session.connection.dialect, await snapshotOf(context, schema), wanted),
  ),
};
