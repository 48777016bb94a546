import { spellDeclared } from '../../syntax/identifiers.ts';
import type { Check, Column, Constraint, Table, UserType } from '../objects.ts';
import { fullName } from '../script/spelling.ts';
import type { Fields, SystemViews } from './system-view.ts';
import type { Viewer } from './viewer.ts';
import { expressionText } from './definition-text.ts';

const CONSTRAINT_TYPES: Readonly<Record<Constraint['kind'], string>> = {
  'primary-key': 'PRIMARY KEY',
  unique: 'UNIQUE',
  'foreign-key': 'FOREIGN KEY',
  check: 'CHECK',
  'not-null': 'CHECK',
};

const NEVER_DEFERRED = { IS_DEFERRABLE: false, INITIALLY_DEFERRED: false };
const DEFERRAL = 'IS_DEFERRABLE:yes INITIALLY_DEFERRED:yes';

type Describe<Of, Part> = (part: Part, of: Of) => Fields | Fields[];

/** Rows for each constraint of the tables, which name the constraint and its table. */
function perConstraint(
  viewer: Viewer,
  tables: readonly Table[],
  describe: Describe<Table, Constraint>,
): Fields[] {
  return tables.flatMap((table) =>
    table.constraints.flatMap((constraint) =>
      [describe(constraint, table)].flat().map((fields) => ({
        ...viewer.as('TABLE', table),
        ...viewer.named('CONSTRAINT', table.schema.name, constraint.name),
        ...fields,
      })),
    ),
  );
}

function perOwnedConstraint(viewer: Viewer, describe: Describe<Table, Constraint>): Fields[] {
  return perConstraint(viewer, viewer.tables('TABLE').filter(viewer.owns), describe);
}

function perDomainCheck(viewer: Viewer, describe: Describe<UserType, Check>): Fields[] {
  return viewer
    .types('domain')
    .filter(viewer.owns)
    .flatMap((domain) =>
      domain.checks.flatMap((check) =>
        [describe(check, domain)].flat().map((fields) => ({
          ...viewer.as('DOMAIN', domain),
          ...viewer.named('CONSTRAINT', domain.schema.name, check.name),
          ...fields,
        })),
      ),
    );
}

function columnsOf(constraint: Constraint): readonly Column[] {
  if (constraint.kind === 'not-null') return [constraint.column];
  if (constraint.kind !== 'check') return constraint.columns;
  return constraint.condition.references.flatMap(({ column }) => column ?? []);
}

function clauseOf(constraint: Constraint, holder: Table | UserType, viewer: Viewer): Fields | [] {
  if (constraint.kind === 'check') {
    return {
      CHECK_CLAUSE: expressionText(
        constraint.condition,
        viewer.catalog.rules,
        holder.kind !== 'table',
      ),
    };
  }
  if (constraint.kind !== 'not-null') return [];
  const column = `${fullName(holder)}.${spellDeclared(constraint.column)}`;
  return { CHECK_CLAUSE: `${column} IS NOT NULL` };
}

function routinesIn(constraint: Constraint, viewer: Viewer): Fields[] {
  if (constraint.kind !== 'check') return [];
  return constraint.condition.references
    .filter(({ object }) => object.kind === 'function')
    .map(({ object }) => viewer.as('SPECIFIC', object));
}

export const CONSTRAINT_VIEWS: SystemViews = {
  TABLE_CONSTRAINTS: {
    columns: `CONSTRAINT_* CONSTRAINT_TYPE:text TABLE_* ${DEFERRAL}`,
    rows: (viewer) =>
      perConstraint(viewer, viewer.tables('TABLE'), ({ kind }) => ({
        CONSTRAINT_TYPE: CONSTRAINT_TYPES[kind],
        ...NEVER_DEFERRED,
      })),
  },

  KEY_COLUMN_USAGE: {
    columns: `CONSTRAINT_* TABLE_* COLUMN_NAME ORDINAL_POSITION:count
      POSITION_IN_UNIQUE_CONSTRAINT:count`,
    order: 'CONSTRAINT_NAME CONSTRAINT_SCHEMA',
    rows: (viewer) =>
      perConstraint(viewer, viewer.tables('TABLE'), (key, table) =>
        'columns' in key && viewer.seesAll(table, key.columns)
          ? key.columns.map(({ name }, index) => ({
              COLUMN_NAME: name,
              ORDINAL_POSITION: index + 1,
              POSITION_IN_UNIQUE_CONSTRAINT: key.kind === 'foreign-key' ? index + 1 : null,
            }))
          : [],
      ),
  },

  REFERENTIAL_CONSTRAINTS: {
    columns: 'CONSTRAINT_* UNIQUE_CONSTRAINT_* MATCH_OPTION:text UPDATE_RULE:text DELETE_RULE:text',
    rows: (viewer) =>
      perConstraint(viewer, viewer.tables(), (key) =>
        key.kind === 'foreign-key'
          ? {
              ...(viewer.authority.sees(key.parent) &&
                viewer.named('UNIQUE_CONSTRAINT', key.parent.schema.name, key.key.name)),
              MATCH_OPTION: 'NONE',
              UPDATE_RULE: key.onUpdate.replace('RESTRICT', 'NO ACTION'),
              DELETE_RULE: key.onDelete.replace('RESTRICT', 'NO ACTION'),
            }
          : [],
      ),
  },

  CHECK_CONSTRAINTS: {
    columns: 'CONSTRAINT_* CHECK_CLAUSE:text',
    order: 'CONSTRAINT_NAME',
    isKept: true,
    rows: (viewer) => [
      ...perOwnedConstraint(viewer, (constraint, holder) => clauseOf(constraint, holder, viewer)),
      ...perDomainCheck(viewer, (constraint, holder) => clauseOf(constraint, holder, viewer)),
    ],
  },

  DOMAIN_CONSTRAINTS: {
    columns: `CONSTRAINT_* DOMAIN_* ${DEFERRAL}`,
    rows: (viewer) => perDomainCheck(viewer, () => NEVER_DEFERRED),
  },

  CHECK_CONSTRAINT_ROUTINE_USAGE: {
    columns: 'CONSTRAINT_* SPECIFIC_*',
    rows: (viewer) => [
      ...perOwnedConstraint(viewer, (constraint) => routinesIn(constraint, viewer)),
      ...perDomainCheck(viewer, (check) => routinesIn(check, viewer)),
    ],
  },

  CONSTRAINT_COLUMN_USAGE: {
    columns: 'TABLE_* COLUMN_NAME CONSTRAINT_*',
    rows: (viewer) =>
      perOwnedConstraint(viewer, (constraint) =>
        columnsOf(constraint).map(({ name }) => ({ COLUMN_NAME: name })),
      ),
  },

  CONSTRAINT_TABLE_USAGE: {
    columns: 'TABLE_* CONSTRAINT_*',
    rows: (viewer) => perOwnedConstraint(viewer, () => ({})),
  },

  SYSTEM_KEY_INDEX_USAGE: {
    columns: 'CONSTRAINT_* INDEX_*',
    rows: (viewer) =>
      perConstraint(viewer, viewer.tables(), (key, { schema }) =>
        'index' in key ? viewer.named('INDEX', schema.name, key.index.name) : [],
      ),
  },

  ASSERTIONS: { columns: `CONSTRAINT_* ${DEFERRAL}` },
  CONSTRAINT_PERIOD_USAGE: { columns: 'TABLE_* PERIOD_NAME CONSTRAINT_*' },
  KEY_PERIOD_USAGE: { columns: 'CONSTRAINT_* TABLE_* PERIOD_NAME' },
};
