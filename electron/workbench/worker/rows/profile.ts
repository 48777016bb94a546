import type { Connection } from '../../../../src-engine/client/connection.ts';
import type { TableColumn } from '../../../../src-engine/drivers/introspection.ts';
import { isText } from '../../../../src-engine/types/sql-type.ts';
import {
  MOST_VALUES,
  natureOf,
  periodBars,
  periodsOf,
  rangeBars,
  rangesOf,
  shortened,
} from '../../profile-bars.ts';
import { readTexts, readWords } from '../reading.ts';
import type { Bar, ColumnProfile } from '../tasks/pictures-api.ts';
import { asText, comparable } from './literals.ts';

/** `rows` is a FROM clause, with its WHERE. The database does all the counting. */
export async function profileColumn(
  connection: Connection,
  rows: string,
  column: TableColumn,
): Promise<ColumnProfile> {
  const { dialect } = connection;
  const nature = natureOf(column.sqlType);
  const value = comparable(dialect, column);
  const hasOrder =
    nature === 'number' ||
    nature === 'date' ||
    (isText(column.sqlType) && /char|text/i.test(column.type) && nature !== 'opaque');
  const asDouble = dialect.name === 'hsqldb' ? `CAST(${value} AS DOUBLE)` : value;
  const facts = [
    'COUNT(*)',
    `COUNT(CASE WHEN ${value} IS NULL THEN 1 END)`,
    ...(nature === 'opaque' ? [] : [`COUNT(DISTINCT ${value})`]),
    ...(hasOrder ? [`MIN(${value})`, `MAX(${value})`] : []),
    ...(nature === 'number' ? [`AVG(${asDouble})`] : []),
  ];
  const [[count, nulls, distinct = null, least = null, greatest = null, mean = null]] =
    await readTexts(connection, `SELECT ${facts.join(', ')} ${rows}`);

  function tally(expression: string): string {
    const values = `SELECT ${expression} AS v ${rows}`;
    return `SELECT v, COUNT(*) FROM (${values}\n) t WHERE v IS NOT NULL GROUP BY v`;
  }

  async function histogram(from: string, to: string): Promise<Bar[] | null> {
    const ranges = nature === 'number' && rangesOf(Number(from), Number(to), column.sqlType);
    const periods = nature === 'date' && periodsOf(from, to);
    if (ranges) {
      const width = ranges.width.toFixed(10).replace(/0{1,9}$/, '');
      const counts = await readWords(
        connection,
        tally(`FLOOR(${asDouble} / ${width} + 0.000000001)`),
      );
      return rangeBars(
        ranges,
        new Map(counts.map(([range, size]) => [Number(range), Number(size)])),
      );
    }
    if (!periods) return null;
    const counts = await readWords(
      connection,
      tally(`SUBSTR(${asText(dialect, column)}, 1, ${periods[0].length})`),
    );
    return periodBars(periods, new Map(counts.map(([period, size]) => [period, Number(size)])));
  }

  async function commonest(): Promise<Bar[]> {
    if (distinct === null) return [];
    const counts = await readWords(
      connection,
      dialect.page(`${tally(value)} ORDER BY 2 DESC, 1`, MOST_VALUES),
    );
    return counts.map(([label, size]) => ({ label: shortened(label), count: Number(size) }));
  }

  const ranged =
    Number(distinct) > MOST_VALUES && least !== null && greatest !== null
      ? await histogram(least, greatest)
      : null;
  return {
    name: column.name,
    type: column.type,
    rows: Number(count),
    nulls: Number(nulls),
    distinct: distinct === null ? null : Number(distinct),
    least: least && shortened(least),
    greatest: greatest && shortened(greatest),
    mean: mean !== null && Number.isFinite(Number(mean)) ? Number(mean) : null,
    isHistogram: ranged !== null,
    bars: ranged ?? (await commonest()),
  };
}
