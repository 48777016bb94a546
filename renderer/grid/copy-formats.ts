import { UniqueNames } from '../../src-engine/syntax/unique-names.ts';
import type { ResultColumn } from '../../electron/workbench/api.ts';
import type { Texts } from './tab-separated.ts';

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i;
/** The digits that a spreadsheet keeps. */
const SPREADSHEET_DIGITS = 15;

/** Labels that can be keys: a second `id` is `id_2`. */
export function distinctLabels(columns: readonly ResultColumn[]): string[] {
  const names = new UniqueNames();
  return columns.map(({ label }) => names.take(label));
}

/** Numbers keep all their digits. */
export function writeJson(columns: readonly ResultColumn[], rows: readonly Texts[]): string {
  const keys = distinctLabels(columns).map((label) => JSON.stringify(label));
  function value(text: string | null, { numeric, type }: ResultColumn): string {
    if (text === null) return 'null';
    if (type.kind === 'BOOLEAN' && /^(TRUE|FALSE)$/.test(text)) return text.toLowerCase();
    return numeric && JSON_NUMBER.test(text) ? text : JSON.stringify(text);
  }
  const objects = rows.map(
    (row) => `  {${row.map((text, at) => `${keys[at]}: ${value(text, columns[at])}`).join(', ')}}`,
  );
  return `[\n${objects.join(',\n')}\n]`;
}

/** Tells a spreadsheet which cells are text, so that it neither runs a formula nor drops a digit. */
export function writeHtml(columns: readonly ResultColumn[], rows: readonly Texts[]): string {
  function cell(text: string | null, at: number): string {
    if (text === null) return '<td></td>';
    const isNumber =
      columns[at].numeric &&
      JSON_NUMBER.test(text) &&
      text.replaceAll(/\D/g, '').length <= SPREADSHEET_DIGITS;
    if (isNumber) return `<td>${text}</td>`;
    const escaped = text
      .replaceAll(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)
      .replaceAll(/\r\n|\r|\n/g, '<br style="mso-data-placement:same-cell">');
    return `<td style="mso-number-format:'\\@';white-space:pre-wrap" sdnum="1033;0;@">${escaped}</td>`;
  }
  return `<table>${rows.map((row) => `<tr>${row.map(cell).join('')}</tr>`).join('')}</table>`;
}
