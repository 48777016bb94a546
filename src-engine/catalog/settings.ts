import type { Isolation } from '../storage/transaction.ts';
import { spellIdentifier } from '../syntax/identifiers.ts';
import type { PropertyValue } from '../syntax/tree/system.ts';
import { builtInCollation } from '../types/collation.ts';
import type { SqlRules } from '../types/environment.ts';
import { fail } from '../types/errors.ts';
import { PROPERTIES, type Property, type PropertyName, isPropertyName } from './properties.ts';

const NAMES = Object.keys(PROPERTIES) as PropertyName[];
const USUAL_SPACE_MEGABYTES = 2;

/** Those of version 1.8, which are still taken. */
const OLD_PROPERTIES: Readonly<Record<string, Property>> = {
  'sql.enforce_strict_size': { initial: false },
  'sql.tx_no_multi_rewrite': { initial: false },
  'hsqldb.cache_scale': { initial: 14, range: [8, 18] },
  'hsqldb.cache_size_scale': { initial: 10, range: [6, 20] },
};

/** Hears of a change before it is made, and may refuse it by throwing. */
export type Watcher = (value: PropertyValue) => void;

/** A database's properties. Those that change what SQL means are kept in `rules`. */
export class Settings {
  readonly #rules: SqlRules;
  readonly #values = new Map<PropertyName, PropertyValue>();
  readonly #watchers = new Map<PropertyName, Watcher>();

  constructor(rules: SqlRules) {
    this.#rules = rules;
    const stamp = Date.now().toString(16).toUpperCase().padStart(16, '0');
    this.#values.set('unique_name', `HSQLDB${stamp.slice(6)}`);
  }

  get(name: PropertyName): PropertyValue {
    const { rule, initial }: Property = PROPERTIES[name];
    return rule ? this.#rules[rule] : (this.#values.get(name) ?? initial);
  }

  flag(name: PropertyName): boolean {
    return this.get(name) === true;
  }

  number(name: PropertyName): number {
    return Number(this.get(name));
  }

  text(name: PropertyName): string {
    return String(this.get(name));
  }

  get isolation(): Isolation {
    return this.get('hsqldb.tx_level') === 'SERIALIZABLE' ? 'SERIALIZABLE' : 'READ COMMITTED';
  }

  get defaultTableType(): 'MEMORY' | 'CACHED' {
    return this.get('hsqldb.default_table_type') === 'CACHED' ? 'CACHED' : 'MEMORY';
  }

  /** Gives a property its one watcher. */
  watch(name: PropertyName, watcher: Watcher): void {
    this.#watchers.set(name, watcher);
  }

  /** Takes a value of the property's type, or its text. Fails with 42555 or 42556. */
  setProperty(name: string, given: PropertyValue): void {
    if (name === 'hsqldb.write_delay') {
      const delayed = convert(name, { initial: true }, given);
      return this.setProperty('hsqldb.write_delay_millis', delayed ? 500 : 0);
    }
    if (Object.hasOwn(OLD_PROPERTIES, name)) return this.#setOldProperty(name, given);
    if (!isPropertyName(name)) fail('42555', `There is no database property ${name}`);
    const property: Property = PROPERTIES[name];
    const value = convert(name, property, normalised(name, given));
    if (value === this.get(name)) return;
    this.#watchers.get(name)?.(value);
    if (property.rule) Object.assign(this.#rules, { [property.rule]: value });
    else this.#values.set(name, value);
  }

  setCollation(name: string, padSpace: boolean): void {
    const collation = builtInCollation(name) ?? fail('42501', `There is no collation ${name}`);
    this.#rules.collation = { ...collation, padSpace };
  }

  /** Takes the properties of the URL that creates the database. Other names are passed over. */
  applyAtCreation(properties: Readonly<Record<string, string>>): void {
    const textDefaults: string[] = [];
    for (const [name, value] of Object.entries(properties)) {
      const isKnown = isPropertyName(name) && name.includes('.');
      if (isKnown || Object.hasOwn(OLD_PROPERTIES, name)) this.setProperty(name, value);
      else if (name.startsWith('textdb.') && name !== 'textdb.allow_full_path') {
        textDefaults.push(`${name}=${value}`);
      }
    }
    if (textDefaults.length > 0) this.setProperty('text_table_defaults', textDefaults.join(';'));
    if (properties['hsqldb.write_delay']?.toLowerCase() === 'false') {
      this.setProperty('hsqldb.write_delay', false);
    }
    const { 'sql.default_collation': collation, 'sql.pad_space': pad = 'true' } = properties;
    this.setCollation(collation ?? this.#rules.collation.name, pad.toLowerCase() !== 'false');
  }

  /** The lines with which a script begins. */
  lines(): string[] {
    const lines = NAMES.flatMap((name) => {
      const { words, always, initial, spell = spellValue }: Property = PROPERTIES[name];
      const value = this.get(name);
      return words && (always || value !== initial) ? `SET ${words} ${spell(value)}` : [];
    });
    const { name, padSpace } = this.#rules.collation;
    const padding = padSpace ? 'PAD SPACE' : 'NO PAD';
    return [...lines, `SET DATABASE COLLATION ${spellIdentifier(name)} ${padding}`];
  }

  /** No transaction can overwrite another's rows, whatever `sql.tx_no_multi_rewrite` says. */
  #setOldProperty(name: string, given: PropertyValue): void {
    const value = convert(name, OLD_PROPERTIES[name], given);
    const power = 2 ** Number(value);
    if (name === 'sql.enforce_strict_size') this.setProperty('sql.enforce_size', value);
    if (name === 'hsqldb.cache_scale') this.setProperty('hsqldb.cache_rows', 3 * power);
    if (name === 'hsqldb.cache_size_scale') {
      const kilobytes = Math.ceil((this.number('hsqldb.cache_rows') * power) / 1024);
      this.setProperty('hsqldb.cache_size', kilobytes);
    }
  }
}

function spellValue(value: PropertyValue): string {
  return typeof value === 'boolean' ? String(value).toUpperCase() : String(value);
}

/** Reads the other spellings that a few properties have. */
function normalised(name: PropertyName, value: PropertyValue): PropertyValue {
  const word = String(value).toUpperCase();
  if (name === 'hsqldb.files_space')
    return { TRUE: USUAL_SPACE_MEGABYTES, FALSE: 0 }[word] ?? value;
  if (name === 'hsqldb.script_format') return { TEXT: 0, BINARY: 1, COMPRESSED: 3 }[word] ?? value;
  if (name === 'hsqldb.tx_level') return word.replace(' ', '_');
  return name === 'hsqldb.tx' || name === 'hsqldb.default_table_type' ? word : value;
}

function convert(name: string, property: Property, given: PropertyValue): PropertyValue {
  const { initial, range, strict, choices } = property;
  const refuse = (): never => fail('42556', `${name} can't be ${String(given)}`);
  const text = String(given).trim().toLowerCase();
  let value: PropertyValue = String(given);
  if (typeof initial === 'boolean')
    value = text === 'true' || (text === 'false' ? false : refuse());
  if (typeof initial === 'number') {
    value = /^[-+]?\d+$/.test(text) ? Number(text) : refuse();
    const bounded = range ? Math.min(Math.max(value, range[0]), range[1]) : value;
    value = strict && bounded !== value ? refuse() : bounded;
  }
  return choices && !choices.includes(value) ? refuse() : value;
}
