import { execFile } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { hasHsqldb } from '../support/judge.mjs';

const ROOT = join(import.meta.dirname, '../..');
const SHARED = join(ROOT, '../shared');
const SCRIPTS = join(SHARED, 'conformance/sql');

/**
 * The queries that may differ: whole listings of the system views that hold HSQLDB's own prose, the
 * text of its internal procedures, or its wrong row identifiers; and EXPLAIN PLAN.
 * docs/differences.md has the reasons.
 */
const KNOWN_TO_DIFFER = new RegExp(
  `^explain plan|^select (distinct )?\\* from (${[
    'system_(tables|columns|bestrowidentifier)',
    'routines',
    'sql_(features|implementation_info)',
  ].join('|')});?$`,
  'i',
);

function compare(): Promise<string> {
  const scripts = readdirSync(SCRIPTS).filter((name) => name.startsWith('TestSelf'));
  const paths = scripts.toSorted().map((name) => join(SCRIPTS, name));
  const tool = [join(SHARED, 'tools/compare.mjs'), '--min', '99', '--show', '1000', ...paths];
  return new Promise((resolve) => {
    execFile(process.execPath, tool, { cwd: ROOT }, (_, out, errors) => resolve(out + errors));
  });
}

it("answers HSQLDB's own test scripts as HSQLDB does", { timeout: 600_000 }, async ({ skip }) => {
  skip(!existsSync(SCRIPTS) || !hasHsqldb(), 'needs ../shared and real HSQLDB');
  const report = await compare();
  const share = (kind: string): number => {
    const [, same, all] = new RegExp(`${kind} (\\d+)/(\\d+)`).exec(report) ?? [];
    return (100 * Number(same)) / Number(all);
  };
  expect(share('changes'), report).toBe(100);
  expect(share('errors'), report).toBeGreaterThanOrEqual(99);
  expect(share('queries'), report).toBeGreaterThanOrEqual(99);
  const differences = report.matchAll(/^TestSelf\S+ {2}([^]*?)\n {2}HSQLDB: +(\w+)/gm);
  const queries = [...differences].filter(([, , answer]) => answer !== 'error');
  expect(queries.map(([, sql]) => sql.trim()).filter((sql) => !KNOWN_TO_DIFFER.test(sql))).toEqual(
    [],
  );
});
