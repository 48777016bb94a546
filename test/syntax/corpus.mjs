// The statements of grammar.sql with real HSQLDB's verdicts, and the rules that held for each.
import { readFileSync } from 'node:fs';
import { parseCases } from '../support/sql-cases.mjs';

const MODE = /^set database sql syntax (\w)(\w+) (true|false)$/;
let rules = {};

export const CORPUS = parseCases(readFileSync(new URL('grammar.sql', import.meta.url), 'utf8'))
  .filter(({ isSql }) => isSql)
  .map(({ text, answer }) => {
    const entry = { sql: text, rules, state: /^error (\w{5})$/i.exec(answer[0])?.[1] };
    const mode = MODE.exec(text);
    if (mode) rules = { [`syntax${mode[1].toUpperCase()}${mode[2]}`]: mode[3] === 'true' };
    return entry;
  });
