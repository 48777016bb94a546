// CREATE FUNCTION, CREATE PROCEDURE and ALTER SPECIFIC ROUTINE.
import { notFound, routinesOf, spellName } from '../../catalog/lookup.ts';
import type { Schema, SchemaObject } from '../../catalog/objects.ts';
import type { Parameter, Routine } from '../../catalog/routines.ts';
import { hasGeneratedName, nextSystemNumber } from '../../catalog/generated-names.ts';
import { resolveTypeName } from '../../planner/binder/type-names.ts';
import type { AlterRoutine, CreateRoutine } from '../../syntax/tree/procedural.ts';
import { sameType } from '../../types/describe.ts';
import { type Span, fail } from '../../types/errors.ts';
import type { Edit } from '../ddl/edit.ts';
import { requireIdle } from '../ddl/locking.ts';
import { alreadyExists, schemaToChange, stillUsed } from '../ddl/names.ts';
import { plainColumns } from './blocks.ts';
import { requireRunnable } from './java.ts';
import { compileBody } from './program.ts';
import { holdsSqlData } from './statements.ts';
import { storePart } from './stored-body.ts';

const MOST_RESULT_SETS = 16;

function findSpecific(schema: Schema, name: string): Routine | undefined {
  return routinesOf(schema).find(({ specificName }) => specificName === name);
}

function specificNameOf(edit: Edit, node: CreateRoutine, schema: Schema): string {
  const written = node.characteristics.specificName;
  if (written) return findSpecific(schema, written.name) ? alreadyExists(written) : written.name;
  for (;;) {
    const name = `${node.name.name}_${nextSystemNumber(edit.catalog)}`;
    if (!findSpecific(schema, name)) return name;
  }
}

function parametersOf({ context }: Edit, node: CreateRoutine): Parameter[] {
  const names = new Set<string>();
  return node.parameters.map(({ mode, name, type }) => {
    if (mode !== 'IN' && node.type === 'FUNCTION' && !node.aggregate) {
      fail('42581', `A function has no ${mode} parameter`, name ?? type);
    }
    if (name && names.has(name.name)) fail('42614', `Two parameters are named ${name.name}`, name);
    if (name) names.add(name.name);
    return { mode, name: name?.name ?? '', type: resolveTypeName(type, context).type };
  });
}

function checkAggregate({ parameters }: Routine, span: Span): void {
  const modes = parameters.map(({ mode }) => mode).join();
  if (modes === 'IN,IN,INOUT,INOUT' && parameters[1].type.kind === 'BOOLEAN') return;
  fail('42610', 'An aggregate takes a value, a BOOLEAN and two INOUT parameters', span);
}

/** Procedures differ in their number of parameters, and functions in their types too. */
function haveSameSignature(a: Routine, b: Routine): boolean {
  if (a.kind !== b.kind || a.parameters.length !== b.parameters.length) return false;
  if (a.kind === 'procedure') return true;
  return a.parameters.every(({ type }, index) => sameType(type, b.parameters[index].type));
}

function checkCharacteristics(routine: Routine, node: CreateRoutine | AlterRoutine): void {
  const written = node.characteristics;
  const misplaced =
    routine.kind === 'procedure'
      ? written.calledOnNull !== undefined && 'a clause on NULL input'
      : (routine.dataAccess === 'MODIFIES SQL DATA' && routine.dataAccess) ||
        (written.dynamicResultSets !== undefined && 'DYNAMIC RESULT SETS') ||
        (written.newSavepointLevel !== undefined && 'a SAVEPOINT LEVEL');
  if (misplaced) fail('42581', `A ${routine.kind} cannot have ${misplaced}`, node);
  if (written.newSavepointLevel === false)
    fail('0A501', 'OLD SAVEPOINT LEVEL is not supported', node);
  const isSql = routine.language === 'SQL';
  if (isSql && node.body.kind === 'external')
    fail('42581', 'EXTERNAL NAME needs LANGUAGE JAVA', node.body);
  const conflict =
    (!isSql && node.body.kind !== 'external' && 'LANGUAGE JAVA needs EXTERNAL NAME') ||
    (isSql && routine.dataAccess === 'NO SQL' && 'NO SQL needs LANGUAGE JAVA') ||
    (isSql && written.parameterStyle === 'JAVA' && 'PARAMETER STYLE JAVA needs LANGUAGE JAVA') ||
    (routine.aggregate && !routine.calledOnNull && 'An aggregate is always called on NULL input') ||
    (routine.dynamicResultSets > MOST_RESULT_SETS &&
      `A procedure has at most ${MOST_RESULT_SETS} result sets`);
  if (conflict) fail('42604', conflict, node);
}

