import { typeName } from '../../types/describe.ts';
import { type SqlType, rowOf } from '../../types/sql-type.ts';
import type { Parameter, Routine, Trigger } from '../routines.ts';
import { routineDefinition } from '../script/routines.ts';
import type { Fields, SystemViews } from './system-view.ts';
import {
  DECLARED,
  LENGTHS,
  PRECISIONS,
  TYPE_DETAILS,
  fullTypeName,
  jdbcTypeFields,
  typeFields,
} from './type-fields.ts';
import type { Viewer } from './viewer.ts';
import { compactText } from './definition-text.ts';

/** JDBC's numbers for the modes. */
const PARAMETER_MODES: Readonly<Record<Parameter['mode'], number>> = { IN: 1, INOUT: 2, OUT: 4 };

export function returnTypeOf({ returns, returnsTable }: Routine): SqlType | undefined {
  return returnsTable ? rowOf(returnsTable.map(({ type }) => type)) : returns;
}

function resultFields(routine: Routine, viewer: Viewer): Fields {
  const type = returnTypeOf(routine);
  if (!type) return {};
  const name = type.kind === 'ROW' || type.element ? fullTypeName(type) : typeName(type);
  const { UDT_CATALOG, UDT_SCHEMA, UDT_NAME, ...fields } = typeFields(type, viewer);
  return {
    ...fields,
    DATA_TYPE: name,
    DECLARED_DATA_TYPE: name,
    TYPE_UDT_CATALOG: UDT_CATALOG,
    TYPE_UDT_SCHEMA: UDT_SCHEMA,
    TYPE_UDT_NAME: UDT_NAME,
    IS_NULL_CALL: !routine.calledOnNull,
    IS_USER_DEFINED_CAST: false,
    AS_LOCATOR: false,
  };
}

function routineFields(routine: Routine, viewer: Viewer): Fields {
  const java = routine.language === 'JAVA' ? 'JAVA' : null;
  return {
    ...resultFields(routine, viewer),
    ...viewer.as('SPECIFIC', routine),
    ...viewer.as('ROUTINE', routine),
    ROUTINE_TYPE: routine.kind.toUpperCase(),
    ROUTINE_BODY: java ? 'EXTERNAL' : 'SQL',
    ROUTINE_DEFINITION: routineDefinition(
      java
        ? routine
        : { ...routine, body: { ...routine.body, text: compactText(routine.body.text) } },
    ),
    EXTERNAL_NAME: java && routine.body.text,
    EXTERNAL_LANGUAGE: java,
    PARAMETER_STYLE: java,
    IS_DETERMINISTIC: routine.deterministic,
    SQL_DATA_ACCESS: routine.dataAccess,
    SCHEMA_LEVEL_ROUTINE: true,
    MAX_DYNAMIC_RESULT_SETS: 0,
    SECURITY_TYPE: 'DEFINER',
    NEW_SAVEPOINT_LEVEL: true,
  };
}

function perParameter(
  viewer: Viewer,
  describe: (parameter: Parameter, routine: Routine) => Fields,
): Fields[] {
  return viewer
    .routines()
    .filter(viewer.owns)
    .flatMap((routine) =>
      routine.parameters.map((parameter, index) => ({
        ...describe(parameter, routine),
        ...viewer.as('PROCEDURE', routine),
        ...viewer.as('SPECIFIC', routine),
        ORDINAL_POSITION: index + 1,
      })),
    );
}

function eventFields(trigger: Trigger, viewer: Viewer): Fields {
  return {
    ...viewer.as('TRIGGER', trigger),
    ...viewer.as('EVENT_OBJECT', trigger.relation),
    EVENT_OBJECT_TABLE: trigger.relation.name,
  };
}

const EVENT_OBJECT = 'EVENT_OBJECT_CATALOG EVENT_OBJECT_SCHEMA EVENT_OBJECT_TABLE';

