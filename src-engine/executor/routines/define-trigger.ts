import { notFound, spellName, triggersOf } from '../../catalog/lookup.ts';
import type { Schema, Table, View } from '../../catalog/objects.ts';
import type { Trigger } from '../../catalog/routines.ts';
import { quoteIdentifier } from '../../syntax/identifiers.ts';
import type { CreateTrigger } from '../../syntax/tree/procedural.ts';
import { fail } from '../../types/errors.ts';
import { clauses } from '../../catalog/script/spelling.ts';
import type { Edit } from '../ddl/edit.ts';
import {
  alreadyExists,
  columnsOf,
  relationToChange,
  requireSameSchema,
  schemaToChange,
} from '../ddl/names.ts';
import { compileBody, compileWhen } from './program.ts';
import { storePart } from './stored-body.ts';

function findTrigger(schema: Schema, name: string): Trigger | undefined {
  return triggersOf(schema).find((trigger) => trigger.name === name);
}

function relationOf({ context }: Edit, { table, timing }: CreateTrigger): Table | View {
  const relation = relationToChange(context, table);
  const isInstead = timing === 'INSTEAD OF';
  if (relation.kind === 'computed' || (relation.kind === 'view') !== isInstead) {
    fail('42538', 'A table has BEFORE and AFTER triggers, and a view INSTEAD OF triggers', table);
  }
  return relation;
}

/** Despite its word, HSQLDB's BEFORE clause puts the new trigger just after the one it names. */
function placeOf({ before }: CreateTrigger, { schema, triggers }: Table | View): number {
  if (!before) return triggers.length;
  requireSameSchema(schema, before);
  const other = findTrigger(schema, before.name) ?? notFound(spellName(before), before);
  return triggers.indexOf(other) + 1 || triggers.length;
}

function storeBody(edit: Edit, { body }: CreateTrigger, trigger: Trigger): Trigger['body'] {
  if (body.kind !== 'java-trigger') {
    return storePart(edit, body, (recorder) => compileBody(body, trigger, edit.context, recorder));
  }
  const { queue = 0, noWait, className } = body;
  const call = `CALL ${quoteIdentifier(className)}`;
  return { text: clauses(queue > 0 && `QUEUE ${queue}`, noWait && 'NOWAIT', call), references: [] };
}

export function createTrigger(edit: Edit, node: CreateTrigger): void {
  const { name, when } = node;
  const { oldRow, newRow, oldTable, newTable } = node.referencing;
  if (name.schema !== undefined) schemaToChange(edit.context, name);
  const relation = relationOf(edit, node);
  const { schema } = relation;
  requireSameSchema(schema, name);
  if (findTrigger(schema, name.name)) alreadyExists(name);
  const place = placeOf(node, relation);
  const trigger: Trigger = {
    kind: 'trigger',
    schema,
    name: name.name,
    relation,
    timing: node.timing,
    event: node.event,
    columns: node.columns && columnsOf(relation, node.columns),
    forEach: node.forEach,
    referencing: {
      oldRow: oldRow?.name,
      newRow: newRow?.name,
      oldTable: oldTable?.name,
      newTable: newTable?.name,
    },
    language: node.body.kind === 'java-trigger' ? 'JAVA' : 'SQL',
    body: { text: '', references: [] },
  };
  trigger.when =
    when && storePart(edit, when, (recorder) => compileWhen(when, trigger, edit.context, recorder));
  trigger.body = storeBody(edit, node, trigger);
  if (relation.kind === 'view' && relation.triggers.some(({ event }) => event === node.event)) {
    fail('42538', `${relation.name} has an INSTEAD OF ${node.event} trigger already`, node.table);
  }
  edit.set(relation, 'triggers', relation.triggers.toSpliced(place, 0, trigger));
}
