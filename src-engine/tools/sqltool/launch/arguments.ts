// SqlTool's command line. Flags are known in any letter case.
import { refuse } from '../errors.ts';

export interface Invocation {
  help?: boolean;
  list?: boolean;
  debug?: boolean;
  autoCommit?: boolean;
  noAutoFile?: boolean;
  continueOnError?: boolean;
  /** Set by `--stdInput` and `--noInput`. */
  readsInput?: boolean;
  rcFile?: string;
  sql?: string;
  inline?: Record<string, string>;
  overrides?: Record<string, string>;
  urlid?: string;
  readonly variables: Record<string, string>;
  readonly properties: Record<string, string>;
  readonly files: string[];
}

const SWITCHES = new Map<string, Partial<Invocation>>([
  ['help', { help: true }],
  ['list', { list: true }],
  ['debug', { debug: true }],
  ['autocommit', { autoCommit: true }],
  ['noautofile', { noAutoFile: true }],
  ['stdinput', { readsInput: true }],
  ['noinput', { readsInput: false }],
  ['continueonerr', { continueOnError: true }],
  ['abortonerr', { continueOnError: false }],
]);

function pairOf(text: string): [string, string] {
  const [, name, value] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? refuse('usage.pair');
  return [name, value];
}

/** `a=1,b=2`, where `\,` is a comma within a value. */
function pairsOf(text: string): [string, string][] {
  const items = text.split(/(?<!\\),/).filter((item) => item.trim() !== '');
  return items.map((item) => pairOf(item.replaceAll('\\,', ',').trim().replace(/=\s*/, '=')));
}

function settingsOf(text: string): Record<string, string> {
  return Object.fromEntries(pairsOf(text).map(([name, value]) => [name.toLowerCase(), value]));
}

const WITH_VALUE = new Map<string, (value: string, sofar: Invocation) => Partial<Invocation>>([
  ['rcfile', (rcFile) => ({ rcFile })],
  ['sql', (text, { sql }) => ({ sql: sql === undefined ? text : `${sql}\n${text}` })],
  // The URL chooses the driver.
  ['driver', () => ({})],
  ['inlinerc', (text) => ({ inline: settingsOf(text) })],
  ['overriderc', (text) => ({ overrides: settingsOf(text) })],
  [
    'setvar',
    (text, { variables }) => ({
      variables: { ...variables, ...Object.fromEntries(pairsOf(text)) },
    }),
  ],
  [
    'continueonerr',
    (text) =>
      /^(true|false)$/i.test(text)
        ? { continueOnError: /true/i.test(text) }
        : refuse('usage.value', '--continueOnErr'),
  ],
]);

function longForm(word: string): string {
  return word === '-h' ? '--help' : word.replace(/^-setvar\b/i, '--setvar');
}

export function parseArguments(given: readonly string[]): Invocation {
  const words = [...given];
  const invocation: Invocation = { variables: {}, properties: {}, files: [] };
  const operands: string[] = [];
  for (let word; (word = words.shift()) !== undefined;) {
    const [, name, value] = /^--([^=]*)(?:=(.*))?$/s.exec(longForm(word)) ?? [];
    if (word === '--') operands.push(...words.splice(0));
    else if (name !== undefined) {
      const flag = name.toLowerCase();
      const fixed = value === undefined && SWITCHES.get(flag);
      const read = fixed
        ? undefined
        : (WITH_VALUE.get(flag) ?? refuse('usage.unknown', `--${name}`));
      const parts =
        fixed || read?.(value ?? words.shift() ?? refuse('usage.value', word), invocation);
      Object.assign(invocation, parts);
    } else if (/^-[pPD]/.test(word)) {
      const [key, text] = pairOf(word.slice(2) || (words.shift() ?? ''));
      invocation[word[1] === 'D' ? 'properties' : 'variables'][key] = text;
    } else if (/^-./.test(word)) refuse('usage.unknown', word.split('=')[0]);
    else operands.push(word);
  }
  const urlid = invocation.inline ? undefined : operands.shift();
  if (invocation.readsInput && operands.length > 0 && !operands.includes('-')) operands.push('-');
  return { ...invocation, urlid: urlid === '-' ? undefined : urlid, files: operands };
}

/** A URL may stand wherever a urlid does. */
export function isDatabaseUrl(word: string): boolean {
  return /^(?:jdbc:|sqlite:|\w+:\/\/)/i.test(word);
}

export function isInteractive({ readsInput, sql, files, help, list }: Invocation): boolean {
  return !help && !list && files.length === 0 && (readsInput ?? sql === undefined);
}
