/** Rows as spreadsheets put them on the clipboard. Nothing is NULL, and `""` is the empty text. */
export type Texts = readonly (string | null)[];

const FIELD = /"((?:[^"]+(?=")|"")*)"(?=[\t\r\n]|$)|[^\t\r\n]*/y;

export function writeTabSeparated(rows: readonly Texts[]): string {
  const field = (text: string | null): string =>
    text === null ? '' : /^$|^"|[\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  return rows.map((row) => row.map(field).join('\t')).join('\n');
}

export function readTabSeparated(clipboard: string): Texts[] {
  const text = clipboard.replace(/^\ufeff/, '').replace(/(\r\n|\r|\n)$/, '');
  const rows: (string | null)[][] = [[]];
  for (let at = 0; at <= text.length; at++) {
    FIELD.lastIndex = at;
    const [whole = '', quoted]: (string | undefined)[] = FIELD.exec(text) ?? [];
    rows[rows.length - 1].push(quoted?.replaceAll('""', '"') ?? (whole || null));
    at += whole.length;
    if (text[at] === '\r' || text[at] === '\n') rows.push([]);
    if (text.startsWith('\r\n', at)) at++;
  }
  return rows;
}
