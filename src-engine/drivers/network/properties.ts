import { fail } from '../../types/errors.ts';

function keyOf(name: string): string {
  return name.toLowerCase().replaceAll(/[-_]/g, '');
}

/** A percent sign that begins no escape stands for itself. */
export function percentDecoded(text: string): string {
  return text.replaceAll(/(%[\da-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll('%', ''), 'hex').toString(),
  );
}

/** A connection's properties. `sslMode`, `sslmode` and `ssl-mode` are one name. */
export class Properties {
  readonly #values = new Map<string, string>();

  /** Those of the URL's `query` win. */
  constructor(given: Readonly<Record<string, string>> = {}, query = '') {
    for (const [name, value] of Object.entries(given)) this.#values.set(keyOf(name), value);
    for (const pair of query.split('&').filter(Boolean)) {
      const [name, ...value] = pair.split('=');
      this.#values.set(keyOf(name), value.length > 0 ? percentDecoded(value.join('=')) : 'true');
    }
  }

  fallBack(name: string, value: string | undefined): void {
    if (value && !this.text(name)) this.#values.set(keyOf(name), value);
  }

  /** The value of the first of these names that has one. */
  text(...names: string[]): string | undefined {
    return names.map((name) => this.#values.get(keyOf(name))).find(Boolean);
  }

  choice<Meaning>(name: string, meanings: Readonly<Record<string, Meaning>>): Meaning | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    const words = Object.keys(meanings);
    const word = words.find((each) => keyOf(each) === keyOf(value));
    return word
      ? meanings[word]
      : fail('08001', `The property ${name} must be one of ${words.join(', ')}`);
  }

  flag(name: string): boolean | undefined {
    return this.choice(name, {
      true: true,
      false: false,
      yes: true,
      no: false,
      on: true,
      off: false,
      1: true,
      0: false,
    });
  }

  count(name: string): number | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    return /^\d{1,9}$/.test(value)
      ? Number(value)
      : fail('08001', `The property ${name} must be a whole number`);
  }
}
