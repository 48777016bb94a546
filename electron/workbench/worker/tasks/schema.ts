import { z } from 'zod';
import { nothing, tableName, text } from '../../shapes.ts';
import { partNames } from '../structure/catalog-queries.ts';
import { schemaObjects } from '../structure/objects.ts';
import { readProperties } from '../structure/properties.ts';
import { task } from '../task.ts';

export const onSchema = z.object({ schema: text });
export const objectName = tableName.extend({
  kind: z.enum([
    'table',
    'view',
    'index',
    'sequence',
    'function',
    'procedure',
    'trigger',
    'domain',
    'type',
  ]),
  specificName: text.optional(),
  table: text.optional(),
});

export const schemaTasks = {
  schemas: task(nothing, (_, { session }) => session.introspector.schemas()),
  tables: task(onSchema, ({ schema }, { session }) => session.introspector.tables(schema)),
  objects: task(onSchema, ({ schema }, { session }) => schemaObjects(session.introspector, schema)),
  partNames: task(onSchema, ({ schema }, { session }) => partNames(session.connection, schema)),
  structure: task(tableName, (table, { session }) => session.introspector.structure(table)),
  definition: task(objectName, (object, { session }) => session.introspector.definition(object)),
  grantees: task(nothing, (_, { session }) => session.introspector.grantees()),
  grants: task(text, (grantee, { session }) => session.introspector.grants(grantee)),
  properties: task(nothing, (_, { session }) => readProperties(session.connection)),
};
