import type { Relation, SchemaObject } from '../objects.ts';
import { type Right, SYSTEM_USER } from '../security/grantees.ts';
import { actionsOn } from '../security/rights.ts';
import { targetType } from '../security/script.ts';
import { INFORMATION_SCHEMA } from '../system-names.ts';
import { visibleGrantees } from './grantees.ts';
import type { Fields, SystemView, SystemViews } from './system-view.ts';
import { SYSTEM_CHARACTER_SETS } from './types.ts';
import { type Viewer, isReserved } from './viewer.ts';

interface Held extends Right {
  readonly grantee: string;
}

/** The rights on an object that the user may know of, with those that come of owning it. */
function rightsOn(object: SchemaObject, viewer: Viewer): Held[] {
  const { schema } = object;
  const actions = actionsOn(object);
  const inborn = { grantor: SYSTEM_USER, grantable: true };
  if (schema.name === INFORMATION_SCHEMA) {
    return isReserved(object) ? [] : [{ ...inborn, grantee: 'PUBLIC', action: actions[0] }];
  }
  const grantees = new Set([...visibleGrantees(viewer), viewer.catalog.grantees.everyone]);
  // An administrator is shown what it has as an owner, but not what other owners have.
  const owner = viewer.authority.includes(schema.owner) ? schema.owner : undefined;
  return [...grantees].flatMap(({ name, rights }) => [
    ...(name === owner ? actions : []).map((action) => ({
      ...inborn,
      grantee: name,
      action,
    })),
    ...(rights.get(object) ?? []).map((right) => ({ ...right, grantee: name })),
  ]);
}

function fieldsOf({ grantor, grantee, action, grantable }: Held): Fields {
  return { GRANTOR: grantor, GRANTEE: grantee, PRIVILEGE_TYPE: action, IS_GRANTABLE: grantable };
}

function perRight<Listed extends SchemaObject>(
  viewer: Viewer,
  objects: readonly Listed[],
  describe: (object: Listed, right: Held) => Fields | Fields[],
): Fields[] {
  return objects.flatMap((object) =>
    rightsOn(object, viewer).flatMap((right) =>
      [describe(object, right)].flat().map((fields) => ({ ...fieldsOf(right), ...fields })),
    ),
  );
}

/** The same view, of the grants to the user's roles only. */
function forRoles({ columns, rows }: SystemView, order?: string): SystemView {
  return {
    columns,
    order,
    rows(viewer): Fields[] {
      const roles = visibleGrantees(viewer).filter(({ kind }) => kind === 'role');
      return (rows?.(viewer) ?? []).filter((row) => roles.some(({ name }) => name === row.GRANTEE));
    },
  };
}

const RIGHT = 'PRIVILEGE_TYPE:text IS_GRANTABLE:yes';

const TABLE_PRIVILEGES: SystemView = {
  columns: `GRANTOR GRANTEE TABLE_* ${RIGHT} WITH_HIERARCHY:yes`,
  rows: (viewer) =>
    perRight(viewer, viewer.relations('TABLE'), (relation) => ({
      ...viewer.as('TABLE', relation),
      WITH_HIERARCHY: false,
    })),
};

/** A right to whole rows is listed for each column only as a part of ALL PRIVILEGES. */
function hasAllPrivileges(relation: Relation, { grantee, grantor }: Held, viewer: Viewer): boolean {
  if (grantor === SYSTEM_USER) return true;
  const rights = viewer.catalog.grantees.find(grantee)?.rights.get(relation) ?? [];
  return actionsOn(relation).every((each) =>
    rights.some(({ action, columns }) => action === each && !columns),
  );
}

function columnFields(relation: Relation, right: Held, viewer: Viewer): Fields[] {
  const isOfRows = right.action === 'DELETE' || right.action === 'TRIGGER';
  if (isOfRows && !hasAllPrivileges(relation, right, viewer)) return [];
  const table = viewer.as('TABLE', relation);
  return (right.columns ?? relation.columns).map(({ name }) => ({ ...table, COLUMN_NAME: name }));
}

const COLUMN_PRIVILEGES: SystemView = {
  columns: `GRANTOR GRANTEE TABLE_* COLUMN_NAME ${RIGHT}`,
  order: 'TABLE_* COLUMN_NAME PRIVILEGE_TYPE GRANTEE',
  rows: (viewer) =>
    perRight(viewer, viewer.relations('TABLE'), (relation, right) =>
      columnFields(relation, right, viewer),
    ),
};

const ROUTINE_PRIVILEGES: SystemView = {
  columns: `GRANTOR GRANTEE SPECIFIC_* ROUTINE_* ${RIGHT}`,
  rows: (viewer) =>
    perRight(viewer, viewer.routines(), (routine) => ({
      ...viewer.as('SPECIFIC', routine),
      ...viewer.as('ROUTINE', routine),
    })),
};

const UDT_PRIVILEGES: SystemView = {
  columns: `GRANTOR GRANTEE UDT_* ${RIGHT}`,
  rows: (viewer) =>
    perRight(viewer, viewer.types('distinct-type'), (type) => viewer.as('UDT', type)),
};

const USAGE_PRIVILEGES: SystemView = {
  columns: `GRANTOR GRANTEE OBJECT_* OBJECT_TYPE:text ${RIGHT}`,
  rows(viewer) {
    const objects = viewer.list<SchemaObject>(({ sequences, types, collations, characterSets }) =>
      [sequences, types, collations, characterSets].flatMap((list): SchemaObject[] => [
        ...list.values(),
      ]),
    );
    return [
      ...perRight(viewer, objects, (object) => ({
        ...viewer.as('OBJECT', object),
        OBJECT_TYPE: targetType(object),
      })),
      ...SYSTEM_CHARACTER_SETS.map((name) => ({
        ...fieldsOf({ grantor: SYSTEM_USER, grantee: 'PUBLIC', action: 'USAGE', grantable: true }),
        ...viewer.named('OBJECT', INFORMATION_SCHEMA, name),
        OBJECT_TYPE: 'CHARACTER SET',
      })),
    ];
  },
};

export const PRIVILEGE_VIEWS: SystemViews = {
  TABLE_PRIVILEGES,
  COLUMN_PRIVILEGES,
  ROUTINE_PRIVILEGES,
  UDT_PRIVILEGES,
  USAGE_PRIVILEGES,
  ROLE_TABLE_GRANTS: forRoles(TABLE_PRIVILEGES, 'TABLE_* PRIVILEGE_TYPE'),
  ROLE_COLUMN_GRANTS: forRoles(
    COLUMN_PRIVILEGES,
    'COLUMN_NAME PRIVILEGE_TYPE GRANTEE GRANTOR TABLE_NAME',
  ),
  ROLE_ROUTINE_GRANTS: forRoles(ROUTINE_PRIVILEGES),
  ROLE_UDT_GRANTS: forRoles(UDT_PRIVILEGES),
  ROLE_USAGE_GRANTS: forRoles(USAGE_PRIVILEGES),
};
