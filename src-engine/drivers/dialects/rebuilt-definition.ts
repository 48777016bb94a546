import type { Introspector, ObjectName, TableName } from '../introspection.ts';
import type { Ddl } from './ddl.ts';

/** An object's statements, written from its structure, for when the database does not give them. */
export async function rebuiltDefinition(
  introspector: Introspector,
  ddl: Ddl,
  object: ObjectName,
): Promise<string[]> {
  const isMeant = ({ name }: Pick<TableName, 'name'>): boolean => name === object.name;
  switch (object.kind) {
    case 'table': {
      const structure = await introspector.structure(object);
      return structure.columns.length > 0 ? ddl.createTable(object, structure) : [];
    }
    case 'view': {
      const views = (await introspector.views(object.schema)).filter(isMeant);
      const { columns } = await introspector.structure(object);
      const names = columns.map(({ name }) => name);
      return views.map((view) => ddl.createView(view, names, view.query));
    }
    case 'index': {
      const table = { schema: object.schema, name: object.table ?? '' };
      const { indexes } = await introspector.structure(table);
      return indexes.filter(isMeant).map((index) => ddl.createIndex(table, index));
    }
    case 'sequence': {
      const sequences = await introspector.sequences(object.schema);
      return sequences.filter(isMeant).map((sequence) => ddl.createSequence(sequence));
    }
    default:
      return [];
  }
}
