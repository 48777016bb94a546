// From the text of a field to a parameter. The database does the rest of the conversion.
import { elementOf } from '../../../types/describe.ts';
import { type SqlType, isBinary, isDateTime, isText } from '../../../types/sql-type.ts';
import { refuse } from '../errors.ts';
import type { Variables } from '../pl/variables.ts';

const MOMENT =
  /^(?:(\d{4})-(\d\d?)-(\d\d?))?(?:(?:^|\s+|T)(\d\d?):(\d\d?):(\d\d?)(\.\d+)?\s*(Z|[-+]\d\d?(?::\d\d)?)?)?$/;
const ARRAY = /^(?:ARRAY\s*)?\[(.*)\]$/is;
const ELEMENT = /\s*(?:'((?:[^']|'')*)'|([^,]*?))\s*,/gy;

function moment(text: string, { kind }: SqlType): string {
  const [whole, year, ...rest] = MOMENT.exec(text) ?? [];
  const isTime = !kind.startsWith('TIMESTAMP') && kind !== 'DATE';
  const [month, day, hour, minute, second] = rest.map((part?: string) =>
    (part ?? '0').padStart(2, '0'),
  );
  if (!whole || (isTime ? rest[2] : year) === undefined) refuse('dsv.badTime', text);
  const date = `${year}-${month}-${day}`;
  const zone = rest[6]?.replace('Z', '+00').replace(/^[-+]\d+$/, '$&:00') ?? '';
  const time = `${hour}:${minute}:${second}${rest[5] ?? ''}${zone}`;
  return kind === 'DATE' ? date : isTime ? time : `${date} ${time}`;
}

function truth(text: string): boolean {
  if (/^(?:t|true|y|yes|1)$/i.test(text)) return true;
  return /^(?:f|false|n|no|0)$/i.test(text) ? false : refuse('dsv.badBoolean', text);
}

function array(text: string, type: SqlType): unknown[] {
  const list = ARRAY.exec(text)?.[1] ?? refuse('dsv.badArray', text);
  if (list.trim() === '') return [];
  return Array.from(`${list},`.matchAll(ELEMENT), ([, quoted, bare]) => {
    if (quoted === undefined && /^null$/i.test(bare)) return null;
    return parse(quoted?.replaceAll("''", "'") ?? bare, elementOf(type));
  });
}

function parse(text: string, type: SqlType): unknown {
  if (isDateTime(type)) return moment(text, type);
  if (type.kind === 'BOOLEAN') return truth(text);
  if (type.kind === 'ARRAY') return array(text, type);
  if (!isBinary(type) && type.kind !== 'OTHER') return text;
  return /^[\da-f]*$/i.test(text) && text.length % 2 === 0
    ? Buffer.from(text, 'hex')
    : refuse('dsv.badHex', text);
}

/** Blanks count only in text of varying length, and only that can be empty without being NULL. */
export function fieldReader(type: SqlType, variables: Variables): (field: string) => unknown {
  const { nullToken } = variables;
  const trimsAll = variables.isTrue('*DSV_TRIM_ALL');
  const keepsBlanks = isText(type) && type.kind !== 'CHARACTER';
  return (field) => {
    const text = keepsBlanks && !trimsAll ? field : field.trim();
    return text === nullToken || (text === '' && !keepsBlanks) ? null : parse(text, type);
  };
}
