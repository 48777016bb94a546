import { emptySchema } from '../../catalog/catalog.ts';
import { findRelation, notFound, spellName } from '../../catalog/lookup.ts';
import type { Column, Generation, Relation, Schema, Table } from '../../catalog/objects.ts';
import { objectDefinition } from '../../catalog/script/objects.ts';
import { nextSystemName } from '../../catalog/generated-names.ts';
import { primaryKeyOf } from '../../catalog/table-layout.ts';
import { MemoryStore } from '../../storage/memory/memory-store.ts';
import { TableData } from '../../storage/table-data.ts';
import type { Query } from '../../syntax/tree/query.ts';
import type { CreateTable, LikeClause } from '../../syntax/tree/table-definition.ts';
import { fail } from '../../types/errors.ts';
import { compileQuery } from '../compile.ts';
import {
  addExpressions,
  columnsOfQuery,
  declaredType,
  insertColumn,
  newColumn,
  refreshNullable,
  requirePeriodColumnsUsed,
  setSystemPeriod,
} from './columns.ts';
import {
  type NamedConstraint,
  addConstraint,
  addEnumCheck,
  addNotNull,
  nameConstraint,
} from './constraints.ts';
import type { Edit } from './edit.ts';
import { addUserIndex, keylessIndex } from './indexes.ts';
import { alreadyExists, schemaToChange } from './names.ts';
import { emptyData } from './reshaping.ts';
import { respell } from './respelling.ts';
import { addVersioning } from './versioning.ts';
import { verifyRows } from '../dml/verify.ts';

/** Takes the foreign keys whose parents a CREATE SCHEMA has yet to make. */
export type Postpone = (table: Table, key: NamedConstraint) => void;

let lastSerial = 0;

function bareTable(edit: Edit, schema: Schema, statement: CreateTable): Table {
  const { context } = edit;
  const {
    temporary,
    storage = edit.catalog.settings.defaultTableType,
    onCommit = 'DELETE',
    comment,
  } = statement;
  const lacksFiles = storage === 'CACHED' && context.database.type === 'mem';
  const layout = { types: [], indexes: [[]], rules: context.rules };
  return {
    kind: 'table',
    schema,
    name: statement.name.name,
    quoted: statement.name.quoted,
    serial: ++lastSerial,
    storage: temporary ? 'TEMPORARY' : lacksFiles ? 'MEMORY' : storage,
    onCommit: temporary && onCommit,
    columns: [],
    indexes: [],
    constraints: [],
    referencedBy: [],
    triggers: [],
    data: new TableData(new MemoryStore(layout), null),
    readOnly: false,
    comment,
  };
}

function copiedGeneration(
  table: Table,
  model: Relation,
  clause: LikeClause,
  { generation }: Column,
): Generation | undefined {
  if (generation?.kind === 'identity' && clause.identity) {
    const sequence = { ...generation.sequence, schema: table.schema, identityOf: table };
    return { ...generation, sequence };
  }
  if (generation?.kind === 'sequence' && clause.identity) {
    return generation.sequence.schema === table.schema ? generation : undefined;
  }
  if (generation?.kind !== 'expression' || !clause.generated) return undefined;
  const from = [model.schema.name, model.name];
  const { text, references } = respell(
    generation.expression,
    from,
    [table.schema.name, table.name],
    3,
  );
  const moved = references.map((reference) => {
    if (reference.object !== model) return reference;
    const column = table.columns.find(({ name }) => name === reference.column?.name);
    return { object: table, column };
  });
  return { kind: 'expression', expression: { text, references: moved } };
}

function copyColumns(edit: Edit, table: Table, clause: LikeClause): void {
  const name = clause.table;
  const model = findRelation(edit.context, name);
  if (!model || model === table) return notFound(spellName(name), name);
  edit.context.authorize('SELECT', model, []);
  const copies = model.columns.map((column): Column => {
    const value = clause.defaults ? column.default : undefined;
    const copy = { ...column, default: value, generation: undefined, comment: undefined };
    insertColumn(edit, table, copy, name);
    return copy;
  });
  const constraints = model.kind === 'table' ? model.constraints : [];
  model.columns.forEach((column, position) => {
    const copy = copies[position];
    copy.generation = copiedGeneration(table, model, clause, column);
    refreshNullable(edit, table, copy);
    if (constraints.some((each) => each.kind === 'not-null' && each.column === column)) {
      addNotNull(edit, table, nextSystemName(edit.catalog, 'CT'), copy);
    }
  });
}

