import type { TriggerEvent } from '../../syntax/tree/procedural.ts';
import type { Column, Relation } from '../objects.ts';
import type { Sequence } from '../sequence.ts';
import { INFORMATION_SCHEMA } from '../system-names.ts';
import type { Fields, SystemViews } from './system-view.ts';
import { DECLARED, LENGTHS, NUMERIC, PRECISIONS, typeFields } from './type-fields.ts';
import { updatabilityOf } from './updatability.ts';
import type { PlacedColumn, Viewer } from './viewer.ts';
import { compactText, expressionText } from './definition-text.ts';

export function generatorOf({ generation }: Column): Sequence | undefined {
  return generation && 'sequence' in generation ? generation.sequence : undefined;
}

/** HSQLDB says YES of a primary key's column, unless it is NOT NULL or an identity besides. */
export function isCalledNullable({ relation, column }: Omit<PlacedColumn, 'position'>): boolean {
  if (relation.kind !== 'table') return true;
  const isNotNull = relation.constraints.some(
    (constraint) => constraint.kind === 'not-null' && constraint.column === column,
  );
  return !isNotNull && !generatorOf(column);
}

export function defaultText(column: Column): string | undefined {
  return column.default && compactText(column.default.text);
}

export function commitActionOf(relation: Relation): string | null {
  const isTemporary = relation.kind === 'table' && relation.storage === 'TEMPORARY';
  return isTemporary ? (relation.onCommit ?? 'DELETE') : null;
}

function tableTypeOf(relation: Relation): string {
  if (relation.kind !== 'table') return 'VIEW';
  if (relation.storage === 'TEMPORARY') return 'GLOBAL TEMPORARY';
  return relation.history ? 'SYSTEM_VERSIONED' : 'BASE TABLE';
}

function generationFields(column: Column, { catalog }: Viewer): Fields {
  const { generation } = column;
  const sequence = generatorOf(column);
  const [isStart, isEnd] = [generation?.kind === 'row-start', generation?.kind === 'row-end'];
  const isAlways = generation?.kind === 'identity' && generation.always;
  return {
    IS_IDENTITY: sequence !== undefined,
    IDENTITY_GENERATION: sequence && (isAlways ? 'ALWAYS' : 'BY DEFAULT'),
    IDENTITY_START: sequence?.start,
    IDENTITY_INCREMENT: sequence?.increment,
    IDENTITY_MAXIMUM: sequence?.max,
    IDENTITY_MINIMUM: sequence?.min,
    IDENTITY_CYCLE: sequence?.cycle,
    IS_GENERATED: generation?.kind === 'expression' ? 'ALWAYS' : 'NEVER',
    GENERATION_EXPRESSION:
      generation?.kind === 'expression'
        ? expressionText(generation.expression, catalog.rules)
        : null,
    IS_SYSTEM_TIME_PERIOD_START: isEnd ? null : isStart,
    IS_SYSTEM_TIME_PERIOD_END: isStart ? null : isEnd,
    SYSTEM_TIME_PERIOD_TIMESTAMP_GENERATION: isStart || isEnd ? 'ALWAYS' : null,
  };
}

function viewFields(relation: Relation, viewer: Viewer): Fields {
  const view = relation.kind === 'view' ? relation : undefined;
  const { updatable, insertable } = updatabilityOf(relation);
  const option = view?.checkOption
    ? ` WITH ${view.checkOption === 'LOCAL' ? 'LOCAL ' : ''}CHECK OPTION`
    : '';
  const hasTrigger = (event: TriggerEvent): boolean =>
    view?.triggers.some((trigger) => trigger.event === event) ?? false;
  return {
    ...viewer.as('TABLE', relation),
    VIEW_DEFINITION: view && viewer.owns(view) ? compactText(view.query.text + option) : null,
    CHECK_OPTION: view?.checkOption ?? 'NONE',
    IS_UPDATABLE: updatable,
    INSERTABLE_INTO: insertable,
    IS_TRIGGER_UPDATABLE: hasTrigger('UPDATE'),
    IS_TRIGGER_DELETABLE: hasTrigger('DELETE'),
    IS_TRIGGER_INSERTABLE_INTO: hasTrigger('INSERT'),
  };
}

function sequenceRows(viewer: Viewer): Fields[] {
  return viewer.sequences().map((sequence) => ({
    ...typeFields(sequence.type, viewer),
    ...viewer.as('SEQUENCE', sequence),
    START_VALUE: sequence.start,
    MINIMUM_VALUE: sequence.min,
    MAXIMUM_VALUE: sequence.max,
    INCREMENT: sequence.increment,
    CYCLE_OPTION: sequence.cycle,
    START_WITH: sequence.start,
    NEXT_VALUE: sequence.next,
  }));
}

const SEQUENCE_END = `INCREMENT:text CYCLE_OPTION:yes ${DECLARED} START_WITH:text NEXT_VALUE:text`;

