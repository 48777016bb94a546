// The commands that begin with `:`. Each works on the edit buffer, or on an entry of the history.
import { EOL } from 'node:os';
import { compileReplacement } from '../../../functions/regex/replacement.ts';
import { refuse } from '../errors.ts';
import { OutputFile } from '../files.ts';
import { type Executable, spell } from '../input/command.ts';
import { finderOf, javaPattern } from '../patterns.ts';
import type { Script } from '../script.ts';
import { shown } from '../secrets.ts';

type Action = (script: Script, target: () => Executable, rest: string) => Promise<void> | void;

const FORM = /^\s*(?:(-?\d+)|\/([^/]+)\/)?\s*(\S?)(.*)$/s;
const SUBSTITUTION = /^(\S)((?:(?!\1).)+)\1((?:(?!\1).)*)\1([igm;]*)\s*$/s;

function recall({ buffer }: Script, number?: string, pattern?: string): Executable {
  const matches = pattern === undefined ? undefined : finderOf(pattern, 'ims');
  const entry = buffer.history().findLast(({ command, ...place }) => {
    if (matches) return matches(command.text) || matches(spell(command));
    return place.number === Number(number) || place.back === Number(number);
  });
  return entry?.command ?? refuse('history.missing', number ?? `/${pattern}/`);
}

function showBuffer({ printer, buffer }: Script): Promise<void> {
  if (buffer.isEmpty) return printer.notify('edit.empty');
  return printer.notify('edit.contents', shown(buffer.current()));
}

async function run(script: Script, command: Executable): Promise<void> {
  await script.printer.notify('edit.running', shown(command));
  await script.execute(command);
}

const substitute: Action = (script, target, rest) => {
  const [, , source, replacement, switches] =
    SUBSTITUTION.exec(rest) ?? refuse('edit.substitution');
  const pattern = javaPattern(source, `s${switches.replace(/[g;]/g, '')}`);
  const replace = compileReplacement(replacement, pattern);
  const command = target();
  const matches = [...command.text.matchAll(pattern.finder)];
  if (matches.length === 0) return script.printer.notify('edit.unchanged');
  let { text } = command;
  for (const match of matches.slice(0, switches.includes('g') ? undefined : 1).reverse()) {
    text = text.slice(0, match.index) + replace(match) + text.slice(match.index + match[0].length);
  }
  if (switches.includes(';')) return run(script, { ...command, text });
  script.buffer.set({ ...command, text });
  return showBuffer(script);
};

function bare(action: Action): Action {
  return (script, target, rest) =>
    rest.trim() ? refuse('surplus', rest.trim()) : action(script, target, rest);
}

const list = bare((script, target) => {
  if (script.buffer.isEmpty) return showBuffer(script);
  return script.printer.notify('edit.contents', shown(target()));
});

const ACTIONS: Readonly<Record<string, Action | undefined>> = {
  '?': ({ printer }) => printer.notify('help.edit'),
  b: list,
  l: list,
  h: bare(async (script) => {
    for (const { number, back, command } of script.buffer.history()) {
      await script.printer.notify('history.entry', number, back, shown(command));
    }
    await showBuffer(script);
  }),
  ';': bare((script, target) => run(script, target())),
  a(script, target, rest) {
    const command = target();
    const text = command.text + rest.replace(/;\s*$/, '');
    if (/;\s*$/.test(rest)) return run(script, { ...command, text });
    return script.scanner.appendTo({ ...command, text });
  },
  s: substitute,
  w(script, target, rest) {
    const command = target();
    const path = script.locate(script.variables.expand(rest));
    const ended = command.kind === 'sql' ? `${command.text};` : spell(command);
    const lines = command.raw ? ['\\.', command.text, '.;'] : [ended];
    new OutputFile(path, 'append', script.session.encoding).close(lines.join(EOL) + EOL);
  },
};

export async function runEdit(script: Script, text: string): Promise<void> {
  const [, number, pattern, letter, rest] = FORM.exec(text) ?? [];
  const recalled = (number ?? pattern) ? recall(script, number, pattern) : undefined;
  if (recalled && letter === '') {
    script.buffer.set(recalled);
    return showBuffer(script);
  }
  const action = ACTIONS[letter] ?? refuse('edit.unknown', letter);
  await action(script, () => recalled ?? script.buffer.current(), rest);
}
