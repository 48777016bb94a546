import { delimitedWriter } from './formats/delimited.ts';
import { htmlWriter } from './formats/html.ts';
import { jsonLinesWriter, jsonWriter } from './formats/json.ts';
import { markdownWriter } from './formats/markdown.ts';
import { sqlWriter } from './formats/sql.ts';
import { xlsxWriter } from './formats/xlsx.ts';
import type { ExportFormat, Writer, WriterContext } from './writer.ts';

interface Format {
  /** Of its files' names. The first is the usual one. */
  readonly endings: readonly string[];
  /** Set when a file holds one table only, so that a database needs a folder. */
  readonly isSingle?: boolean;
  readonly writer: (context: WriterContext) => Writer;
}

export const EXPORT_FORMATS: Readonly<Record<ExportFormat, Format>> = {
  csv: { endings: ['csv'], isSingle: true, writer: delimitedWriter },
  tsv: { endings: ['tsv', 'tab'], isSingle: true, writer: delimitedWriter },
  json: { endings: ['json'], writer: jsonWriter },
  jsonl: { endings: ['jsonl', 'ndjson'], isSingle: true, writer: jsonLinesWriter },
  xlsx: { endings: ['xlsx'], writer: xlsxWriter },
  sql: { endings: ['sql'], writer: sqlWriter },
  markdown: { endings: ['md', 'markdown'], writer: markdownWriter },
  html: { endings: ['html', 'htm'], writer: htmlWriter },
};

/** The format with that name or ending, in any letter case. */
export function exportFormatNamed(word: string): ExportFormat | undefined {
  const formats = Object.keys(EXPORT_FORMATS) as ExportFormat[];
  return formats.find((format) => EXPORT_FORMATS[format].endings.includes(word.toLowerCase()));
}
