// The commands that begin with `/`. A function is a macro whose name ends in `()`.
import { refuse } from '../errors.ts';
import type { Executable } from '../input/command.ts';
import type { Script } from '../script.ts';
import { shown } from '../secrets.ts';

const FROM_TEXT = /^=\s*(\w+(?:\(\))?)\s+([*\\]?)(.*)$/s;
const FROM_BUFFER = /^(?:=\s*(\w+(?:\(\))?)\s*:|:\s*(\w+(?:\(\))?)(?:\s|$))(.*)$/s;
const USE = /^(\w+)(?:\(([^)]*)\)|(?=$|[\s;]))(.*?)(;\s*)?$/s;

function define(script: Script, text: string): void {
  const { macros } = script.session;
  const [, oldName, newName, appendage] = FROM_BUFFER.exec(text) ?? [];
  if (appendage !== undefined) {
    const body = script.buffer.current();
    macros.set(oldName ?? newName, { ...body, text: body.text + appendage });
    return;
  }
  const [, name, sign, body] = FROM_TEXT.exec(text.trimEnd()) ?? refuse('macro.malformed');
  if (body.endsWith(';')) refuse('macro.semicolon');
  macros.set(name, { kind: sign === '' ? 'sql' : sign === '*' ? 'pl' : 'special', text: body });
}

function withArguments(body: string, list: string): string {
  const values = list.trim() === '' ? [] : list.split(',').map((value) => value.trim());
  return body.replace(/\*\{(:?)(\d+)\}/g, (_, optional: string, position: string) => {
    return values[Number(position) - 1] ?? (optional ? '' : refuse('macro.argument', position));
  });
}

export async function runMacro(script: Script, line: string): Promise<void> {
  const { macros } = script.session;
  const text = line.trimStart();
  if (text.trimEnd() === '?') return script.printer.notify('help.macro');
  if (text.trimEnd() === '=') {
    for (const [name, body] of macros) await script.printer.line(`${name} = ${shown(body)}`);
    return;
  }
  if (/^[=:]/.test(text)) return define(script, text);
  const [, word, list, appendage, runs] = USE.exec(text) ?? refuse('macro.malformed');
  const name = list === undefined ? word : `${word}()`;
  const macro = macros.get(name) ?? refuse('macro.unknown', name);
  const body = list === undefined ? macro.text : withArguments(macro.text, list);
  const command: Executable = { ...macro, text: body + appendage };
  if (runs) await script.execute(command);
  else script.buffer.set(command);
}
