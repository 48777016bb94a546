import type { Field } from '../../planner/scalar.ts';

/** JavaScript statements, and the fields that they read without defining them. */
export class Code {
  text = '';
  readonly uses = new Set<Field>();

  /** Strings are lines. */
  add(...parts: readonly (string | Code)[]): this {
    for (const part of parts) {
      if (typeof part === 'string') {
        this.text += `${part}\n`;
      } else {
        this.text += part.text;
        for (const field of part.uses) this.uses.add(field);
      }
    }
    return this;
  }

  /** Notes that the code defines these fields itself. */
  defines(fields: Iterable<Field>): this {
    for (const field of fields) this.uses.delete(field);
    return this;
  }

  /** Those of `fields` that the code reads. */
  among(fields: Iterable<Field>): Field[] {
    return [...new Set(fields)].filter((field) => this.uses.has(field));
  }
}

export function code(...parts: readonly (string | Code)[]): Code {
  return new Code().add(...parts);
}
