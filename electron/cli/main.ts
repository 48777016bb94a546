#!/usr/bin/env node
import { loadProgram } from './compiled-program.ts';

async function dispatch(words: readonly string[]): Promise<number> {
  // Shell scripts run this one in loops, so it waits for no other module.
  if (words[0] === 'sql') return loadProgram('sql-program').run(words.slice(1));
  const { SUBCOMMANDS } = await import('./subcommands.ts');
  const subcommand = SUBCOMMANDS.find(({ name }) => name === words[0]);
  if (!subcommand) return (await import('./app.ts')).run(words);
  return (await subcommand.load()).run(words.slice(1));
}

try {
  process.exitCode = await dispatch(process.argv.slice(2));
} catch (error) {
  console.error(`hyperdesk: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
