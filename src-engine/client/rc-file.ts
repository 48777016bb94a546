import type { ConnectOptions } from '../drivers/driver.ts';
import { fail } from '../types/errors.ts';
import { type Connection, connect } from './connection.ts';
import { systemProperty } from './system-properties.ts';
import { readTextFile } from './text-file.ts';

const KEYWORDS = [
  'url',
  'username',
  'password',
  'driver',
  'charset',
  'truststore',
  'transiso',
] as const;
type Keyword = (typeof KEYWORDS)[number];

const EXPANDED: readonly Keyword[] = ['url', 'username', 'password', 'truststore'];
const ISOLATION = /^TRANSACTION_(READ_(?:UN)?COMMITTED|REPEATABLE_READ|SERIALIZABLE|NONE)$/i;
const BAD_ISOLATION =
  'transiso must be TRANSACTION_ and then READ_UNCOMMITTED, READ_COMMITTED, REPEATABLE_READ or SERIALIZABLE';

/** The settings of one urlid, with each `${name}` filled in. */
export type RcSettings = { readonly [Name in Keyword]?: string } & { readonly url: string };

/** A message never quotes its line, which may hold a password. */
export interface RcProblem {
  /** Counted from 1. */
  readonly line: number;
  readonly message: string;
}

interface Stanza {
  readonly line: number;
  readonly names: readonly string[];
  readonly values: Map<Keyword, string>;
  readonly problems: RcProblem[];
  /** The problem that makes the stanza unfit for connecting. */
  fatal?: RcProblem;
}

export interface RcOptions {
  /** Values for `${name}`, which win over the built-in ones. */
  readonly properties?: Readonly<Record<string, string>>;
}

/**
 * The saved connections of a `dbmanager.rc` or `sqltool.rc`. A urlid line may list several names
 * or regular expressions; every stanza that matches adds its settings, and later ones win.
 */
export class RcFile {
  readonly #source: string;
  readonly #properties: ReadonlyMap<string, string>;
  /** The first has no name: it holds the problems of lines that belong to no urlid. */
  readonly #stanzas: Stanza[] = [{ line: 0, names: [], values: new Map(), problems: [] }];

  /** `source` names the text in messages. */
  constructor(text: string, source: string, { properties = {} }: RcOptions = {}) {
    this.#source = source;
    this.#properties = new Map(Object.entries(properties));
    let stanza: Stanza | null = this.#stanzas[0];
    for (const [index, content] of text.split(/\r\n|\r|\n/).entries()) {
      const [, word, value] = /^(\S*)\s*(.*)$/s.exec(content.trim()) ?? [];
      if (word === '' || word.startsWith('#')) continue;
      const keyword = word.toLowerCase();
      if (keyword === 'urlid') stanza = this.#openStanza(value, index + 1);
      else if (stanza && !this.#readSetting(stanza, keyword, value, index + 1)) stanza = null;
    }
  }

  static async read(path: string, options?: RcOptions): Promise<RcFile> {
    return new RcFile(await readTextFile(path), path, options);
  }

  /** The urlids that are plain names, in the file's order. */
  get ids(): string[] {
    return this.#stanzas.flatMap(({ names }) => names).filter((name) => !isPattern(name));
  }

  /** The problems of the whole file, or only of the stanzas that `id` matches. */
  problems(id?: string): RcProblem[] {
    const stanzas = id === undefined ? this.#stanzas : this.#matching(id);
    return stanzas.flatMap(({ problems }) => problems);
  }

  /** Fails when `id` is unknown, or its settings are not fit for connecting. */
  settings(id: string): RcSettings {
    const stanzas = this.#matching(id);
    if (stanzas.length === 0) fail('08001', `There is no urlid ${id} in ${this.#source}`);
    const values: { [Name in Keyword]?: string } = Object.fromEntries(
      stanzas.flatMap((stanza) => [...stanza.values]),
    );
    const { line, message } = stanzas.find(({ fatal }) => fatal)?.fatal ?? {
      line: stanzas[0].line,
      message: values.url ? '' : `The urlid ${id} has no url`,
    };
    if (message || !values.url) fail('08001', `${this.#source}, line ${line}: ${message}`);
    return { ...values, url: values.url };
  }

  #matching(id: string): Stanza[] {
    return this.#stanzas.filter(({ names }) => names.some((name) => matches(name, id)));
  }

  #openStanza(value: string, line: number): Stanza {
    const taken = new Set(this.#stanzas.flatMap(({ names }) => names));
    const given = [...new Set(value.split(/\s*,\s*/))].filter((name) => name !== '');
    const problems = given
      .filter((name) => taken.has(name))
      .map((name) => ({ line, message: `The urlid ${name} is repeated; the first one is used` }));
    if (given.length === 0) problems.push({ line, message: 'The urlid has no name' });
    const names = given.filter((name) => !taken.has(name));
    const stanza: Stanza = { line, names, values: new Map(), problems };
    this.#stanzas.push(stanza);
    return stanza;
  }

  /** False when the rest of the stanza must be skipped. */
  #readSetting(stanza: Stanza, word: string, value: string, line: number): boolean {
    const keyword = KEYWORDS.find((known) => known === word);
    const report = (message: string): RcProblem => {
      stanza.problems.push({ line, message });
      return { line, message };
    };
    if (!keyword) report(`A line must begin with one of urlid, ${KEYWORDS.join(', ')}`);
    else if (stanza.line === 0) report(`This ${keyword} comes before the first urlid`);
    // After a misspelt "urlid", the next stanza's settings must not replace this one's.
    else if (stanza.problems.length > 0 && stanza.values.has(keyword)) return false;
    else if (keyword === 'transiso' && !ISOLATION.test(value)) stanza.fatal = report(BAD_ISOLATION);
    else if (!EXPANDED.includes(keyword)) stanza.values.set(keyword, value);
    else {
      const expanded = value.replaceAll(/\$\{([^}]*)\}/g, (reference, name: string) => {
        const found = this.#properties.get(name) ?? systemProperty(name);
        const subject = keyword === 'password' ? 'A ${...} in the password' : reference;
        if (found === undefined) stanza.fatal = report(`${subject} has no value`);
        return found ?? reference;
      });
      stanza.values.set(keyword, expanded);
    }
    return true;
  }
}

function patternOf(name: string): RegExp | null {
  try {
    return new RegExp(`^(?:${name})$`);
  } catch {
    return null;
  }
}

function isPattern(name: string): boolean {
  return /[*+?|[\\]/.test(name) && patternOf(name) !== null;
}

function matches(name: string, id: string): boolean {
  return name === id || (isPattern(name) && patternOf(name)?.test(id) === true);
}

/** Connects as a stanza says. The URL chooses the driver, so `driver` is not needed. */
export async function connectWith(
  { url, username, password, truststore, transiso }: RcSettings,
  options: ConnectOptions = {},
): Promise<Connection> {
  const level = transiso && (ISOLATION.exec(transiso)?.[1] ?? fail('08001', BAD_ISOLATION));
  const properties = { ...(truststore && { truststore }), ...options.properties };
  const connection = await connect(url, { user: username, password, ...options, properties });
  if (!level || level.toUpperCase() === 'NONE') return connection;
  try {
    const sql = connection.dialect.setIsolation(level.replace('_', ' '));
    if (sql) await connection.execute(sql);
    return connection;
  } catch (error) {
    await connection.close();
    throw error;
  }
}
