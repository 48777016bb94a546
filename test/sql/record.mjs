// Writes real HSQLDB's answers into case files: node test/sql/record.mjs FILE...
import { readFileSync, writeFileSync } from 'node:fs';
import { startJudge } from '../support/judge.mjs';
import { parseCases, playCases, printCases } from '../support/sql-cases.mjs';

const judge = startJudge();
try {
  for (const file of process.argv.slice(2)) {
    writeFileSync(file, printCases(await playCases(judge, parseCases(readFileSync(file, 'utf8')))));
  }
} finally {
  await judge.stop();
}
