// The system variables that shape imports and exports. An empty one counts as unset.
import { EOL } from 'node:os';
import { javaPattern } from '../patterns.ts';
import type { Variables } from '../pl/variables.ts';

export function columnDelimiter(variables: Variables): string {
  return variables.literal('*DSV_COL_DELIM') || '|';
}

export function rowDelimiter(variables: Variables): string {
  return variables.literal('*DSV_ROW_DELIM') || EOL;
}

export function columnSplitter(variables: Variables): RegExp {
  const source = variables.get('*DSV_COL_SPLITTER');
  return source ? javaPattern(source).finder : /\|/g;
}

export function rowSplitter(variables: Variables): RegExp {
  const source = variables.get('*DSV_ROW_SPLITTER');
  return source ? javaPattern(source).finder : /\r\n|\r|\n/g;
}

/** In lower case. Blanks, commas and bars part the names, and so does `separator`. */
export function skippedColumns(variables: Variables, separator: string | RegExp): string[] {
  const list = variables.get('*DSV_SKIP_COLS')?.replaceAll(separator, ' ') ?? '';
  return list.toLowerCase().match(/[^\s,|]+/g) ?? [];
}
