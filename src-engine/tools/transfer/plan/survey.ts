// Where a database lets values exceed their column's type, only the values tell what the type must be.
import type { Connection } from '../../../client/connection.ts';
import type { Dialect } from '../../../drivers/dialect.ts';
import { holdsBytes, plainText } from '../../../drivers/dialects/values/plain-text.ts';
import { digitsOf, textReader } from '../../../drivers/dialects/values/read-text.ts';
import {
  BIGINT,
  INTEGER,
  isBit,
  isDecimal,
  isExactNumber,
  isInteger,
  isNumber,
  isText,
  type SqlType,
  sqlType,
} from '../../../types/sql-type.ts';
import type { Pacer } from '../../import-export/pacer.ts';
import type { Remarks } from '../options.ts';
import { blocksOf, selectFrom } from '../rows/reading.ts';
import { INTEGER_BITS } from '../rows/convert.ts';
import { isSameName, type Relation, type SourceColumn } from './model.ts';

const TEXT = sqlType('VARCHAR');
/** For a decimal that had no limit, so that it has room to grow. */
const USUAL_PRECISION = 38;

/** The type itself, and then types that each hold all that the one before holds. */
function wideningsOf(type: SqlType): SqlType[] {
  if (!/^(DATE|TIME)/.test(type.kind)) return [type];
  const kind = type.kind === 'DATE' ? 'TIMESTAMP' : type.kind;
  return [
    type,
    ...[0, 3, 6, 9].filter((scale) => scale >= type.scale).map((scale) => sqlType(kind, 0, scale)),
  ];
}

class Tally {
  readonly #declared: SqlType;
  #candidates: { type: SqlType; read: ReturnType<typeof textReader> }[];
  #texts = 0;
  #blobs = 0;
  #longest = 0;
  #shortest = Infinity;
  #areNumbers: boolean;
  #wholeDigits = 0;
  #scale = 0;
  #least = 0;
  #greatest = 0;

