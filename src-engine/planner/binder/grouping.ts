import type { Expression } from '../../syntax/tree/expression.ts';
import type { GroupingElement, Select } from '../../syntax/tree/query.ts';
import { type Span, fail } from '../../types/errors.ts';
import { type Binding, type Grouping, type Plan, compute } from '../plan.ts';
import { type Field, type Scalar, constant, fieldOf, read } from '../scalar.ts';
import { definedBy, fieldsIn, hasSubquery, rewrite, sameScalar, scalarsOf } from '../traverse.ts';
import { requireGroupable } from './aggregates.ts';
import { findColumn } from './columns.ts';
import { membersOf } from './comparisons.ts';
import { settled } from './conversion.ts';
import { shareRows } from './joins.ts';
import type { Collector, Scope } from './scope.ts';

const MOST_GROUPING_SETS = 4096;

function requireFew(count: number): void {
  if (count > MOST_GROUPING_SETS)
    fail('54001', `A query may have ${MOST_GROUPING_SETS} grouping sets`);
}

function product(factors: readonly Field[][][]): Field[][] {
  requireFew(factors.reduce((count, factor) => count * factor.length, 1));
  return factors.reduce(
    (sets, factor) => sets.flatMap((set) => factor.map((more) => [...set, ...more])),
    [[]],
  );
}

/** The GROUP BY of one SELECT: its keys, and what the clauses after it may read. */
export class Groups {
  readonly #scope: Scope;
  readonly #input: Plan;
  readonly #keys: Binding[] = [];
  readonly #carried = new Set<Field>();
  readonly #sets: Field[][];

  /** `aliases` are the select list's, which GROUP BY may name where no column has the name. */
  constructor(node: Select, input: Plan, aliases: ReadonlyMap<string, Scalar>, scope: Scope) {
    this.#scope = scope;
    this.#input = input;
    const factors = (node.groupBy?.elements ?? []).map((element) => this.#setsOf(element, aliases));
    const sets = product(factors).map((set) => [...new Set(set)]);
    const isRepeat = (set: Field[], index: number): boolean =>
      sets.findIndex(
        (other) => other.length === set.length && other.every((key) => set.includes(key)),
      ) < index;
    this.#sets = node.groupBy?.distinct ? sets.filter((set, index) => !isRepeat(set, index)) : sets;
  }

  /** The expression over the groups. It fails with `sqlState` if it reads an ungrouped column. */
  over(scalar: Scalar, sqlState: string, position: Span): Scalar {
    const grouped = rewrite(scalar, (part) => {
      const key = part.kind === 'constant' ? undefined : this.#keyFor(part);
      return key && read(key);
    });
    const own = definedBy(this.#input);
    for (const field of fieldsIn(grouped)) {
      if (!own.has(field) || this.#keys.some((key) => key.field === field)) continue;
      if (!this.#determines(field)) {
        fail(sqlState, `${field.name} must be in GROUP BY or inside an aggregate`, position);
      }
      this.#carried.add(field);
    }
    return grouped;
  }

  plan({ aggregates, groupings }: Collector): Plan {
    const own = definedBy(this.#input);
    const input = compute(
      this.#input,
      this.#keys.filter(({ field }) => !own.has(field)),
    );
    const keys = this.#keys.map(({ field }) => field);
    const group = (rows: Plan, set: Field[]): Grouping => {
      return { kind: 'group', input: rows, keys: set, carried: [...this.#carried], aggregates };
    };
    const masks = (set: Field[]): Binding[] =>
      groupings.map(({ field, args }) => {
        const bits = args.map(
          (argument) => this.#keyFor(argument) ?? fail('42574', 'GROUPING takes keys of GROUP BY'),
        );
        return {
          field,
          value: constant(
            bits.reduce((mask, key) => mask * 2 + Number(!set.includes(key)), 0),
            field.type,
          ),
        };
      });
    if (this.#sets.length === 1) return compute(group(input, this.#sets[0]), masks(this.#sets[0]));

    const used = scalarsOf(group(input, keys)).flatMap((scalar) => [...fieldsIn(scalar)]);
    const shared = [...new Set([...keys, ...used.filter((field) => own.has(field))])];
    const fields = [...keys, ...[...aggregates, ...groupings].map(({ field }) => field)];
    return shareRows(input, shared, (rows) => {
      const branches = this.#sets.map((set) => {
        const absent = keys.filter((key) => !set.includes(key));
        const nulls = absent.map((field) => ({ field, value: constant(null, field.type) }));
        return compute(group(rows, set), [...nulls, ...masks(set)]);
      });
      return { kind: 'concatenate', branches, fields };
    });
  }

  #keyFor(scalar: Scalar): Field | undefined {
    return this.#keys.find(({ value }) => sameScalar(value, scalar))?.field;
  }

  /** Whether the keys hold the primary key of the field's table, or the field with a collation. */
  #determines(field: Field): boolean {
    if (this.#sets.length > 1) return false;
    // GROUP BY c COLLATE x lets c be read: it is the value of each group's first row.
    const isCollated = ({ value }: Binding): boolean =>
      value.kind === 'call' && value.name === 'as' && fieldOf(value.args[0]) === field;
    if (this.#keys.some(isCollated)) return true;
    return this.#scope.ranges.some(({ table, columns }) => {
      if (!table || !columns.some((column) => column.field === field)) return false;
      const key = table.indexes[0].columns.map(
        (column) => columns[table.columns.indexOf(column)].field,
      );
      return key.length > 0 && key.every((part) => this.#sets[0].includes(part));
    });
  }

  #setsOf(element: GroupingElement, aliases: ReadonlyMap<string, Scalar>): Field[][] {
    if (element.kind === 'keys')
      return [element.keys.flatMap((key) => this.#bindKey(key, aliases))];
    const parts = element.elements.map((part) => this.#setsOf(part, aliases));
    if (element.kind === 'sets') return parts.flat();
    if (element.kind === 'cube') return product(parts.map(([set]) => [set, []]));
    return Array.from({ length: parts.length + 1 }, (_, dropped) =>
      parts.slice(0, parts.length - dropped).flat(2),
    );
  }

  #bindKey(node: Expression, aliases: ReadonlyMap<string, Scalar>): Field[] {
    const scope = this.#scope;
    const isName = node.kind === 'column' && node.parts.length === 1 && !findColumn(node, scope);
    const bound = (isName ? aliases.get(node.parts[0].name) : undefined) ?? scope.bind(node);
    return membersOf(bound).map((member) => {
      const value = settled(member, scope);
      const aggregated = scope.collector?.aggregates.some(({ field }) =>
        fieldsIn(value).has(field),
      );
      if (aggregated || hasSubquery(value))
        fail('42572', 'GROUP BY cannot hold an aggregate or a subquery', node);
      requireGroupable(value, scope);
      const known = this.#keyFor(value);
      if (known) return known;
      const isOwn = value.kind === 'field' && definedBy(this.#input).has(value.field);
      const field = isOwn ? value.field : { name: 'key', type: value.type };
      this.#keys.push({ field, value });
      return field;
    });
  }
}
