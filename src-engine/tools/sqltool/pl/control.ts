// The PL blocks: if, while, for, foreach and forrows.
import { query } from '../commands/sql.ts';
import { columnDelimiter, rowDelimiter } from '../dsv/settings.ts';
import { Jump, refuse } from '../errors.ts';
import type { Block, BlockKeyword, Command } from '../input/command.ts';
import type { Script } from '../script.ts';
import { calculate } from './arithmetic.ts';
import { compileCondition } from './conditions.ts';

interface BlockRule {
  /** Matches what follows the keyword. Its groups are given to `run`. */
  readonly form: RegExp;
  run(script: Script, block: Block, parts: string[]): Promise<void>;
}

/** Runs a loop's body once. False when the loop must end. */
async function turn(script: Script, keyword: string, body: readonly Command[]): Promise<boolean> {
  try {
    await script.session.pause();
    await script.runAll(body);
    return true;
  } catch (error) {
    if (!(error instanceof Jump) || (error.target ?? keyword) !== keyword) throw error;
    return error.kind === 'continue';
  }
}

async function runIf(script: Script, block: Block, [condition]: string[]): Promise<void> {
  const holds = compileCondition(condition, script.variables)();
  try {
    await script.runAll(holds ? block.body : block.otherwise);
  } catch (error) {
    if (!(error instanceof Jump) || error.target !== 'if') throw error;
  }
}

async function runWhile(script: Script, { body }: Block, [condition]: string[]): Promise<void> {
  const holds = compileCondition(condition, script.variables);
  while (holds() && (await turn(script, 'while', body)));
}

async function runFor(script: Script, { body }: Block, parts: string[]): Promise<void> {
  const [start, condition, step] = parts;
  const holds = compileCondition(condition, script.variables);
  if (start) calculate(start, script.variables);
  while (holds() && (await turn(script, 'for', body))) calculate(step, script.variables);
}

async function runForEach(script: Script, { body }: Block, [name, list]: string[]): Promise<void> {
  const before = script.variables.get(name);
  try {
    for (const value of list.match(/\S+/g) ?? []) {
      script.variables.set(name, value);
      if (!(await turn(script, 'foreach', body))) break;
    }
  } finally {
    script.variables.set(name, before);
  }
}

/** All rows are read first, since the body may change their table or commit. */
async function runForRows(script: Script, block: Block, [list]: string[]): Promise<void> {
  const { variables, session } = script;
  const [select, ...body] = block.body;
  if (select?.kind !== 'sql') refuse('pl.forrows.query');
  const names = list.match(/\S+/g) ?? [];
  const rows: (string | null)[][] = [];
  await query(session, variables.expandSql(select.text), async (result) => {
    const { columns } = result;
    if (names.length > columns.length) refuse('pl.forrows.names', names.length, columns.length);
    while (await result.next()) rows.push(columns.map((_, index) => result.getString(index + 1)));
  });
  session.noteRows(rows.length, rows.at(-1)?.at(-1));
  session.deliverCapture(rows[0]?.[0]);
  const before = names.map((name) => variables.get(name));
  const lines: string[] = [];
  const outerRow = variables.get('*ROW');
  variables.set('*ROWS', null);
  try {
    for (const row of rows) {
      const cells = row.map((cell) => cell ?? variables.nullToken);
      lines.push(cells.join(columnDelimiter(variables)));
      variables.set('*ROW', lines.at(-1));
      for (const [index, name] of names.entries()) variables.set(name, row[index]);
      if (!(await turn(script, 'forrows', body))) break;
    }
  } finally {
    // As in SqlTool, the first variable alone keeps its last value.
    for (const [index, name] of names.entries()) if (index > 0) variables.set(name, before[index]);
    variables.set('*ROW', outerRow);
    variables.set('*ROWS', lines.join(rowDelimiter(variables)));
  }
}

const CONDITION = /^\((.*)\)$/s;
const RULES: Readonly<Record<BlockKeyword, BlockRule>> = {
  if: { form: CONDITION, run: runIf },
  while: { form: CONDITION, run: runWhile },
  for: { form: /^(\(\(.+\)\))?\s*\(([^()]*)\)\s*(\(\(.+\)\))$/s, run: runFor },
  foreach: { form: /^(\S+?)\s*\((.*)\)$/s, run: runForEach },
  forrows: { form: /^(.*)$/s, run: runForRows },
};

export function runBlock(script: Script, block: Block): Promise<void> {
  const rule = RULES[block.keyword];
  const rest = script.variables.expand(block.text).trim().slice(block.keyword.length).trim();
  const parts = rule.form.exec(rest) ?? refuse('pl.malformed', block.keyword);
  return rule.run(script, block, parts.slice(1));
}