export const ROUTINE_VIEWS: SystemViews = {
  ROUTINES: {
    columns: `SPECIFIC_* ROUTINE_* ROUTINE_TYPE:text MODULE_* UDT_* DATA_TYPE:text ${TYPE_DETAILS}
      TYPE_UDT_* SCOPE_* MAXIMUM_CARDINALITY:count DTD_IDENTIFIER ROUTINE_BODY:text
      ROUTINE_DEFINITION:text EXTERNAL_NAME:text EXTERNAL_LANGUAGE:text PARAMETER_STYLE:text
      IS_DETERMINISTIC:yes SQL_DATA_ACCESS:text IS_NULL_CALL:yes SQL_PATH:text
      SCHEMA_LEVEL_ROUTINE:yes MAX_DYNAMIC_RESULT_SETS:count IS_USER_DEFINED_CAST:yes
      IS_IMPLICITLY_INVOCABLE:yes SECURITY_TYPE:text TO_SQL_SPECIFIC_* AS_LOCATOR:yes CREATED:time
      LAST_ALTERED:time NEW_SAVEPOINT_LEVEL:yes IS_UDT_DEPENDENT:yes
      RESULT_CAST_FROM_DATA_TYPE:text RESULT_CAST_AS_LOCATOR:yes RESULT_CAST_CHAR_MAX_LENGTH:count
      RESULT_CAST_CHAR_OCTET_LENGTH:count RESULT_CAST_CHAR_SET_CATALOG:text
      RESULT_CAST_CHAR_SET_SCHEMA RESULT_CAST_CHARACTER_SET_NAME RESULT_CAST_COLLATION_*
      RESULT_CAST_NUMERIC_PRECISION:count RESULT_CAST_NUMERIC_RADIX:count
      RESULT_CAST_NUMERIC_SCALE:count RESULT_CAST_DATETIME_PRECISION:count
      RESULT_CAST_INTERVAL_TYPE:text RESULT_CAST_INTERVAL_PRECISION:count RESULT_CAST_TYPE_UDT_*
      RESULT_CAST_SCOPE_* RESULT_CAST_MAX_CARDINALITY:count RESULT_CAST_DTD_IDENTIFIER:text
      ${DECLARED} RESULT_CAST_FROM_DECLARED_DATA_TYPE:text
      RESULT_CAST_DECLARED_NUMERIC_PRECISION:count RESULT_CAST_DECLARED_NUMERIC_SCALE:count`,
    order: 'ROUTINE_*',
    rows: (viewer) =>
      viewer
        .routines()
        .filter(viewer.owns)
        .map((routine) => routineFields(routine, viewer)),
  },

  PARAMETERS: {
    columns: `SPECIFIC_* ORDINAL_POSITION:count PARAMETER_MODE:text IS_RESULT:yes AS_LOCATOR:yes
      PARAMETER_NAME FROM_SQL_SPECIFIC_* TO_SQL_SPECIFIC_* DATA_TYPE:text ${LENGTHS}
      CHARACTER_SET_CATALOG:text CHARACTER_SET_SCHEMA CHARACTER_SET_NAME COLLATION_* ${PRECISIONS}
      UDT_* SCOPE_* MAXIMUM_CARDINALITY:count DTD_IDENTIFIER ${DECLARED}`,
    rows: (viewer) =>
      perParameter(viewer, ({ name, mode, type }) => ({
        ...typeFields(type, viewer),
        PARAMETER_NAME: name,
        PARAMETER_MODE: mode,
        IS_RESULT: false,
        AS_LOCATOR: false,
        NUMERIC_SCALE: null,
        DECLARED_DATA_TYPE: null,
        DECLARED_NUMERIC_PRECISION: null,
        DECLARED_NUMERIC_SCALE: null,
      })),
  },

  SYSTEM_PROCEDURES: {
    columns: `PROCEDURE_# COL_4:int COL_5:int COL_6:int REMARKS:text PROCEDURE_TYPE:short
      SPECIFIC_NAME FUNCTION_TYPE:int`,
    order: 'PROCEDURE_# SPECIFIC_NAME',
    rows: (viewer) =>
      viewer
        .routines()
        .filter(viewer.owns)
        .map((routine) => ({
          ...viewer.as('PROCEDURE', routine),
          REMARKS: routine.comment,
          PROCEDURE_TYPE: routine.kind === 'procedure' ? 1 : 2,
          SPECIFIC_NAME: routine.specificName,
          FUNCTION_TYPE: routine.returnsTable ? 2 : 1,
        })),
  },

  SYSTEM_PROCEDURECOLUMNS: {
    columns: `PROCEDURE_# COLUMN_NAME COLUMN_TYPE:short DATA_TYPE:short TYPE_NAME PRECISION:int
      LENGTH:int SCALE:short RADIX:short NULLABLE:short REMARKS:text COLUMN_DEF:text
      SQL_DATA_TYPE:int SQL_DATETIME_SUB:int CHAR_OCTET_LENGTH:int ORDINAL_POSITION:int
      IS_NULLABLE:text SPECIFIC_NAME`,
    order: 'PROCEDURE_# SPECIFIC_NAME ORDINAL_POSITION',
    rows: (viewer) =>
      perParameter(viewer, ({ name, mode, type }) => {
        const fields = jdbcTypeFields(type);
        return {
          ...fields,
          COLUMN_NAME: name,
          COLUMN_TYPE: PARAMETER_MODES[mode],
          TYPE_NAME: type.element || type.fields ? typeName(type) : fullTypeName(type),
          PRECISION: fields.COLUMN_SIZE,
          SCALE: fields.DECIMAL_DIGITS,
          RADIX: fields.NUM_PREC_RADIX,
          NULLABLE: 1,
          IS_NULLABLE: true,
        };
      }),
  },

  TRIGGERS: {
    columns: `TRIGGER_* EVENT_MANIPULATION ${EVENT_OBJECT} ACTION_ORDER:count ACTION_CONDITION:text
      ACTION_STATEMENT:text ACTION_ORIENTATION:text ACTION_TIMING:text ACTION_REFERENCE_OLD_TABLE
      ACTION_REFERENCE_NEW_TABLE ACTION_REFERENCE_OLD_ROW ACTION_REFERENCE_NEW_ROW CREATED:time`,
    rows: (viewer) =>
      viewer.triggers().map((trigger) => ({
        ...eventFields(trigger, viewer),
        EVENT_MANIPULATION: trigger.event,
        ACTION_ORDER: trigger.relation.triggers.indexOf(trigger),
        ACTION_CONDITION: trigger.when && viewer.owns(trigger) ? trigger.when.text : null,
        ACTION_STATEMENT:
          viewer.owns(trigger) && trigger.language === 'SQL'
            ? compactText(trigger.body.text)
            : null,
        ACTION_ORIENTATION: trigger.forEach,
        ACTION_TIMING: trigger.timing,
        ACTION_REFERENCE_OLD_TABLE: trigger.referencing.oldTable,
        ACTION_REFERENCE_NEW_TABLE: trigger.referencing.newTable,
        ACTION_REFERENCE_OLD_ROW: trigger.referencing.oldRow,
        ACTION_REFERENCE_NEW_ROW: trigger.referencing.newRow,
      })),
  },

  TRIGGERED_UPDATE_COLUMNS: {
    columns: `TRIGGER_* ${EVENT_OBJECT} EVENT_OBJECT_COLUMN`,
    rows: (viewer) =>
      viewer
        .triggers()
        .filter(viewer.owns)
        .flatMap((trigger) =>
          (trigger.columns ?? []).map(({ name }) => ({
            ...eventFields(trigger, viewer),
            EVENT_OBJECT_COLUMN: name,
          })),
        ),
  },

  ROUTINE_JAR_USAGE: {
    columns: 'SPECIFIC_* JAR_*',
    rows: (viewer) =>
      viewer
        .routines()
        .filter((routine) => routine.language === 'JAVA' && viewer.owns(routine))
        .map((routine) => ({
          ...viewer.as('SPECIFIC', routine),
          ...viewer.named('JAR', 'SQLJ', 'CLASSPATH'),
        })),
  },

  JARS: { columns: 'JAR_* JAR_PATH:text' },
  // SCHAMA is HSQLDB's spelling.
  JAR_JAR_USAGE: { columns: 'PATH_JAR_CATALOG PATH_JAR_SCHAMA PATH_JAR_NAME JAR_*' },
};
