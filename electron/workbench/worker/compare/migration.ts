import type { Dialect } from '../../../../src-engine/drivers/dialect.ts';
import { DIALECTS } from '../../../../src-engine/drivers/dialects/table.ts';
import { piecesOf, unquoted } from '../../../../src-engine/drivers/dialects/tokens.ts';
import type { Sequence } from '../../../../src-engine/drivers/introspection.ts';
import { asScript } from '../../../../src-engine/syntax/splitter.ts';
import { essenceOf } from '../structure/differences.ts';
import type {
  DefinedObject,
  Difference,
  Migration,
  SchemaSnapshot,
} from '../tasks/structure-api.ts';
import { inOrderOfNeed } from './ordering.ts';
import { relocated } from './relocate.ts';
import { tableSteps } from './table-steps.ts';

interface Pairing<Item> {
  readonly added: Item[];
  readonly changed: Item[];
  readonly removed: Item[];
}

/** `changed` holds the items as they are wanted. */
function paired<Item>(
  present: readonly Item[],
  wanted: readonly Item[],
  idOf: (item: Item) => string,
  factsOf: (item: Item) => string,
): Pairing<Item> {
  const old = new Map(present.map((item) => [idOf(item), factsOf(item)]));
  const next = new Set(wanted.map(idOf));
  return {
    added: wanted.filter((item) => !old.has(idOf(item))),
    changed: wanted.filter((item) => old.has(idOf(item)) && old.get(idOf(item)) !== factsOf(item)),
    removed: present.filter((item) => !next.has(idOf(item))),
  };
}

function differencesOf(pairing: Pairing<Pick<Difference, 'kind' | 'name'>>): Difference[] {
  return (['added', 'changed', 'removed'] as const).flatMap((change) =>
    pairing[change].map(({ kind, name }) => ({ kind, name, change, details: [] })),
  );
}

function idOf({ kind, name, signature }: DefinedObject): string {
  return JSON.stringify([kind, name, signature]);
}

function isType({ kind }: DefinedObject): boolean {
  return kind === 'type' || kind === 'domain';
}

function sequenceOptions({ increment, minimum, maximum, cycle }: Sequence): string {
  return `INCREMENT BY ${increment} MINVALUE ${minimum} MAXVALUE ${maximum} ${cycle ? 'CYCLE' : 'NO CYCLE'}`;
}

/** Objects are taken to depend on whatever their text names. */
class Mentions {
  readonly #dialect: Dialect;
  readonly #names = new Map<DefinedObject, Set<string>>();

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  has(object: DefinedObject, name: string): boolean {
    let names = this.#names.get(object);
    names ??= new Set(
      piecesOf(object.definition, this.#dialect.name).map(({ text }) =>
        unquoted(text).toLowerCase(),
      ),
    );
    this.#names.set(object, names);
    return names.has(name.toLowerCase());
  }

  ordered(objects: readonly DefinedObject[]): DefinedObject[] {
    return inOrderOfNeed(objects, (object) =>
      objects.filter(({ name, kind }) => kind !== 'trigger' && this.has(object, name)),
    );
  }

  /** `first`, and those of `all` that stand on them or on `tables`, however indirectly. */
  standingOn(
    all: readonly DefinedObject[],
    first: readonly DefinedObject[],
    tables: readonly string[],
  ): DefinedObject[] {
    const found = new Set(first);
    const names = new Set([...tables, ...first.map(({ name }) => name)]);
    for (const name of names) {
      for (const object of all.filter((each) => this.has(each, name))) {
        found.add(object);
        names.add(object.name);
      }
    }
    return [...found];
  }
}

/** The script that makes `present` like `source`. Rows are kept wherever their table and column are. */
export function migrationOf(
  dialect: Dialect,
  present: SchemaSnapshot,
  source: SchemaSnapshot,
): Migration {
  const { ddl } = dialect;
  const wanted = relocated(source, dialect, present);
  const tables = tableSteps(dialect, present, wanted);
  const [oldSequences, newSequences] = [present, wanted].map(({ sequences }) =>
    sequences.map((each) => ({ ...each, kind: 'sequence' as const })),
  );
  const sequences = paired(oldSequences, newSequences, ({ name }) => name, sequenceOptions);
  // HSQLDB numbers its routines as they are made.
  const textOf = ({ definition }: DefinedObject): string =>
    essenceOf(definition, dialect).replace(/ SPECIFIC \S+_\d+/, '');
  const objects = paired(present.objects, wanted.objects, idOf, textOf);

  const mentions = new Mentions(dialect);
  const code = present.objects.filter((object) => !isType(object));
  const outdated = new Set([...objects.changed, ...objects.removed].map(idOf));
  const dropped = mentions.standingOn(
    code,
    code.filter((object) => outdated.has(idOf(object))),
    tables.reshaped,
  );
  const remade = new Set([...dropped, ...objects.added].map(idOf));
  const made = mentions.ordered(wanted.objects.filter((object) => remade.has(idOf(object))));
  const definitions = (list: DefinedObject[]): string =>
    list.map(({ definition }) => definition.replace(/ SPECIFIC \w+_\d+(?= )/, '')).join('');

  const sections = [
    asScript(
      mentions
        .ordered(dropped)
        .toReversed()
        .map((object) => ddl.drop(object)),
    ),
    definitions(made.filter(isType)),
    asScript([
      ...sequences.added.map((sequence) => ddl.createSequence(sequence)),
      ...sequences.changed.map(
        (sequence) =>
          `ALTER SEQUENCE ${dialect.spellTable(sequence)} ${sequenceOptions(sequence).replace('NO CYCLE', dialect.name === 'mysql' ? 'NOCYCLE' : '$&')}`,
      ),
    ]),
    asScript(tables.statements),
    definitions(made.filter((object) => !isType(object))),
    asScript(
      [...sequences.removed, ...objects.removed.filter(isType)].map((object) => ddl.drop(object)),
    ),
  ];
  const isForeign = source.dialect !== dialect.name;
  return {
    differences: [...tables.differences, ...differencesOf(objects), ...differencesOf(sequences)],
    script: sections.filter(Boolean).join('\n'),
    warnings: [
      ...tables.warnings,
      ...objects.changed
        .filter(isType)
        .map(({ kind, name }) => `The ${kind} ${name} differs, and the script leaves it as it is.`),
      ...(isForeign
        ? [
            `Between ${DIALECTS[source.dialect].title} and ${dialect.title}, only tables, columns, keys and plain indexes are compared.`,
          ]
        : []),
    ],
  };
}
