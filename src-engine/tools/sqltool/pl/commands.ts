// The one-line commands that begin with `*`.
import { EOL } from 'node:os';
import { SYSTEM_PROPERTY_NAMES } from '../../../client/system-properties.ts';
import { encodingNamed } from '../../../files/decoding/encodings.ts';
import { Jump, refuse } from '../errors.ts';
import { OutputFile, gather, readText } from '../files.ts';
import { spell } from '../input/command.ts';
import type { Script } from '../script.ts';
import { calculate } from './arithmetic.ts';
import { formatTimestamp } from './timestamp.ts';

type Handler = (script: Script, argument: string, word: string) => void | Promise<void>;

const LOOPS = ['for', 'foreach', 'forrows', 'while'];
const ASSIGNMENT = /^([^\s=:~]+?)\s*(?:([=:])(.*)|([_~])(\s[^=:~]*)?)$/s;

function nameAndPath(script: Script, argument: string, word: string): [string, string] {
  const [, name, path] = /^(\S+)\s+(.+)$/.exec(argument) ?? refuse('pl.malformed', word);
  return [name, script.locate(path)];
}

function onlyName(argument: string, word: string): string {
  return /^\S+$/.test(argument) ? argument : refuse('pl.malformed', word);
}

async function assign(script: Script, name: string, value: string): Promise<void> {
  const { variables, printer } = script;
  if (name === 'NULL' || name === '*NULL') return printer.warn('pl.variable.null');
  if (!/^\*?[a-zA-Z]\w*$/.test(name)) await printer.warn('pl.variable.name', name);
  if (name === '*TIMESTAMP_FORMAT') formatTimestamp(new Date(), value);
  if (name === '*ENCODING') return variables.set(name, encodingNamed(value.trim()));
  script.session.forgetCapture(name);
  const removes = value === '' && variables.property('sqltool.REMOVE_EMPTY_VARS') === 'true';
  variables.set(name, removes ? null : value);
}

const list: Handler = async ({ variables, printer, say }, argument, word) => {
  const ofProperties = word === 'listsysprops';
  const all = ofProperties
    ? [...new Set([...SYSTEM_PROPERTY_NAMES, ...variables.propertyNames()])].sort()
    : variables.names();
  const lines = (argument.match(/\S+/g) ?? all).flatMap((name) => {
    const value = ofProperties ? variables.property(name) : variables.get(name);
    if (value === undefined) return [];
    return `    ${name}: ${word === 'list' ? value.length : `(${value})`}`;
  });
  const title = word === 'list' ? say('pl.list.lengths') : say('pl.list.values');
  await printer.line([title, ...lines].join(EOL));
};

const jump: Handler = (script, target, word) => {
  const allowed = word === 'break' ? [...LOOPS, 'if', 'file'] : LOOPS;
  if (target && !allowed.includes(target)) refuse('pl.malformed', word);
  throw new Jump(word === 'break' ? 'break' : 'continue', target || undefined, script.line);
};

const malformed: Handler = (_script, _argument, word) => refuse('pl.malformed', word);
const stray: Handler = (_script, _argument, word) => refuse('pl.stray', word);

const COMMANDS = new Map<string, Handler>(
  Object.entries({
    '?': ({ printer }, topic) => {
      if (topic === 'assign') return printer.notify('help.assign');
      return printer.notify(topic === 'control' ? 'help.control' : 'help.pl');
    },
    '-': ({ variables, session }, name, word) => {
      variables.set(onlyName(name, word), null);
      session.forgetCapture(name);
    },
    list,
    listvalues: list,
    listsysprops: list,
    break: jump,
    continue: jump,
    return: (script, argument, word) => {
      if (argument) refuse('pl.malformed', word);
      throw new Jump('break', 'file', script.line);
    },
    dump: (script, argument, word) => {
      const [name, path] = nameAndPath(script, argument, word);
      const value = script.variables.get(name) ?? refuse('pl.variable.unset', name);
      const file = new OutputFile(path, 'replace', script.session.encoding);
      file.close(/[^\r\n]$/.test(value) ? value + EOL : value);
      return script.printer.notify('file.wrote', file.characters, path);
    },
    load: async (script, argument, word) => {
      const [name, path] = nameAndPath(script, argument, word);
      await assign(script, name, (await gather(readText(path, script.session))).join(''));
    },
    prepare: ({ variables, session }, name, word) => {
      if (variables.get(onlyName(name, word)) === undefined) refuse('pl.variable.unset', name);
      session.next.parameter = () => variables.get(name) ?? null;
    },
    if: malformed,
    ...Object.fromEntries(LOOPS.map((loop) => [loop, malformed])),
    end: stray,
    else: stray,
  } satisfies Record<string, Handler>),
);

export async function runPl(script: Script, unexpanded: string): Promise<void> {
  const text = script.variables.expand(unexpanded).trimStart();
  if (text === '') return void (script.variables.alwaysExpandsSql = true);
  if (text.startsWith('((')) return calculate(text, script.variables);
  const [, word, argument] = /^([?-]|[a-z]+(?=$|[\s(])(?!\s*=))(.*)$/s.exec(text) ?? [];
  const handler = COMMANDS.get(word);
  if (handler) return handler(script, argument.trim(), word);
  const [, name, sign, value, capture, surplus = ''] =
    ASSIGNMENT.exec(text) ?? refuse('pl.unknown', text.split(/\s/)[0]);
  if (sign === '=') return assign(script, name, value.trimStart());
  if (sign === ':') return assign(script, name, spell(script.buffer.previous()) + value);
  if (surplus.trim()) refuse('pl.malformed', capture);
  script.variables.set(name, null);
  script.session.next.capture = { name, silent: capture === '_' };
}
