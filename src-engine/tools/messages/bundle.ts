import { existsSync, readFileSync } from 'node:fs';
import { EOL } from 'node:os';
import { join } from 'node:path';
import { systemProperty } from '../../client/system-properties.ts';
import { unescapeText } from '../../files/script/escapes.ts';
import { defaultLocale, localeSuffixes } from './locale.ts';
import { decodeProperties, parseProperties } from '../../files/decoding/properties.ts';

/** What a reference without a value does: fail, vanish, or stay as it is written. */
export type MissingBehavior = 'throw' | 'empty' | 'keep';
export type MessageValue = string | number | bigint | boolean | null | undefined;

const POSITIONS = /(%)\{(\d+)(?::\+([^}]*))?\}/g;
const PROPERTIES = /(\$)\{([^{}]+?)(?::\+([^}]*))?\}/g;
const BOTH = /(%(?=\{\d+[:}])|\$)\{([^{}]+?)(?::\+([^}]*))?\}/g;

/** Fills every reference in one pass, so a value is never searched for references itself. */
function substitute(
  text: string,
  references: RegExp,
  values: readonly MessageValue[],
  missing: Readonly<Record<string, MissingBehavior>>,
): string {
  return text.replace(references, (whole, sign: string, name: string, conditional?: string) => {
    const value = sign === '%' ? values[Number(name) - 1] : systemProperty(name);
    if (value === null || value === undefined) {
      if (conditional !== undefined || missing[sign] === 'empty') return '';
      if (missing[sign] === 'keep') return whole;
      throw new Error(`There is no value for ${whole}`);
    }
    if (conditional === undefined) return String(value);
    const inner = new RegExp(`${(sign + name).replace(/\W/g, '\\$&')}\\b`, 'g');
    return conditional.replace(inner, () => String(value));
  });
}

/**
 * Messages in several languages, as HSQLDB's RefCapablePropertyResourceBundle keeps them.
 * `tea_de.properties` holds the German of the bundle `tea`, and a key without a value there has its
 * text in `tea/KEY_de.text`.
 *
 * ```ts
 * MessageBundle.getBundle('messages/tea', 'de-AT').getString('cups', [2]);
 * ```
 */
export class MessageBundle {
  static readonly THROW_BEHAVIOR = 'throw';
  static readonly EMPTYSTRING_BEHAVIOR = 'empty';
  static readonly NOOP_BEHAVIOR = 'keep';

  readonly #base: string;
  /** The most exact first, and last the empty one. */
  readonly #suffixes: readonly string[];
  readonly #entries = new Map<string, string>();

  private constructor(base: string, suffixes: readonly string[]) {
    this.#base = base;
    this.#suffixes = suffixes;
    const paths = suffixes.map((suffix) => `${base}${suffix}.properties`).filter(existsSync);
    if (paths.length === 0) throw new Error(`There is no message bundle ${base}.properties`);
    for (const path of paths.reverse()) {
      const entries = parseProperties(decodeProperties(readFileSync(path)));
      for (const [key, value] of entries) this.#entries.set(key, value);
    }
  }

  /**
   * `base` is the path of the files without locale and ending. A locale that has no file falls back
   * on the user's, and a key that a file lacks on the less exact files.
   */
  static getBundle(base: string, locale = defaultLocale()): MessageBundle {
    const suffixes = [locale, defaultLocale()]
      .map(localeSuffixes)
      .find((all) => all.some((suffix) => existsSync(`${base}${suffix}.properties`)));
    return new MessageBundle(base, [...(suffixes ?? []), '']);
  }

  /** Makes text safe as the replacement of a Java regular expression. */
  static literalize(text: string): string {
    return text.replace(/[\\$]/g, '\\$&');
  }

  getKeys(): string[] {
    return [...this.#entries.keys()];
  }

  /** With `values`, fills `%{1}` and `%{1:+text with %1}`. */
  getString(key: string, values?: readonly MessageValue[], missing?: MissingBehavior): string {
    const entry = this.#entries.get(key);
    if (entry === undefined) throw new Error(`${this.toString()} has no message ${key}`);
    const text = entry || this.#longText(key);
    return values ? this.posSubst(text, values, missing) : text;
  }

  /** Also fills `${name}` and `${name:+text with $name}` from the system properties. */
  getExpandedString(key: string, missingProperty?: MissingBehavior): string;
  getExpandedString(
    key: string,
    values: readonly MessageValue[],
    missingProperty?: MissingBehavior,
    missingValue?: MissingBehavior,
  ): string;
  getExpandedString(
    key: string,
    second: MissingBehavior | readonly MessageValue[] = 'throw',
    missingProperty: MissingBehavior = 'throw',
    missingValue: MissingBehavior = 'throw',
  ): string {
    const text = this.getString(key);
    return typeof second === 'string'
      ? substitute(text, PROPERTIES, [], { $: second })
      : substitute(text, BOTH, second, { $: missingProperty, '%': missingValue });
  }

  posSubst(
    text: string,
    values: readonly MessageValue[],
    missing: MissingBehavior = 'throw',
  ): string {
    return substitute(text, POSITIONS, values, { '%': missing });
  }

  toString(): string {
    return `The bundle ${this.#base}${this.#suffixes[0]}`;
  }

  #longText(key: string): string {
    const paths = this.#suffixes.map((suffix) => join(this.#base, `${key}${suffix}.text`));
    const path = paths.find(existsSync);
    if (!path) throw new Error(`The message ${key} is empty, and there is no ${paths.at(-1)}`);
    const text = decodeProperties(readFileSync(path)).replace(/(\r\n|\r|\n)$/, '');
    return unescapeText(text.replace(/\r\n|\r|\n/g, EOL));
  }
}
