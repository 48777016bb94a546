// Updatable results. The query is run with hidden columns that find each row again, and an edit
// becomes an ordinary statement, so that rights, constraints and triggers apply as to any other.
import { findRelation } from '../../catalog/lookup.ts';
import type { Column, Relation } from '../../catalog/objects.ts';
import type { Prepared } from '../../database/prepared.ts';
import type { Session } from '../../database/session.ts';
import { RowEdit } from '../../protocol/codes.ts';
import { quoteIdentifier } from '../../syntax/identifiers.ts';
import { fail } from '../../types/errors.ts';
import type { Row, Value } from '../../types/value.ts';
import { relationOf } from './describe.ts';
import { unlessRefused } from './templates.ts';

/** A statement, and its parameters with the column that each is a value of. */
export interface Edit {
  readonly sql: string;
  readonly values: readonly (readonly [Column, Value])[];
}

export class EditableQuery {
  /** The query with its hidden columns. */
  readonly prepared: Prepared;
  /** For each column of the result, its place in the relation, or -1. */
  readonly places: readonly number[];
  readonly #columns: readonly Column[];
  readonly #key: readonly Column[];
  readonly #table: string;
  readonly #where: string;

  constructor(prepared: Prepared, relation: Relation, places: readonly number[]) {
    const primary = primaryKeyOf(relation);
    const equals = primary ? '=' : 'IS NOT DISTINCT FROM';
    this.prepared = prepared;
    this.places = places;
    this.#columns = [...relation.columns];
    this.#key = primary ?? this.#columns;
    this.#table = `${quoteIdentifier(relation.schema.name)}.${quoteIdentifier(relation.name)}`;
    // Without a key, rows that are alike in every column stand for each other.
    const conditions = this.#key.map(({ name }) => `${quoteIdentifier(name)} ${equals} ?`);
    this.#where = `WHERE ${conditions.join(' AND ')}${primary ? '' : ' LIMIT 1'}`;
  }

  /** `given` tells which of the row's values the client has set. */
  edit(action: number, row: Row, given: readonly boolean[], key: Row = []): Edit {
    const found = this.#key.map((column, index) => [column, key[index]] as const);
    if (action === RowEdit.DELETE) {
      return { sql: `DELETE FROM ${this.#table} ${this.#where}`, values: found };
    }
    const isInsert = action === RowEdit.INSERT;
    const set = [...this.#assigned(row, given)].filter(
      ([{ generation }, value]) => !(isInsert && generation && value === null),
    );
    const names = set.map(([{ name }]) => quoteIdentifier(name));
    if (isInsert) {
      const source = `(${names.join()}) VALUES (${names.map(() => '?').join()})`;
      const sql = `INSERT INTO ${this.#table} ${names.length > 0 ? source : 'DEFAULT VALUES'}`;
      return { sql, values: set };
    }
    if (action !== RowEdit.UPDATE) fail('08000', `The row edit ${action} is not known`);
    const assignments = names.map((name) => `${name} = ?`).join();
    const sql = `UPDATE ${this.#table} SET ${assignments} ${this.#where}`;
    return { sql, values: [...set, ...found] };
  }

  keyAfterUpdate(row: Row, given: readonly boolean[], key: Row): Row {
    const assigned = this.#assigned(row, given);
    return this.#key.map((column, index) =>
      assigned.has(column) ? (assigned.get(column) ?? null) : key[index],
    );
  }

  #assigned(row: Row, given: readonly boolean[]): Map<Column, Value> {
    return new Map(
      this.places.flatMap((place, index) =>
        place >= 0 && given[index] ? [[this.#columns[place], row[index]] as const] : [],
      ),
    );
  }
}

function primaryKeyOf(relation: Relation): readonly Column[] | undefined {
  const columns = relation.kind === 'table' ? relation.indexes[0].columns : [];
  return columns.length > 0 ? columns : undefined;
}

/** Undefined unless the query's rows are those of one table or updatable view. */
export function editableQuery(session: Session, prepared: Prepared): EditableQuery | undefined {
  const { statement, source } = prepared;
  if (statement.kind !== 'query' || statement.body.kind !== 'select') return undefined;
  const { items, from, distinct, groupBy, into } = statement.body;
  if (distinct || groupBy || into || from.length !== 1 || from[0].kind !== 'table')
    return undefined;
  const columns = prepared.plan().columns ?? [];
  const relations = columns.map((column) => relationOf(session.context, column));
  const relation = findRelation(session.context, from[0].name);
  if (!relation || relation.kind === 'computed' || !relations.includes(relation)) return undefined;
  const hidden = (primaryKeyOf(relation) ?? relation.columns).map(
    ({ name }, index) => `, ${quoteIdentifier(name)} AS " key ${index}"`,
  );
  const last = items[items.length - 1];
  // A bare star may have nothing beside it.
  const isBare = last.kind === 'all-columns' && last.qualifier.length === 0;
  const range = quoteIdentifier(from[0].alias?.name.name ?? relation.name);
  const sql =
    source.slice(statement.start, isBare ? last.start : last.end) +
    (isBare ? ` ${range}.*` : '') +
    hidden.join('') +
    ' ' +
    source.slice(last.end, statement.end);
  const places = columns.map(({ origin }, index) =>
    relations[index] === relation
      ? relation.columns.findIndex(({ name }) => name === origin?.column)
      : -1,
  );
  const extended = planned(session, sql);
  if (!extended) return undefined;
  const query = new EditableQuery(extended, relation, places);
  // The relation must take some change from this user.
  const trials = [
    query.edit(RowEdit.DELETE, [], []),
    ...places.map((_, only) =>
      query.edit(
        RowEdit.UPDATE,
        [],
        places.map((_, index) => index === only),
      ),
    ),
  ];
  return trials.some((trial) => planned(session, trial.sql)) ? query : undefined;
}

function planned(session: Session, sql: string): Prepared | undefined {
  return unlessRefused(() => {
    const [prepared] = session.prepare(sql);
    prepared.plan();
    return prepared;
  });
}
