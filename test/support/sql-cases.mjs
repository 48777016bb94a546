// Case files: SQL statements, each followed by the answer that real HSQLDB gave.
//
//   SELECT a,                a statement starts in column 1
//     b FROM t               and goes on in indented lines
//   --> A INTEGER | B DATE   its answer, written by test/sql/record.mjs
//   --@ connection NAME      what follows runs on that connection, which opens on first use
//   --@ reopen               shuts the database down and opens its files again
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ANSWER = '--> ';

export function parseCases(text) {
  const steps = [];
  text.split('\n').forEach((line, index) => {
    const last = steps.at(-1);
    if (line.startsWith(ANSWER)) last.answer.push(line.slice(ANSWER.length));
    else if (/^\s+\S/.test(line) && last?.isSql) last.text += `\n${line}`;
    else steps.push({ text: line, line: index + 1, isSql: /^(?!--)\S/.test(line), answer: [] });
  });
  return steps;
}

export function printCases(steps) {
  return steps
    .flatMap(({ text, answer }) => [text, ...answer.map((line) => ANSWER + line)])
    .join('\n');
}

/** Spells alike what may rightly differ: a double's last digits, and generated names. */
function spellCell(text, type) {
  if (text === null) return 'NULL';
  const isDouble = type === 'DOUBLE' && Number.isFinite(Number(text));
  if (isDouble) return String(Number(Number(text).toPrecision(13)));
  const named = text.replace(/\bSYS_[A-Z_]+\d+(_\d+)?/g, 'SYS_n');
  return /^(?!NULL$)[^\s|"]([^\n\r|]*[^\s|])?$/.test(named) ? named : JSON.stringify(named);
}

/** An answer as lines of text. Rows are sorted unless the statement ends in an ORDER BY. */
export function spellAnswer({ state, count, labels, types, rows }, sql) {
  if (state) return [`error ${state}`];
  if (!rows) return count ? [`count ${count}`] : [];
  const lines = rows.map((row) => row.map((cell, i) => spellCell(cell, types[i])).join(' | '));
  if (!/\bORDER\s+BY\b[^()]*$/i.test(sql)) lines.sort();
  return [labels.map((label, i) => `${label} ${types[i]}`).join(' | '), ...lines];
}

/** Runs the steps on a new database, and gives them back with the answers of `engine`. */
export async function playCases(engine, steps) {
  const folder = mkdtempSync(join(tmpdir(), 'hyperdesk-cases-'));
  const storage = steps.some(({ text }) => text === '--@ reopen') ? 'file' : 'mem';
  const url = `jdbc:hsqldb:${storage}:${join(folder, 'cases')}`;
  const connections = new Map();
  let current = 'main';

  async function connection() {
    if (!connections.has(current)) connections.set(current, await engine.connect(url));
    return connections.get(current);
  }

  async function shutDown() {
    await (await engine.connect(url)).execute('SHUTDOWN');
    connections.clear();
  }

  try {
    const played = [];
    for (const step of steps) {
      if (step.text === '--@ reopen') await shutDown();
      current = /^--@ connection (\w+)/.exec(step.text)?.[1] ?? current;
      const reply = step.isSql ? await (await connection()).execute(step.text) : {};
      played.push({ ...step, answer: spellAnswer(reply, step.text), message: reply.message });
    }
    await shutDown();
    return played;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
