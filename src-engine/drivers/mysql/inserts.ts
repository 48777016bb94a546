import { toHex } from '../../types/bytes.ts';
import { fail } from '../../types/errors.ts';
import { isText } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { insertHeading } from '../bulk.ts';
import { mysql } from '../dialects/mysql/dialect.ts';
import { doubleLiteral, literal, textLiteral } from '../dialects/mysql/spelling.ts';
import { bytesOf, holdsBytes, plainText } from '../dialects/values/plain-text.ts';
import type { LoadTarget, RowBlocks } from '../driver.ts';
import { type Parameter, wholeCharacters } from '../remote/parameters.ts';

const STATEMENT_LENGTH = 2 ** 18;
/** A value of this size is sent apart, because a literal may be several times as long. */
const LARGE = 2 ** 16;

/** A statement, with the large values for which it has the variables `@hyperdesk_0` and so on. */
export class Draft {
  sql = '';
  readonly large: Uint8Array[] = [];
  readonly #longest: number;

  constructor(longestLiteral = LARGE) {
    this.#longest = longestLiteral;
  }

  spell(value: Parameter): string {
    if (Array.isArray(value)) return fail('42561', 'MySQL has no arrays');
    if (typeof value === 'number')
      return Number.isFinite(value) ? String(value) : doubleLiteral(value);
    if (typeof value !== 'string' && !(value instanceof Uint8Array))
      return String(value).toUpperCase();
    const isText = typeof value === 'string';
    if (value.length < this.#longest) return isText ? textLiteral(value) : `X'${toHex(value)}'`;
    const name = `@hyperdesk_${this.large.push(isText ? Buffer.from(value) : value) - 1}`;
    return isText ? `CONVERT(${name} USING utf8mb4)` : name;
  }
}

function tuple(draft: Draft, row: Row, columns: LoadTarget['columns']): string {
  const values = columns.map(({ sqlType }, at) => {
    const value = row[at];
    if (value !== null && isText(sqlType))
      return draft.spell(wholeCharacters(plainText(sqlType)(value)));
    const isBytes = value !== null && typeof value !== 'string' && holdsBytes(sqlType);
    return isBytes ? draft.spell(bytesOf(value)) : literal(value, sqlType);
  });
  return `(${values.join(',')})`;
}

/** INSERTs of many rows. LOAD DATA LOCAL would turn a bad value into a mere warning. */
export async function* insertsOf(target: LoadTarget, blocks: RowBlocks): AsyncGenerator<Draft> {
  const heading = insertHeading(mysql, {
    ...target,
    columns: target.columns.map((column) => ({ ...column, identity: undefined })),
  });
  let draft = new Draft();
  for await (const block of blocks) {
    for (const row of block) {
      draft.sql += (draft.sql ? ',' : heading) + tuple(draft, row, target.columns);
      if (draft.sql.length < STATEMENT_LENGTH && draft.large.length === 0) continue;
      yield draft;
      draft = new Draft();
    }
  }
  if (draft.sql) yield draft;
}
