import type { BlockKeyword, Command } from './command.ts';
import type { Scanner } from './scanner.ts';

/** Only a well-formed opening begins a block. An `if` with a command after it has no block. */
const OPENING =
  /^\s*(?:(if)\s*\([^)]*\)\s*$|(while|for)\s*\(|(foreach)\s+\S+?\s*\(|(forrows)(?:\s+\w+)*\s*$)/;
const CLOSING = /^\s*(?:(else)|end(?:\s+(\w+))?)\s*$/;

/** The next command. A PL block is read whole, up to its `* end`. */
export async function nextCommand(scanner: Scanner): Promise<Command | null> {
  const command = await scanner.next();
  const opening = command?.kind === 'pl' && OPENING.exec(command.text);
  if (!command || !opening) return command;
  const keyword = opening.slice(1).find(Boolean) as BlockKeyword;
  const { text, line } = command;
  const body: Command[] = [];
  const otherwise: Command[] = [];
  let branch = body;
  for (let inner; (inner = await nextCommand(scanner));) {
    if (inner.kind === 'fault' && inner.problem !== 'input.quote') return inner;
    const [closing, isElse, ended = keyword] =
      (inner.kind === 'pl' && CLOSING.exec(inner.text)) || [];
    if (isElse && keyword === 'if' && branch === body) branch = otherwise;
    else if (!closing || isElse || ended !== keyword) branch.push(inner);
    else return { kind: 'block', keyword, text, line, body, otherwise };
  }
  return { kind: 'fault', problem: 'input.block', text: `*${text}`, line };
}
