import { userTypeOf } from '../dependencies.ts';
import type { Reference, SchemaObject, UserType } from '../objects.ts';
import type { Fields, SystemView, SystemViews } from './system-view.ts';
import type { Viewer } from './viewer.ts';

/** Objects of one kind that hold SQL: their own fields, and what that SQL refers to. */
type Users = (viewer: Viewer) => { fields: Fields; references: readonly Reference[] }[];
/** The fields for a reference, if it is of the kind that a view lists. */
type Used = (reference: Reference, viewer: Viewer) => Fields | false;

const views: Users = (viewer) =>
  viewer
    .relations('VIEW')
    .filter((relation) => relation.kind === 'view')
    .map((view) => ({ fields: viewer.as('VIEW', view), references: view.query.references }));

const routines: Users = (viewer) =>
  viewer
    .routines()
    .filter(viewer.owns)
    .map((routine) => ({
      fields: { ...viewer.as('SPECIFIC', routine), ...viewer.as('ROUTINE', routine) },
      references: routine.body.references.filter(({ object }) => object !== routine),
    }));

const triggers: Users = (viewer) =>
  viewer.triggers().map((trigger) => ({
    fields: viewer.as('TRIGGER', trigger),
    references: trigger.body.references.filter(({ object }) => object !== trigger.relation),
  }));

function isRelation({ kind }: SchemaObject): boolean {
  return kind === 'table' || kind === 'view' || kind === 'computed';
}

/** A table that a routine declares is listed in SYSTEM_SCHEMA, and without its columns. */
function isDeclared(object: SchemaObject, { catalog }: Viewer): boolean {
  return catalog.schemas.get(object.schema.name) !== object.schema;
}

const table: Used = ({ object }, viewer) =>
  isRelation(object) &&
  viewer.named(
    'TABLE',
    isDeclared(object, viewer) ? 'SYSTEM_SCHEMA' : object.schema.name,
    object.name,
  );
const column: Used = ({ object, column: used }, viewer) =>
  used !== undefined &&
  !isDeclared(object, viewer) && { ...viewer.as('TABLE', object), COLUMN_NAME: used.name };
const sequence: Used = ({ object }, viewer) =>
  object.kind === 'sequence' && viewer.as('SEQUENCE', object);

function routineAs(prefix: string): Used {
  return ({ object }, viewer) =>
    'specificName' in object && viewer.named(prefix, object.schema.name, object.specificName);
}

/** A view of who uses what. It shows a use to the owner of what is used. */
function usage(columns: string, users: Users, used: Used, order?: string): SystemView {
  return {
    columns,
    order,
    rows: (viewer) =>
      users(viewer).flatMap(({ fields, references }) =>
        references.flatMap((reference): Fields[] => {
          const more = viewer.owns(reference.object) && used(reference, viewer);
          return more ? [{ ...fields, ...more }] : [];
        }),
      ),
  };
}

function typeUsage(prefix: string, kind: UserType['kind']): SystemView {
  return {
    columns: `${prefix}_* TABLE_* COLUMN_NAME`,
    rows: (viewer) =>
      viewer.columns('TABLE').flatMap(({ relation, column: { name, type } }) => {
        const used = userTypeOf(viewer.catalog, type);
        if (used?.kind !== kind || !viewer.owns(used)) return [];
        return { ...viewer.as(prefix, used), ...viewer.as('TABLE', relation), COLUMN_NAME: name };
      }),
  };
}

const ROUTINE = 'SPECIFIC_* ROUTINE_*';

export const USAGE_VIEWS: SystemViews = {
  VIEW_TABLE_USAGE: usage('VIEW_* TABLE_*', views, table),
  VIEW_COLUMN_USAGE: usage('VIEW_* TABLE_* COLUMN_NAME', views, column),
  VIEW_ROUTINE_USAGE: usage('VIEW_* SPECIFIC_*', views, routineAs('SPECIFIC')),
  VIEW_PERIOD_USAGE: { columns: 'VIEW_* TABLE_* PERIOD_NAME' },

  ROUTINE_TABLE_USAGE: usage(`${ROUTINE} TABLE_*`, routines, table, 'ROUTINE_*'),
  ROUTINE_COLUMN_USAGE: usage(`${ROUTINE} TABLE_* COLUMN_NAME`, routines, column, 'ROUTINE_*'),
  ROUTINE_ROUTINE_USAGE: usage(ROUTINE, routines, routineAs('ROUTINE')),
  ROUTINE_SEQUENCE_USAGE: usage('SPECIFIC_* SEQUENCE_*', routines, sequence),
  ROUTINE_PERIOD_USAGE: { columns: `${ROUTINE} TABLE_* PERIOD_NAME` },

  TRIGGER_TABLE_USAGE: usage('TRIGGER_* TABLE_*', triggers, table),
  TRIGGER_COLUMN_USAGE: usage('TRIGGER_* TABLE_* COLUMN_NAME', triggers, column),
  TRIGGER_ROUTINE_USAGE: usage('TRIGGER_* SPECIFIC_*', triggers, routineAs('SPECIFIC')),
  TRIGGER_SEQUENCE_USAGE: usage('TRIGGER_* SEQUENCE_*', triggers, sequence),
  TRIGGER_PERIOD_USAGE: { columns: 'TRIGGER_* TABLE_* PERIOD_NAME' },

  COLUMN_DOMAIN_USAGE: typeUsage('DOMAIN', 'domain'),
  COLUMN_UDT_USAGE: typeUsage('UDT', 'distinct-type'),

  COLUMN_COLUMN_USAGE: {
    columns: 'TABLE_* COLUMN_NAME DEPENDENT_COLUMN',
    rows: (viewer) =>
      viewer.columns('TABLE').flatMap(({ relation, column: { name, generation } }) => {
        if (generation?.kind !== 'expression' || !viewer.owns(relation)) return [];
        return generation.expression.references.flatMap((reference): Fields[] => {
          const used = column(reference, viewer);
          return used ? [{ ...used, DEPENDENT_COLUMN: name }] : [];
        });
      }),
  },

  SYSTEM_COLUMN_SEQUENCE_USAGE: {
    columns: 'TABLE_* COLUMN_NAME SEQUENCE_*',
    rows: (viewer) =>
      viewer.columns('TABLE').flatMap(({ relation, column: { name, generation } }) =>
        generation?.kind === 'sequence'
          ? {
              ...viewer.as('TABLE', relation),
              COLUMN_NAME: name,
              ...viewer.as('SEQUENCE', generation.sequence),
            }
          : [],
      ),
  },
};