function readsData(object: SchemaObject): boolean {
  return (
    holdsSqlData(object) || (object.kind === 'function' && object.dataAccess === 'READS SQL DATA')
  );
}

/** Gives the routine the written characteristics and body. */
function complete(edit: Edit, routine: Routine, node: CreateRoutine | AlterRoutine): void {
  const { context } = edit;
  const { characteristics, body } = node;
  for (const key of [
    'language',
    'deterministic',
    'dataAccess',
    'calledOnNull',
    'dynamicResultSets',
  ] as const) {
    edit.set(routine, key, characteristics[key] ?? routine[key]);
  }
  checkCharacteristics(routine, node);
  if (body.kind === 'external') {
    edit.set(routine, 'body', { text: body.name, references: [] });
    if (!edit.loading) requireRunnable(routine, context, body);
    return;
  }
  const stored = storePart(edit, body, (recorder) => compileBody(body, routine, context, recorder));
  const read = stored.references.find(({ object }) => readsData(object));
  if (read && routine.dataAccess === 'CONTAINS SQL' && !edit.loading) {
    fail('42608', `To use ${read.object.name}, declare ${routine.name} with READS SQL DATA`, body);
  }
  edit.set(routine, 'body', stored);
}

/** As in HSQLDB, replaying the log generates specific names afresh, and one could be this one. */
function mayClashInReplay(routine: Routine): boolean {
  const stemOf = ({ specificName }: Routine): string => specificName.replace(/_\d+$/, '');
  return routinesOf(routine.schema).some((other) => stemOf(other) === stemOf(routine));
}

/** A checkpoint settles a generated name, which a statement has come to rely on. */
function keepName(edit: Edit, { specificName }: Routine): void {
  if (edit.loading || !hasGeneratedName(specificName)) return;
  requireIdle(edit.context);
  edit.log = 'checkpoint';
}

export function createRoutine(edit: Edit, node: CreateRoutine): void {
  const { context } = edit;
  const schema = schemaToChange(context, node.name);
  const routine: Routine = {
    kind: node.type === 'FUNCTION' ? 'function' : 'procedure',
    schema,
    name: node.name.name,
    specificName: specificNameOf(edit, node, schema),
    aggregate: node.aggregate,
    parameters: parametersOf(edit, node),
    returns: node.returns && resolveTypeName(node.returns, context).type,
    returnsTable:
      node.returnsTable && plainColumns(node.returnsTable, { context, surroundings: {} }),
    language: 'SQL',
    deterministic: false,
    dataAccess: 'CONTAINS SQL',
    calledOnNull: true,
    dynamicResultSets: 0,
    body: { text: '', references: [] },
  };
  if (node.aggregate) checkAggregate(routine, node);
  complete(edit, routine, node);
  const overloads = schema.routines.get(routine.name) ?? [];
  if (overloads.some((other) => haveSameSignature(other, routine))) {
    fail(
      '42605',
      `A ${routine.kind} ${routine.name} with such parameters exists already`,
      node.name,
    );
  }
  if (node.characteristics.specificName && mayClashInReplay(routine)) keepName(edit, routine);
  edit.put(schema.routines, routine.name, [...overloads, routine]);
}

export function alterRoutine(edit: Edit, node: AlterRoutine): void {
  const { name, characteristics } = node;
  const schema = schemaToChange(edit.context, name);
  const routine = findSpecific(schema, name.name) ?? notFound(spellName(name), name);
  if (characteristics.specificName) {
    fail('S1000', 'A specific name is changed with RENAME TO', characteristics.specificName);
  }
  const use = node.restrict ? edit.dependencies.outsideUsesOf(routine).at(0) : undefined;
  if (use) stillUsed(routine.name, use.user, name);
  keepName(edit, routine);
  complete(edit, routine, node);
}
