import { COLLATION_NAMES } from '../../types/collation.ts';
import { typeDefinition } from '../../types/describe.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { SchemaObject } from '../objects.ts';
import { INFORMATION_SCHEMA } from '../system-names.ts';
import { returnTypeOf } from './routines.ts';
import type { Fields, SystemViews } from './system-view.ts';
import { DECLARED, TYPE_DETAILS, typeFields } from './type-fields.ts';
import type { Viewer } from './viewer.ts';

export const SYSTEM_CHARACTER_SETS = ['SQL_CHARACTER', 'SQL_IDENTIFIER', 'SQL_TEXT'];

interface TypeUse {
  readonly object: SchemaObject;
  readonly role: 'TABLE' | 'DOMAIN' | 'USER-DEFINED TYPE' | 'ROUTINE';
  readonly type: SqlType;
}

/** Every place where a type is declared. */
function typeUses(viewer: Viewer): TypeUse[] {
  const use = (object: SchemaObject, role: TypeUse['role'], type: SqlType): TypeUse => ({
    object,
    role,
    type,
  });
  return [
    ...viewer.columns().map(({ relation, column }) => use(relation, 'TABLE', column.type)),
    ...viewer.types('domain').map((domain) => use(domain, 'DOMAIN', domain.type)),
    ...viewer.types('distinct-type').map((each) => use(each, 'USER-DEFINED TYPE', each.type)),
    ...viewer
      .routines()
      .filter(viewer.owns)
      .flatMap((routine) =>
        [routine.parameters.map(({ type }) => type), returnTypeOf(routine) ?? []]
          .flat()
          .map((type) => use(routine, 'ROUTINE', type)),
      ),
  ];
}

function characterSet(viewer: Viewer, schema: string, name: string, source: string): Fields {
  return {
    ...viewer.named('CHARACTER_SET', schema, name),
    CHARACTER_REPERTOIRE: 'UCS',
    FORM_OF_USE: 'UTF16',
    ...viewer.named('DEFAULT_COLLATE', INFORMATION_SCHEMA, source),
  };
}

export const TYPE_VIEWS: SystemViews = {
  DOMAINS: {
    columns: `DOMAIN_* DATA_TYPE ${TYPE_DETAILS} DOMAIN_DEFAULT:text MAXIMUM_CARDINALITY:count
      DTD_IDENTIFIER ${DECLARED}`,
    rows: (viewer) =>
      viewer.types('domain').map((domain) => ({
        ...typeFields(domain.type, viewer),
        ...viewer.as('DOMAIN', domain),
        DOMAIN_DEFAULT: domain.default?.text,
      })),
  },

  USER_DEFINED_TYPES: {
    columns: `USER_DEFINED_TYPE_* USER_DEFINED_TYPE_CATEGORY IS_INSTANTIABLE:yes IS_FINAL:yes
      ORDERING_FORM ORDERING_CATEGORY ORDERING_ROUTINE_* REFERENCE_TYPE DATA_TYPE:text
      ${TYPE_DETAILS} SOURCE_DTD_IDENTIFIER:text REF_DTD_IDENTIFIER:text ${DECLARED}
      MAXIMUM_CARDINALITY:count EXTERNAL_NAME:text EXTERNAL_LANGUAGE:text JAVA_INTERFACE:text`,
    rows: (viewer) =>
      viewer.types('distinct-type').map((distinct) => ({
        ...typeFields(distinct.type, viewer),
        ...viewer.as('USER_DEFINED_TYPE', distinct),
        USER_DEFINED_TYPE_CATEGORY: 'DISTINCT',
        IS_INSTANTIABLE: true,
        IS_FINAL: true,
        ORDERING_FORM: 'FULL',
        SOURCE_DTD_IDENTIFIER: typeDefinition(distinct.type),
      })),
  },

  ELEMENT_TYPES: {
    columns: `OBJECT_* OBJECT_TYPE COLLECTION_TYPE_IDENTIFIER DATA_TYPE ${TYPE_DETAILS} UDT_*
      SCOPE_* MAXIMUM_CARDINALITY:count DTD_IDENTIFIER ${DECLARED}`,
    rows: (viewer) =>
      typeUses(viewer).flatMap(({ object, role, type }) =>
        type.element && !(type.userType && role === 'TABLE')
          ? {
              ...typeFields(type.element, viewer),
              ...viewer.as('OBJECT', object),
              OBJECT_TYPE: role,
              COLLECTION_TYPE_IDENTIFIER: typeDefinition(type),
            }
          : [],
      ),
  },

  DATA_TYPE_PRIVILEGES: {
    columns: 'OBJECT_* OBJECT_TYPE DTD_IDENTIFIER',
    rows: (viewer) =>
      typeUses(viewer).map(({ object, role, type }) => ({
        ...viewer.as('OBJECT', object),
        ...('specificName' in object && { OBJECT_NAME: object.specificName }),
        OBJECT_TYPE: role.padEnd('USER-DEFINED TYPE'.length),
        DTD_IDENTIFIER: typeDefinition(type),
      })),
  },

  COLLATIONS: {
    columns: 'COLLATION_* PAD_ATTRIBUTE:text',
    rows: (viewer) => [
      ...[...COLLATION_NAMES, 'SQL_TEXT', 'SQL_TEXT_UCC'].map((name) => ({
        ...viewer.named('COLLATION', INFORMATION_SCHEMA, name),
        PAD_ATTRIBUTE: 'PAD SPACE',
      })),
      ...viewer
        .schemas()
        .flatMap((schema) => [...schema.collations.values()])
        .map((named) => ({
          ...viewer.as('COLLATION', named),
          PAD_ATTRIBUTE: named.collation.padSpace ? 'PAD SPACE' : 'NO PAD',
        })),
    ],
  },

  CHARACTER_SETS: {
    columns: 'CHARACTER_SET_* CHARACTER_REPERTOIRE FORM_OF_USE DEFAULT_COLLATE_*',
    rows: (viewer) => [
      ...SYSTEM_CHARACTER_SETS.map((name) => characterSet(viewer, INFORMATION_SCHEMA, name, name)),
      ...viewer
        .list((schema) => schema.characterSets.values())
        .map(({ schema, name, source }) =>
          characterSet(
            viewer,
            schema.name,
            name,
            typeof source === 'string' ? source : source.name,
          ),
        ),
    ],
  },

  TRANSLATIONS: {
    columns: 'TRANSLATION_* SOURCE_CHARACTER_SET_* TARGET_CHARACTER_SET_* TRANSLATION_SOURCE_*',
  },
};
