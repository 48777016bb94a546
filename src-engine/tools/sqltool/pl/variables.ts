import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { systemProperty } from '../../../client/system-properties.ts';
import { productFile } from '../../messages/product-messages.ts';
import { refuse } from '../errors.ts';
import { formatTimestamp } from './timestamp.ts';

/** Names that earlier versions of SqlTool had. */
const RENAMED = new Map([
  ['*DSV_NULL_REP', '*NULL_REP_TOKEN'],
  ['*DSV_SKIP_COLUMNS', '*DSV_SKIP_COLS'],
]);
const ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  f: '\f',
  t: '\t',
  '\\': '\\',
};
const VARIABLE = /\*\{(:?)((?:(?!\*\{)[^}])*)\}/g;
/** Values may refer to variables in turn, to this depth. */
const DEEPEST = 20;

const isUserName = (name: string): boolean => !/^[*?#]/.test(name);

function productVersion(): string {
  const text = readFileSync(productFile('package.json'), 'utf8');
  return (JSON.parse(text) as { version: string }).version;
}

function characterOf(code: string): string {
  if (/^0[0-7]+$/.test(code)) return String.fromCharCode(Number.parseInt(code, 8));
  return ESCAPES[code] ?? String.fromCharCode(Number(code.replace(/^[ux]/i, '0x')));
}

/** The PL variables, which all scripts of a session share. An unset variable is undefined. */
export class Variables {
  /** Set by a lone `*`, with which older scripts ask for variables in SQL. */
  alwaysExpandsSql = false;
  readonly #values = new Map([
    ['?', ''],
    ['#', '0'],
  ]);
  readonly #properties: ReadonlyMap<string, string>;
  readonly #started = new Date();
  readonly #computed = new Map<string, () => string | undefined>([
    ['*HOST', () => hostname().split('.')[0]],
    ['*HOSTNAME', hostname],
    ['*REVISION', productVersion],
    ['*START_TIME', () => formatTimestamp(this.#started, 'EEE MMM dd HH:mm:ss z yyyy')],
    ['*TIMESTAMP', () => this.#timestamp()],
  ]);
  #userCount = 0;

  constructor(properties: Readonly<Record<string, string>> = {}) {
    this.#properties = new Map(Object.entries(properties));
  }

  get(name: string): string | undefined {
    return this.#values.get(RENAMED.get(name) ?? name) ?? this.#computed.get(name)?.();
  }

  /** Null and undefined unset it. */
  set(given: string, value: string | null | undefined): void {
    const name = RENAMED.get(given) ?? given;
    const sizeBefore = this.#values.size;
    if (value === null || value === undefined) this.#values.delete(name);
    else this.#values.set(name, value);
    const added = this.#values.size - sizeBefore;
    if (added !== 0 && isUserName(name)) this.#userCount += added;
  }

  names(): string[] {
    return [...new Set([...this.#values.keys(), ...this.#computed.keys()])].sort();
  }

  property(name: string): string | undefined {
    return this.#properties.get(name) ?? systemProperty(name);
  }

  /** The names that `-D` gave. */
  propertyNames(): string[] {
    return [...this.#properties.keys()];
  }

  isTrue(name: string): boolean {
    return this.get(name)?.trim().toLowerCase() === 'true';
  }

  /** A setting in which `\t`, `\20`, `\020` and `\0x20` stand for characters. */
  literal(name: string): string | undefined {
    return this.get(name)?.replace(
      /\\([nrft\\]|0x[\da-fA-F]+|[xX]\d[\da-fA-F]?|u[\da-fA-F]{4}|\d+)/g,
      (_, code: string) => characterOf(code),
    );
  }

  get nullToken(): string {
    return this.literal('*NULL_REP_TOKEN') ?? '[null]';
  }

  /** Fills in `${property}`, and then `*{variable}`. */
  expand(text: string): string {
    if (!text.includes('{')) return text;
    let result = text.replace(/\$\{(:?)([^}]*)\}/g, (_, optional: string, name: string) => {
      return this.property(name) ?? (optional ? '' : refuse('pl.property.unset', name));
    });
    for (let depth = 0; result.includes('*{'); depth++) {
      if (depth === DEEPEST) refuse('pl.variable.endless');
      if (result.search(VARIABLE) < 0) refuse('pl.variable.unclosed');
      result = result.replace(VARIABLE, (_, optional: string, name: string) => {
        return this.get(name) ?? (optional ? '' : refuse('pl.variable.unset', name));
      });
    }
    return result;
  }

  /** SQL stays as it is until a user variable is set, so that plain scripts are safe. */
  expandSql(text: string): string {
    return this.#userCount > 0 || this.alwaysExpandsSql ? this.expand(text) : text;
  }

  #timestamp(): string | undefined {
    const pattern = this.get('*TIMESTAMP_FORMAT');
    return pattern ? formatTimestamp(new Date(), pattern) : undefined;
  }
}
