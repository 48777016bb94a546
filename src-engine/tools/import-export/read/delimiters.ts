// Finds a file's separator and quoting, by trying each on its first rows.
import type { ReadOptions } from '../options.ts';
import { readsAsNumber } from '../values/numbers.ts';
import { DelimitedParser, type Delimiters } from './delimited-parser.ts';
import { type SourceRow, firstOf, isBlank } from './source.ts';

/** The rarer in text, the earlier, for the first wins a tie. */
const SEPARATORS = ['\t', '\x1f', '\x01', ';', '|', ','];
const SAMPLE_ROWS = 200;

export interface Sample {
  readonly head: string;
  readonly headIsAll: boolean;
}

interface Trial {
  readonly delimiters: Delimiters;
  readonly rows: SourceRow[];
  readonly problems: number;
  readonly counts: DelimitedParser['counts'];
}

function attempt({ head, headIsAll }: Sample, delimiters: Delimiters): Trial {
  const parser = new DelimitedParser(delimiters);
  const all = firstOf(parser.rows([head], headIsAll), SAMPLE_ROWS);
  const rows = all.filter(({ cells }) => !cells.every(isBlank));
  const problems = rows.filter(({ problem }) => problem).length;
  return { delimiters, rows, problems, counts: parser.counts };
}

function bestQuoting(sample: Sample, separator: string, options: ReadOptions): Trial {
  const { quote = '"', escape = 'double', lineEnd, trim } = options;
  const usual = attempt(sample, { separator, quote, escape, lineEnd, trim });
  const others: Partial<Delimiters>[] = [];
  if (!options.escape && sample.head.includes(`\\${quote}`)) others.push({ escape: 'backslash' });
  // Many programs write tab-separated text without any quoting.
  if (options.quote === undefined && separator === '\t') others.push({ quote: '' });
  for (const change of usual.problems > 0 ? others : []) {
    const other = attempt(sample, { ...usual.delimiters, ...change });
    if (other.problems === 0) return other;
  }
  if (options.quote !== undefined || usual.counts.quoted > 0) return usual;
  const single = attempt(sample, { ...usual.delimiters, quote: "'" });
  const inEveryRow = single.counts.quoted >= Math.max(2, usual.rows.length - 1);
  return single.problems === 0 && inEveryRow ? single : usual;
}

/** The share of the rows that the separator cuts into the same number of fields. */
function evenness({ rows }: Trial): number {
  const counts = new Map<number, number>();
  for (const { cells, problem } of rows) {
    if (cells.length > 1 && !problem) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  }
  const most = Math.max(0, ...counts.values());
  const isInFirstRow = rows[0]?.cells.length > 1;
  return isInFirstRow || most > 1 ? (most + (isInFirstRow ? 0.5 : 0)) / rows.length : 0;
}

/** One column of numbers such as 1,5 under a name has no separator. */
function isColumnOfNumbers(head: string): boolean {
  const [name, ...lines] = head.split(/[\r\n]+/, SAMPLE_ROWS).filter((line) => line !== '');
  return lines.length > 0 && !name.includes(',') && lines.every(readsAsNumber);
}

/** `quotesAll` says that even what needs no quotes has them, so that `""` is the only NULL. */
export function findDelimiters(
  sample: Sample,
  options: ReadOptions,
): { delimiters: Delimiters; quotesAll: boolean } {
  const candidates = SEPARATORS.filter(
    (separator) =>
      sample.head.includes(separator) && !(separator === ',' && isColumnOfNumbers(sample.head)),
  );
  const scored = (options.separator === undefined ? candidates : [])
    .map((separator) => bestQuoting(sample, separator, options))
    .map((trial) => ({ trial, score: evenness(trial) }))
    .filter(({ trial, score }) => score >= 0.3 || trial.rows[0]?.cells.length > 1)
    .sort((a, b) => b.score - a.score);
  const single = isColumnOfNumbers(sample.head) || options.format === 'tsv' ? '\t' : ',';
  const { delimiters, counts, rows } =
    scored[0]?.trial ?? bestQuoting(sample, options.separator ?? single, options);
  const hasNeedlessQuotes = rows[0]?.cells.some((cell) => /^\w+$/.test(cell as string));
  return { delimiters, quotesAll: counts.bare === 0 && hasNeedlessQuotes };
}
