#!/usr/bin/env node
import { SUBCOMMANDS } from './subcommands.ts';

async function dispatch(words: readonly string[]): Promise<number> {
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