export const TABLE_VIEWS: SystemViews = {
  INFORMATION_SCHEMA_CATALOG_NAME: {
    columns: 'CATALOG_NAME',
    rows: ({ catalog }) => [{ CATALOG_NAME: catalog.name }],
  },

  SCHEMATA: {
    columns: 'CATALOG_NAME SCHEMA_NAME SCHEMA_OWNER DEFAULT_CHARACTER_SET_* SQL_PATH:text',
    rows: (viewer) =>
      viewer
        .schemas()
        .filter((schema) => viewer.authority.owns(schema))
        .map(({ name, owner }) => ({
          CATALOG_NAME: viewer.catalog.name,
          SCHEMA_NAME: name,
          SCHEMA_OWNER: owner,
          ...viewer.named('DEFAULT_CHARACTER_SET', INFORMATION_SCHEMA, 'SQL_TEXT'),
        })),
  },

  TABLES: {
    columns: `TABLE_* TABLE_TYPE:text SELF_REFERENCING_COLUMN_NAME REFERENCE_GENERATION:text
      USER_DEFINED_TYPE_* IS_INSERTABLE_INTO:yes IS_TYPED:yes COMMIT_ACTION:text`,
    rows: (viewer) =>
      viewer.relations('TABLE').map((relation) => ({
        ...viewer.as('TABLE', relation),
        TABLE_TYPE: tableTypeOf(relation),
        IS_INSERTABLE_INTO: updatabilityOf(relation).insertable,
        IS_TYPED: false,
        COMMIT_ACTION: commitActionOf(relation),
      })),
  },

  COLUMNS: {
    columns: `TABLE_* COLUMN_NAME ORDINAL_POSITION:count COLUMN_DEFAULT:text IS_NULLABLE:yes
      DATA_TYPE:text ${LENGTHS} ${PRECISIONS} CHARACTER_SET_CATALOG:text CHARACTER_SET_SCHEMA
      CHARACTER_SET_NAME COLLATION_* DOMAIN_* UDT_* SCOPE_* MAXIMUM_CARDINALITY:count
      DTD_IDENTIFIER IS_SELF_REFERENCING:yes IS_IDENTITY:yes IDENTITY_GENERATION:text
      IDENTITY_START:text IDENTITY_INCREMENT:text IDENTITY_MAXIMUM:text IDENTITY_MINIMUM:text
      IDENTITY_CYCLE:yes IS_GENERATED:text GENERATION_EXPRESSION:text
      IS_SYSTEM_TIME_PERIOD_START:yes IS_SYSTEM_TIME_PERIOD_END:yes
      SYSTEM_TIME_PERIOD_TIMESTAMP_GENERATION:text IS_UPDATABLE:yes ${DECLARED}`,
    order: 'COLUMN_NAME TABLE_NAME TABLE_SCHEMA',
    rows: (viewer) =>
      viewer.columns('TABLE').map((placed) => ({
        ...typeFields(placed.column.type, viewer),
        ...generationFields(placed.column, viewer),
        ...viewer.as('TABLE', placed.relation),
        COLUMN_NAME: placed.column.name,
        ORDINAL_POSITION: placed.position,
        COLUMN_DEFAULT: defaultText(placed.column),
        IS_NULLABLE: isCalledNullable(placed),
        IS_UPDATABLE: placed.relation.kind === 'view' || updatabilityOf(placed.relation).updatable,
      })),
  },

  VIEWS: {
    columns: `TABLE_* VIEW_DEFINITION:text CHECK_OPTION:text IS_UPDATABLE:yes INSERTABLE_INTO:yes
      IS_TRIGGER_UPDATABLE:yes IS_TRIGGER_DELETABLE:yes IS_TRIGGER_INSERTABLE_INTO:yes`,
    rows: (viewer) =>
      viewer
        .relations('TABLE')
        .filter(({ kind }) => kind !== 'table')
        .map((relation) => viewFields(relation, viewer)),
  },

  PERIODS: {
    columns: 'TABLE_* PERIOD_NAME START_COLUMN_NAME END_COLUMN_NAME',
    rows: (viewer) =>
      viewer.tables('TABLE').flatMap((table) =>
        [table.systemPeriod ?? [], table.applicationPeriod ?? []].flat().map((period) => ({
          ...viewer.as('TABLE', table),
          PERIOD_NAME: period.name,
          START_COLUMN_NAME: period.from.name,
          END_COLUMN_NAME: period.to.name,
        })),
      ),
  },

  SEQUENCES: {
    columns: `SEQUENCE_* DATA_TYPE:text ${NUMERIC} START_VALUE:text MINIMUM_VALUE:text
      MAXIMUM_VALUE:text ${SEQUENCE_END}`,
    rows: sequenceRows,
  },

  SYSTEM_SEQUENCES: {
    columns: `SEQUENCE_* DATA_TYPE:text ${NUMERIC} MAXIMUM_VALUE:text MINIMUM_VALUE:text
      ${SEQUENCE_END}`,
    rows: sequenceRows,
  },
};
