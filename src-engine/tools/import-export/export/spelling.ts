// Values as other programs read them: exact, with dates in ISO 8601.
import { elementOf } from '../../../types/describe.ts';
import { formatValue } from '../../../types/format.ts';
import { type SqlType, isDateTime, isNumber } from '../../../types/sql-type.ts';
import type { Present, Value } from '../../../types/value.ts';

export const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;

export function exportText(value: Present, type: SqlType): string {
  // Also a value that another database holds in spite of its column's type.
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return String(value);
  if (type.kind === 'DOUBLE') return Object.is(value, -0) ? '-0' : (value as number).toString();
  if (type.kind === 'ARRAY') return exportJson(value, type);
  const text = formatValue(value, type);
  if (type.kind === 'DATE' || !isDateTime(type)) return text;
  return text
    .replace(' ', 'T')
    .replace(/^(\d:)/, '0$1')
    .replace(/([+-])(\d:\d\d)$/, '$10$2');
}

/** A number keeps all its digits. NaN and the infinities, which JSON lacks, are strings. */
export function exportJson(value: Value, type: SqlType): string {
  if (value === null || typeof value === 'boolean') return String(value);
  if (type.kind === 'ARRAY' && Array.isArray(value)) {
    return `[${value.map((item) => exportJson(item, elementOf(type))).join(',')}]`;
  }
  const text = exportText(value, type);
  return isNumber(type) && JSON_NUMBER.test(text) ? text : JSON.stringify(text);
}

export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};
