import { type ReadableFile, readBytes } from '../../../files/io/readable-file.ts';
import type { ImportFormat, ReadOptions } from '../options.ts';
import { readDelimited } from './delimited.ts';
import { readJson } from './json.ts';
import type { Source } from './source.ts';
import { TextInput } from './text-input.ts';

type Reader = (file: ReadableFile, options: ReadOptions) => Source | Promise<Source>;

function asText(read: (input: TextInput, options: ReadOptions) => Source): Reader {
  return (file, options) => {
    const input = new TextInput(file, options.encoding);
    if (input.head.trim() === '' && input.headIsAll) throw new Error('The file is empty');
    const start = input.head.slice(0, 1000);
    if (start.replace(/[^\0\x02-\x08\x0e-\x19]/g, '').length * 20 > start.length + 20) {
      throw new Error('The file is not text. CSV, TSV, DSV, JSON and xlsx can be imported');
    }
    return read(input, options);
  };
}

const FORMATS: Readonly<Record<ImportFormat, { endings: RegExp; read: Reader }>> = {
  csv: { endings: /^csv$/, read: asText(readDelimited) },
  tsv: { endings: /^(tsv|tab)$/, read: asText(readDelimited) },
  dsv: { endings: /^(dsv|psv)$/, read: asText(readDelimited) },
  json: { endings: /^json$/, read: asText(readJson) },
  jsonl: { endings: /^(jsonl|ndjson)$/, read: asText(readJson) },
  xlsx: {
    endings: /^xls[xm]$/,
    read: async (file, options) => (await import('./xlsx/sheet.ts')).readXlsx(file, options),
  },
};

export const IMPORT_FORMATS = Object.keys(FORMATS) as ImportFormat[];

/** The content counts for more than the name, for people rename files. */
function formatOf(file: ReadableFile, name: string, { encoding }: ReadOptions): ImportFormat {
  const magic = readBytes(file, 0, 4).toString('hex');
  if (magic === '504b0304') return 'xlsx';
  if (magic === 'd0cf11e0') {
    throw new Error('This is an old .xls workbook, or one with a password. Save it as plain .xlsx');
  }
  const { head } = new TextInput(file, encoding);
  if (/^\s*<(\?xml|!doctype|html|table)\b/i.test(head)) {
    throw new Error('This is a web page or XML. Open it in a spreadsheet, and save it as .xlsx');
  }
  const ending = /\.(\w+)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '';
  const named = IMPORT_FORMATS.find((format) => FORMATS[format].endings.test(ending));
  if (named && named !== 'xlsx') return named;
  return /^\s*(\{\s*"|\[\s*[[{\]])/.test(head) ? 'json' : 'csv';
}

export async function openSource(
  file: ReadableFile,
  name: string,
  options: ReadOptions,
): Promise<Source> {
  const format = options.format ?? formatOf(file, name, options);
  const source = await FORMATS[format].read(file, { ...options, format });
  return { ...source, found: () => ({ format, ...source.found() }) };
}