  constructor(declared: SqlType) {
    this.#declared = declared;
    this.#areNumbers = isExactNumber(declared) || declared.kind === 'BOOLEAN';
    const isRead = !isText(declared) && !isExactNumber(declared) && !isBit(declared);
    this.#candidates = (isRead ? wideningsOf(declared) : []).map((type) => ({
      type,
      read: textReader(type),
    }));
  }

  see(value: string | Uint8Array): void {
    this.#longest = Math.max(this.#longest, value.length);
    this.#shortest = Math.min(this.#shortest, value.length);
    if (typeof value !== 'string') {
      this.#blobs++;
      return;
    }
    if (
      this.#texts++ === 0 &&
      /^(DATE|TIMESTAMP)$/.test(this.#declared.kind) &&
      /:.*(Z|[-+][\d:]+)$/.test(value)
    ) {
      this.#candidates = wideningsOf(sqlType('TIMESTAMP WITH TIME ZONE')).map((type) => ({
        type,
        read: textReader(type),
      }));
    }
    while (typeof this.#candidates[0]?.read(value) === 'string') this.#candidates.shift();
    if (this.#areNumbers) this.#seeNumber(value);
  }

  type(): SqlType {
    const declared = this.#declared;
    const precision = declared.precision && Math.max(declared.precision, this.#longest);
    const isRagged = this.#shortest < precision;
    if (this.#blobs > 0 && this.#texts === 0 && declared.kind !== 'UUID') {
      if (!holdsBytes(declared)) return sqlType('VARBINARY');
      return {
        ...declared,
        precision,
        kind: declared.kind === 'BINARY' && isRagged ? 'VARBINARY' : declared.kind,
      };
    }
    if (isText(declared))
      return {
        ...declared,
        precision,
        kind: declared.kind === 'CHARACTER' && isRagged ? 'VARCHAR' : declared.kind,
      };
    if (isBit(declared)) return declared;
    return this.#candidates[0]?.type ?? (this.#areNumbers ? this.#numberType() : TEXT);
  }

  #seeNumber(text: string): void {
    const number = digitsOf(text);
    if (!number) return void (this.#areNumbers = false);
    this.#wholeDigits = Math.max(
      this.#wholeDigits,
      number.digits.replace('-', '').length - number.scale,
    );
    this.#scale = Math.max(this.#scale, number.scale);
    this.#least = Math.min(this.#least, Number(text));
    this.#greatest = Math.max(this.#greatest, Number(text));
  }

  #numberType(): SqlType {
    const declared = this.#declared;
    // A double rounds the greatest BIGINT up to the limit, so that one is let pass.
    const holds = ({ kind }: SqlType): boolean => {
      const limit = 2 ** (INTEGER_BITS[kind] - 1);
      return (
        this.#least >= -limit &&
        (this.#greatest < limit || (kind === 'BIGINT' && this.#greatest === limit))
      );
    };
    const integer = [declared, INTEGER, BIGINT].filter(isInteger).find(holds);
    if (integer && !isDecimal(declared) && this.#scale === 0) return integer;
    const scale = Math.max(this.#scale, declared.scale);
    const whole = Math.max(this.#wholeDigits, declared.precision - declared.scale);
    const precision = Math.max(whole + scale, declared.precision === 0 ? USUAL_PRECISION : 1);
    return sqlType(isDecimal(declared) ? declared.kind : 'DECIMAL', precision, scale);
  }
}

function adopt(column: SourceColumn, type: SqlType): void {
  // A tagged column is still read as the text that it is.
  if (column.meaning === column.sqlType) column.sqlType = type;
  column.meaning = type;
}

async function surveyTable(
  source: Connection,
  table: Relation,
  { notes }: Remarks,
  pacer: Pacer,
): Promise<void> {
  const columns = table.structure.columns.filter(({ loose }) => loose);
  if (columns.length === 0) return;
  const tallies = columns.map(({ meaning }) => new Tally(meaning));
  const asText = columns.map((column) =>
    holdsBytes(column.sqlType) ? column : { ...column, sqlType: TEXT },
  );
  const reader = await source.scan(selectFrom(source.dialect, table, columns), asText);
  const writers = reader.columns.map(({ type }) => plainText(type));
  for await (const block of blocksOf(reader, pacer, `Examining ${table.label}`)) {
    for (const row of block) {
      for (let at = 0; at < row.length; at++) {
        const value = row[at];
        if (value !== null)
          tallies[at].see(value instanceof Uint8Array ? value : writers[at](value));
      }
    }
  }
  for (const [at, column] of columns.entries()) {
    const [before, found] = [column.meaning, tallies[at].type()];
    const isSame =
      found.kind === before.kind &&
      found.precision === before.precision &&
      found.scale === before.scale;
    if (isSame && column.type !== '') continue;
    const reason =
      column.type === '' ? 'has no type' : `needs another type than ${column.type} for its values`;
    notes.push({ object: `table ${table.label}`, message: `Its column ${column.name} ${reason}` });
    adopt(column, found);
  }
}

/** The two ends of a foreign key need one integer type. */
function matchForeignKeys(tables: readonly Relation[]): void {
  const pairs = tables.flatMap((table) =>
    table.structure.foreignKeys.flatMap((key) => {
      const parent = tables.find(({ from }) => isSameName(from, key.target));
      const named = (owner: Relation | undefined, name: string): SourceColumn[] =>
        owner?.structure.columns.filter((column) => column.name === name) ?? [];
      return key.columns.map((name, at) => [
        ...named(table, name),
        ...named(parent, key.targetColumns[at]),
      ]);
    }),
  );
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (const pair of pairs.filter(
      (each) => each.length === 2 && each.every(({ meaning }) => isInteger(meaning)),
    )) {
      const [narrow, wide] = pair.toSorted((a, b) => a.meaning.precision - b.meaning.precision);
      if (narrow.meaning.kind === wide.meaning.kind) continue;
      narrow.meaning = wide.meaning;
      isSettled = false;
    }
  }
}

/** Gives each loose column a type that holds all of its values. */
export async function survey(
  source: Connection,
  to: Dialect,
  tables: readonly Relation[],
  remarks: Remarks,
  pacer: Pacer,
): Promise<void> {
  if (source.dialect !== to || to.name === 'hsqldb') {
    for (const table of tables) await surveyTable(source, table, remarks, pacer);
    if (to.name === 'mysql' || source.dialect.name === 'sqlite') matchForeignKeys(tables);
  } else if (to.name === 'sqlite') {
    // Dates keep their spelling.
    for (const column of tables.flatMap(({ structure }) => structure.columns)) {
      if (!isNumber(column.sqlType) && !holdsBytes(column.sqlType)) adopt(column, TEXT);
    }
  }
}
