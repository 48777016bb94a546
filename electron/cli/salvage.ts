import { salvageDatabase } from '../../src-engine/index.ts';

const USAGE = `Usage: hyperdesk salvage DAMAGED NEW

Copies all that can be read of the database DAMAGED to a new database, and lists what could not be.
DAMAGED is a path or a jdbc:hsqldb: URL, and is left as it is. NEW is a path without an ending.`;

export async function run(words: readonly string[]): Promise<number> {
  if (words.includes('--help') || words.includes('-h')) {
    console.log(USAGE);
    return 0;
  }
  if (words.length !== 2 || words.some((word) => word.startsWith('--'))) {
    console.error(USAGE);
    return 2;
  }
  const { tables, problems } = await salvageDatabase(words[0], words[1]);
  for (const { schema, name, rows } of tables)
    console.log(`Rows saved of ${schema}.${name}: ${rows}`);
  console.log(problems.length === 0 ? 'Everything could be read.' : 'These could not be read:');
  for (const problem of problems) console.log(`  ${problem}`);
  return 0;
}