function addElements(edit: Edit, table: Table, statement: CreateTable, postpone?: Postpone): void {
  const { elements } = statement;
  const constraints: NamedConstraint[] = [];
  for (const element of elements) {
    if (element.kind === 'column-definition') {
      insertColumn(edit, table, newColumn(edit, table, element), element.name);
      for (const each of element.constraints) {
        constraints.push(nameConstraint(edit, table, each, element.name));
      }
    } else if (element.kind === 'like-table') copyColumns(edit, table, element);
    else if (element.kind !== 'period-definition' && element.kind !== 'inline-index') {
      constraints.push(nameConstraint(edit, table, element));
    }
  }
  if (table.columns.length === 0) fail('42591', 'A table needs a column', statement.name);
  for (const each of elements) {
    if (each.kind === 'period-definition') setSystemPeriod(edit, table, each);
  }
  requirePeriodColumnsUsed(table);
  addExpressions(
    edit,
    table,
    elements.filter((each) => each.kind === 'column-definition'),
  );
  for (const each of constraints) {
    if (each.written.kind === 'primary-key') addConstraint(edit, table, each);
  }
  if (!primaryKeyOf(table)) table.indexes = [keylessIndex(edit)];
  for (const each of constraints) {
    const { written } = each;
    if (written.kind === 'foreign-key' && statement.temporary === 'LOCAL') {
      fail('42581', 'A local temporary table cannot have a foreign key', written);
    }
    const waits = written.kind === 'foreign-key' && !table.schema.relations.has(written.table.name);
    if (waits && postpone) postpone(table, each);
    else if (written.kind !== 'primary-key') addConstraint(edit, table, each);
  }
  for (const each of elements) {
    if (each.kind === 'column-definition') addEnumCheck(edit, table, each);
    if (each.kind === 'inline-index') addUserIndex(edit, table, each.name, each.columns, false);
  }
}

/** The rows go through the transaction, and so reach the log after the definition. */
function fill(edit: Edit, table: Table, query: Query): void {
  const { context } = edit;
  const { transaction } = context;
  const types = table.columns.map(({ type }) => type);
  const rows = compileQuery(query, context, {}, types).open([]);
  const data = context.dataOf(table);
  const mark = transaction.size;
  edit.onFailure(() => transaction.undoTo(mark));
  context.begin();
  transaction.lockForWrite(data);
  try {
    for (let block = rows.read(); block; block = rows.read()) {
      for (const row of block) transaction.insert(data, row);
    }
  } finally {
    rows.close();
  }
  verifyRows(context, table);
}

function define(edit: Edit, schema: Schema, statement: CreateTable, postpone?: Postpone): Table {
  const { context } = edit;
  const { as, name } = statement;
  const table = bareTable(edit, schema, statement);
  const results = as && compileQuery(as.query, context, {}).columns;
  edit.put(schema.relations, table.name, table);
  if (results && statement.elements.length === 0) {
    table.columns = columnsOfQuery(context, results, name, as.columns);
    table.indexes = [keylessIndex(edit)];
  } else addElements(edit, table, statement, postpone);
  if (results && results.length !== table.columns.length) {
    fail('42593', `The query has ${results.length} columns, unlike the table`, as.query);
  }
  const data = emptyData(context, table, 'data');
  table.data = data;
  edit.onFailure(() => {
    context.forgetRows(table);
    data.store.release?.();
  });
  if (statement.systemVersioning && !table.systemPeriod)
    fail('42581', 'System versioning needs a PERIOD FOR SYSTEM_TIME', name);
  if (statement.systemVersioning) addVersioning(edit, table);
  if (as?.withData && table.storage === 'TEXT') {
    fail('42581', 'A TEXT table has no source yet, so it must be made WITH NO DATA', as.query);
  }
  if (as?.withData) fill(edit, table, as.query);
  return table;
}

/** HSQLDB tells of a missing type or table before it tells that the name is taken. */
function refuseTwin(edit: Edit, { name, elements, as }: CreateTable): never {
  for (const element of elements) {
    if (element.kind === 'column-definition' && element.type) declaredType(edit, element.type);
    if (element.kind === 'like-table' && !findRelation(edit.context, element.table))
      notFound(spellName(element.table), element.table);
  }
  if (as) compileQuery(as.query, edit.context, {});
  return alreadyExists(name);
}

export function createTable(edit: Edit, statement: CreateTable, postpone?: Postpone): void {
  const { name } = statement;
  const schema = schemaToChange(edit.context, name);
  if (schema.relations.has(name.name)) {
    if (!statement.ifNotExists) refuseTwin(edit, statement);
    edit.log = [];
    return;
  }
  const table = define(edit, schema, statement, postpone);
  if (!edit.loading) edit.log = objectDefinition(table);
}

export function isLocalSchemaName(name: string | undefined): boolean {
  return name === 'MODULE' || name === 'SESSION';
}

/** Each local table has a schema to itself, so its constraints' names clash with nothing. */
export function declareLocalTable(edit: Edit, statement: CreateTable): void {
  const { context } = edit;
  const { name } = statement;
  const { localTables, user } = context.state;
  if (name.schema !== undefined && !isLocalSchemaName(name.schema)) {
    fail('42581', 'The schema of a local temporary table is MODULE or SESSION', name);
  }
  if (localTables.has(name.name)) {
    if (!statement.ifNotExists) alreadyExists(name);
    return;
  }
  edit.put(localTables, name.name, define(edit, emptySchema('MODULE', user), statement));
  context.forgetPlans();
}
