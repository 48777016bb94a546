// The build also makes all of this into dist/sql-program.cjs, which starts faster.
import { fstatSync } from 'node:fs';
import { isInteractive, parseArguments } from '../../src-engine/tools/sqltool/launch/arguments.ts';

function promptsAtTerminal(words: readonly string[]): boolean {
  try {
    if (!isInteractive(parseArguments(words)) || !fstatSync(0).isCharacterDevice()) return false;
    return process.stdin.isTTY && process.stdout.isTTY;
  } catch {
    return false; // The run itself reports what is wrong with the words.
  }
}

export async function run(words: readonly string[]): Promise<number> {
  if (promptsAtTerminal(words)) {
    const { runAtTerminal } = await import('../../src-engine/tools/sqltool/terminal/terminal.ts');
    return runAtTerminal(words);
  }
  return (await import('../../src-engine/tools/sqltool/run-sql-tool.ts')).runSqlTool(words);
}
