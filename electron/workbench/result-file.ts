/** Writes a result that the host holds to a file. The query is not run again. */
import type { DialectName } from '../../src-engine/drivers/dialect.ts';
import { DIALECTS } from '../../src-engine/drivers/dialects/table.ts';
import {
  type ExportReport,
  exportRows,
} from '../../src-engine/tools/import-export/export/export-data.ts';
import type { Rows } from '../../src-engine/tools/import-export/export/sources.ts';
import type { ExportFormat } from '../../src-engine/tools/import-export/export/writer.ts';
import type { Control } from '../../src-engine/tools/import-export/options.ts';
import { fromHex } from '../../src-engine/types/bytes.ts';
import { elementOf } from '../../src-engine/types/describe.ts';
import { NEUTRAL_ENVIRONMENT } from '../../src-engine/types/environment.ts';
import { formatValue } from '../../src-engine/types/format.ts';
import { fromJavaScript } from '../../src-engine/types/javascript.ts';
import { type SqlType, isBinary } from '../../src-engine/types/sql-type.ts';
import type { Value } from '../../src-engine/types/value.ts';
import type { StoredResult } from './stored-result.ts';

/** One element of `ARRAY[…]`, with what is inside its quotes if it has any. */
const ELEMENT = /(?=[^,])[^,']*(?:'((?:[^']|'')*)'[^,]*)?/g;

function parserOf(type: SqlType): (text: string) => Value {
  if (type.kind === 'ARRAY') {
    const parse = parserOf(elementOf(type));
    return (text) =>
      Array.from(text.slice('ARRAY['.length, -1).matchAll(ELEMENT), ([whole, quoted]) =>
        /^(NULL|UNKNOWN)$/.test(whole) ? null : parse(quoted?.replaceAll("''", "'") ?? whole),
      );
  }
  const convert = fromJavaScript(type, NEUTRAL_ENVIRONMENT);
  return isBinary(type) || type.kind === 'OTHER' ? (text) => convert(fromHex(text)) : convert;
}

/** Turns a cell back into its value. A text that would not come out the same again stays text. */
function valueReader(type: SqlType): (text: string | null) => Value {
  const parse = parserOf(type);
  return (text) => {
    if (text === null) return null;
    try {
      const value = parse(text);
      return value !== null && formatValue(value, type) === text ? value : text;
    } catch {
      return text;
    }
  };
}

/** The rows from `start` up to `end`, and some columns by their places. */
interface Part {
  readonly start: number;
  readonly end: number;
  readonly columns: readonly number[];
}

function rowsOf(result: StoredResult, name: string, part?: Part): Rows {
  const { types, summary } = result;
  const { start = 0, end = summary.rowCount, columns = [...types.keys()] } = part ?? {};
  const readers = types.map(valueReader);
  const pages = result.wholeRows();
  let passed = 0;
  return {
    name,
    rowCount: end - start,
    columns: columns.map((index) => ({ label: summary.columns[index].label, type: types[index] })),
    async read() {
      const { value: page } = passed < end ? await pages.next() : {};
      if (!page) return null;
      const rows = page.slice(Math.max(start - passed, 0), end - passed);
      passed += page.length;
      return rows.map((row) => columns.map((index) => readers[index](row[index])));
    },
    close() {},
  };
}

export function writeResult(
  result: StoredResult,
  path: string,
  options: { format: ExportFormat; dialect: DialectName; part?: Part },
  control: Control,
): Promise<ExportReport> {
  const dialect = DIALECTS[options.dialect];
  const [table, ...others] = new Set(result.summary.columns.map(({ origin }) => origin?.table));
  const name = table && others.length === 0 ? table : dialect.foldName('query_result');
  const source = { name, open: async () => rowsOf(result, name, options.part) };
  return exportRows([source], path, { ...options, dialect, isCollection: false }, control);
}
