import type { Connection } from '../../../client/connection.ts';
import type { TableName } from '../../../drivers/introspection.ts';
import { fail, SqlError } from '../../../types/errors.ts';
import type { Control } from '../../import-export/options.ts';
import { Pacer } from '../../import-export/pacer.ts';
import type { Remarks, TransferOptions } from '../options.ts';
import { selectFrom } from '../rows/reading.ts';
import { firstValue } from '../sessions.ts';
import { type Context, planColumns } from './columns.ts';
import { planDefinition, planForeignKeys } from './definition.ts';
import { isSameLink, linksToSources, pairColumns, removalsOf } from './existing.ts';
import {
  isSameName,
  keyOf,
  type Plan,
  type Relation,
  type Renamed,
  type Replacement,
  type Standing,
  type TablePlan,
} from './model.ts';
import { Naming } from './names.ts';
import { chosenSequences, listWhatStays, planViews } from './objects.ts';
import { planPreparations } from './preparations.ts';
import { select } from './selection.ts';
import { survey } from './survey.ts';
import type { Target } from './target.ts';

async function checkFilter(source: Connection, table: Relation): Promise<void> {
  if (table.choice.where === undefined) return;
  const sql = `${selectFrom(source.dialect, table, table.structure.columns)} AND 1 = 0`;
  try {
    if (source.dialect.split(sql).length > 1) fail('42581', 'it must be one condition');
    await firstValue(source, sql);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    fail(error.sqlState, `The filter of ${table.label} is refused: ${error.message}`);
  }
}

function parentsFirst(tables: readonly TablePlan[]): TablePlan[] {
  const byName = new Map(tables.map((table) => [keyOf(table.to), table]));
  const ordered: TablePlan[] = [];
  const visit = (name: TableName): void => {
    const table = byName.get(keyOf(name));
    if (!table) return;
    byName.delete(keyOf(name));
    for (const key of table.definition.foreignKeys) visit(key.target);
    ordered.push(table);
  };
  for (const { to } of tables) visit(to);
  return ordered;
}

function namesOf({ name, structure: { keys, foreignKeys, indexes, checks } }: Standing): string[] {
  return [name, ...[...keys, ...foreignKeys, ...indexes, ...checks].map((part) => part.name)];
}

