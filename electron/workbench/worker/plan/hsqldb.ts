import type { Connection } from '../../../../src-engine/client/connection.ts';
import { readWords } from '../reading.ts';
import type { PlanStep } from '../tasks/pictures-api.ts';

/** Our own engine gives an operator a line. */
function ownStep(line: string): PlanStep {
  const [, indent = '', text = line, rows] =
    /^( *)(.*?)(?: \(rows: ([\d.e+]+)\))?$/s.exec(line) ?? [];
  const [, title = text, detail = ''] = /^(.*?)(?:: | (?=by ))(.*)$/s.exec(text) ?? [];
  return {
    level: indent.length / 2 + 1,
    title,
    detail,
    rows: rows ? Number(rows) : null,
    isScan: text.startsWith('Scan '),
  };
}

/** Java's HSQLDB has a section for each table that it reads, from version 2 with the table's size. */
function javaSteps(lines: readonly string[]): PlanStep[] {
  const text = lines.join('\n');
  const steps: PlanStep[] = [];
  const add = (title: string): void =>
    void steps.push({ level: steps.length + 1, title, detail: '', rows: null, isScan: false });
  if (/^limit=/m.test(text)) add('Limit');
  if (/^order by=/im.test(text)) add('Sort');
  if (/^isGrouped=\[true/m.test(text)) add('Group');
  else if (/^isAggregated=\[true/m.test(text)) add('Aggregate');
  const ranges = text.split(/(?=\n *(?:join type=|org\.hsqldb\.TableFilter@))/).slice(1);
  add(ranges.length > 1 ? 'Join' : (/^(INSERT|UPDATE|DELETE|MERGE)/.exec(text)?.[1] ?? 'Select'));
  const indents = ranges.map((range) => /^\n( *)/.exec(range)?.[1].length ?? 0);
  const depths = [...new Set(indents)].sort((a, b) => a - b);
  const top = steps.length;
  let level = top;
  for (const [at, range] of ranges.entries()) {
    const field = (name: string): string | undefined =>
      new RegExp(`${name}=(.*)`).exec(range)?.[1].replace(/^\[(.*)\]$/, '$1');
    const isScan = field('access') === 'FULL SCAN';
    const join = field('join type') ?? (field('isOuterJoin') === 'true' ? 'LEFT' : 'INNER');
    const size = field('cardinality');
    level = Math.min(level + 1, top + 1 + depths.indexOf(indents[at]));
    steps.push({
      level,
      title: `${isScan ? 'Scan' : 'Search'} ${field('table') ?? ''}`,
      detail: [!isScan && `by ${field('index') ?? 'an index'}`, join !== 'INNER' && `${join} join`]
        .filter(Boolean)
        .join(', '),
      rows: size === undefined ? null : Number(size),
      isScan,
    });
  }
  return steps;
}

/** Its plans are made before any parameter has a value. */
export async function hsqldbPlan(connection: Connection, sql: string): Promise<PlanStep[]> {
  const lines = (await readWords(connection, `EXPLAIN PLAN FOR ${sql}`)).map(([line]) => line);
  return lines.some((line) => /^\s*(isDistinctSelect=|PARAMETERS=)/.test(line))
    ? javaSteps(lines)
    : lines.map(ownStep);
}
