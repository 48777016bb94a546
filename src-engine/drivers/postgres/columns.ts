import type { Client, FieldDef } from 'pg';
import { sqlType } from '../../types/sql-type.ts';
import { parseType } from '../dialects/postgres/types.ts';
import type { ColumnDescription } from '../driver.ts';

const MOST_KEPT = 10_000;
const LOOKUP = `SELECT t.typname, pg_catalog.format_type(t.oid, f.modifier), a.attnotnull, n.nspname, c.relname, a.attname
  FROM (SELECT unnest($1::oid[]) AS type, unnest($2::int[]) AS modifier, unnest($3::oid[]) AS relation,
    unnest($4::int[]) AS number, generate_series(1, $5::int) AS place) f
  LEFT JOIN pg_catalog.pg_type t ON t.oid = f.type
  LEFT JOIN pg_catalog.pg_attribute a ON a.attrelid = f.relation AND a.attnum = f.number
  LEFT JOIN pg_catalog.pg_class c ON c.oid = a.attrelid
  LEFT JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace ORDER BY f.place`;
type Found = [string, string, boolean | null, string, string | null, string];

export function textColumn(label: string): ColumnDescription {
  return { label, typeName: 'text', type: sqlType('VARCHAR'), nullable: true };
}

function keyOf({ dataTypeID, dataTypeModifier, tableID, columnID, name }: FieldDef): string {
  return `${dataTypeID} ${dataTypeModifier} ${tableID} ${columnID} ${name}`;
}

/** The server tells a result's types and tables by number. This finds what the numbers mean. */
export class ColumnCatalog {
  readonly #known = new Map<string, ColumnDescription>();

  /** After a statement that may have changed a definition. */
  forget(): void {
    this.#known.clear();
  }

  async learn(client: Client, fields: readonly FieldDef[]): Promise<void> {
    if (this.#known.size > MOST_KEPT) this.forget();
    const fresh = fields.filter((field) => !this.#known.has(keyOf(field)));
    if (fresh.length === 0) return;
    const lists = (['dataTypeID', 'dataTypeModifier', 'tableID', 'columnID'] as const).map((part) =>
      fresh.map((field) => field[part]),
    );
    const { rows } = await client.query<Found>({
      text: LOOKUP,
      values: [...lists, fresh.length],
      rowMode: 'array',
    });
    for (const [at, [typeName, declaration, notNull, schema, table, column]] of rows.entries()) {
      this.#known.set(keyOf(fresh[at]), {
        label: fresh[at].name,
        typeName,
        type: parseType(declaration),
        nullable: !notNull,
        ...(table !== null && { origin: { schema, table, column } }),
      });
    }
  }

  describe(field: FieldDef): ColumnDescription {
    return this.#known.get(keyOf(field)) ?? textColumn(field.name);
  }
}