/** Reads both databases, and changes neither. `isSame` tells that they are one. */
export async function makePlan(
  source: Connection,
  target: Target,
  isSame: boolean,
  options: TransferOptions,
  control: Control,
): Promise<Plan> {
  const [from, to] = [source.dialect, target.dialect];
  const { existing = 'refuse' } = options;
  const appends = !target.isFile && (options.parts === 'data' || existing === 'append');
  const remarks: Remarks = { omissions: [], notes: [] };
  const obstacles: string[] = [];
  const selection = await select(source, options, remarks, control.signal);
  if (selection.relations.length === 0) obstacles.push('There are no tables to transfer');
  const sourceTables = selection.relations.filter(({ kind }) => kind === 'table');
  for (const table of sourceTables) await checkFilter(source, table);
  await survey(source, to, sourceTables, remarks, new Pacer(control));

  const naming = new Naming(selection, from, to, target.home, options, remarks);
  const sequences = new Map<string, TableName>();
  const found = options.parts === 'data' && appends ? [] : await chosenSequences(source, selection);
  for (const sequence of found) {
    if (target.hasSequences) sequences.set(keyOf(sequence), naming.takeName(sequence));
    else
      remarks.omissions.push({
        object: `sequence ${sequence.name}`,
        message: `The sequence, whose next value is ${sequence.next}`,
      });
  }
  const schemas = new Set(
    [...naming.relations.map((each) => each.to), ...sequences.values()].map(({ schema }) => schema),
  );
  for (const schema of schemas) await target.read(schema);

  const standing = new Map<Renamed, Standing | undefined>();
  const relations = naming.relations.map((relation) => {
    const present = target.find(relation.to, appends);
    const renamed =
      present && existing !== 'replace'
        ? { ...relation, to: { schema: present.schema, name: present.name } }
        : relation;
    standing.set(renamed, present);
    if (isSame && present && selection.relations.some((each) => isSameName(each.from, present))) {
      obstacles.push(
        `${present.sqlName} is both a source and a target. Give it another name or schema`,
      );
    } else if (present && existing === 'refuse' && !appends) {
      obstacles.push(`The target has ${present.sqlName} already`);
    } else if (!present && appends && options.parts === 'data' && relation.kind === 'table') {
      obstacles.push(`The target has no table ${to.spellTable(relation.to)}`);
    }
    return renamed;
  });
  const replaces = existing === 'replace' && !appends;
  const isMade = (relation: Renamed): boolean =>
    replaces || !standing.get(relation) || (existing === 'refuse' && !appends);
  const replaced = new Set(replaces ? standing.values() : []);
  for (const table of target.tables.filter((each) => !replaced.has(each))) {
    for (const name of namesOf(table)) naming.spaceOf(table.schema).reserve(name);
  }

  const context: Context = {
    ...remarks,
    from,
    to,
    fold: naming.fold,
    relations,
    sequences,
    isFile: target.isFile,
  };
  const positions = new Map<string, string>();
  for (const schema of selection.schemas) {
    for (const { table, next } of (
      await source.introspector.identityPositions(schema)
    ).toReversed())
      positions.set(keyOf({ schema, name: table }), next);
  }
  const tables = relations
    .filter(({ kind }) => kind === 'table')
    .map((table): TablePlan => {
      const present = standing.get(table);
      const space = naming.spaceOf(table.to.schema);
      const nextIdentity = positions.get(keyOf(table.from));
      if (!present || isMade(table)) {
        const columns = planColumns(table, context);
        const definition = planDefinition(table, columns, space, context, options);
        return {
          ...table,
          action: present && replaces ? 'replace' : 'create',
          exists: Boolean(present),
          columns,
          definition,
          standingKeys: [],
          nextIdentity,
        };
      }
      const standingKeys = present.structure.foreignKeys;
      const missing =
        appends || to.name === 'sqlite'
          ? []
          : planForeignKeys(table, space, context).filter(
              (key) => !standingKeys.some((each) => isSameLink(each, key)),
            );
      const known = [nextIdentity, present.nextIdentity].flatMap((next) =>
        next === undefined ? [] : BigInt(next),
      );
      return {
        ...table,
        action: appends ? 'append' : 'skip',
        exists: true,
        columns: appends ? pairColumns(table, present, obstacles, remarks) : [],
        definition: { ...present.structure, foreignKeys: [...standingKeys, ...missing] },
        standingKeys,
        nextIdentity:
          known.length > 0 ? String(known.reduce((a, b) => (a > b ? a : b))) : undefined,
      };
    });

  const makesObjects = !(appends && options.parts === 'data');
  const views = await planViews(
    source,
    relations.filter((each) => makesObjects && each.kind === 'view' && isMade(each)),
    context,
  );
  if (makesObjects) await listWhatStays(source, selection, remarks);
  const dropped = [...new Set([...views.keys(), ...relations])].flatMap(
    (each) => (replaces && standing.get(each)) || [],
  );
  const ofKind = (wanted: string): Standing[] => dropped.filter(({ kind }) => kind === wanted);
  const leaving = [...ofKind('view').reverse(), ...ofKind('table')];
  if (isSame && /^(postgres|mysql)$/.test(to.name))
    obstacles.push(...linksToSources(leaving, relations));
  const arriving = found.flatMap((sequence) => {
    const name = sequences.get(keyOf(sequence));
    return name ? { ...sequence, ...name } : [];
  });
  const preparations = planPreparations(
    target,
    [...schemas],
    arriving,
    replaces && !isSame,
    remarks,
  );
  const losesSequences = arriving.some((sequence) => target.findSequence(sequence));
  const removals = [
    ...removalsOf(leaving, target, obstacles),
    ...preparations.dropped.map((sequence) => to.ddl.drop(sequence)),
  ];
  for (const table of leaving) {
    for (const name of namesOf(table)) naming.spaceOf(table.schema).reserve(name);
    for (const { name } of target.triggersOf(table))
      remarks.notes.push({
        object: `${table.kind} ${table.sqlName}`,
        message: `Its trigger ${name} in the target is dropped with it`,
      });
  }
  const replacement: Replacement = {
    relations: leaving,
    sequences: preparations.dropped,
    freeName: (schema, wanted) => naming.spaceOf(schema).take(wanted),
  };
  return {
    ...remarks,
    from,
    to,
    tables: parentsFirst(tables),
    ...(replaces && (leaving.length > 0 || losesSequences) && { replacement }),
    removals,
    preparations: preparations.steps,
    views: [...views.values()],
    obstacles,
  };
}
