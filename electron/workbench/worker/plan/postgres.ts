import type { Connection } from '../../../../src-engine/client/connection.ts';
import { readWords } from '../reading.ts';
import type { PlanStep } from '../tasks/pictures-api.ts';

interface PlanNode extends Readonly<Record<string, unknown>> {
  readonly 'Node Type': string;
  readonly 'Relation Name'?: string;
  readonly 'Join Type'?: string;
  readonly 'Plan Rows': number;
  readonly 'Actual Rows'?: number;
  readonly 'Actual Loops'?: number;
  readonly 'Actual Total Time'?: number;
  readonly Plans?: readonly PlanNode[];
}

const DETAILS = [
  'Subplan Name',
  'Index Name',
  'Index Cond',
  'Hash Cond',
  'Merge Cond',
  'Recheck Cond',
  'Join Filter',
  'Filter',
  'Group Key',
  'Sort Key',
];

function stepsOf(node: PlanNode, level: number): PlanStep[] {
  const {
    'Node Type': type,
    'Relation Name': table,
    'Join Type': join = 'Inner',
    'Actual Loops': loops,
  } = node;
  const step: PlanStep = {
    level,
    title: [type, join !== 'Inner' && `(${join.toLowerCase()})`, table && `on ${table}`]
      .filter(Boolean)
      .join(' '),
    detail: DETAILS.flatMap((name) =>
      node[name] ? [node[name] as string | string[]].flat().join(', ') : [],
    ).join(' · '),
    // PostgreSQL's figures are for one loop.
    rows: node['Plan Rows'] * (loops || 1),
    isScan: type === 'Seq Scan',
    ...(loops !== undefined && {
      actualRows: Math.round((node['Actual Rows'] ?? 0) * loops),
      milliseconds: (node['Actual Total Time'] ?? 0) * loops,
    }),
  };
  return [step, ...(node.Plans ?? []).flatMap((input) => stepsOf(input, level + 1))];
}

export async function postgresPlan(
  connection: Connection,
  sql: string,
  values: readonly unknown[],
  measures: boolean,
): Promise<PlanStep[]> {
  const [[json]] = await readWords(
    connection,
    `EXPLAIN (FORMAT JSON${measures ? ', ANALYZE' : ''}) ${sql}`,
    values,
  );
  return (JSON.parse(json) as { Plan: PlanNode }[]).flatMap(({ Plan }) => stepsOf(Plan, 1));
}
