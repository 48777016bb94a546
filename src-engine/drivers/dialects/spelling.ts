import type { Spelling } from '../dialect.ts';
import type { TableName } from '../introspection.ts';

export function spelling(parts: Omit<Spelling, 'spellTable'>): Spelling {
  return {
    ...parts,
    spellTable: ({ schema, name }: TableName) =>
      (schema ? `${parts.spellName(schema)}.` : '') + parts.spellName(name),
  };
}

/** The clause starts a line, in case the query ends in a comment. */
export function limitAndOffset(query: string, limit: number, offset = 0): string {
  return `${query}\nLIMIT ${limit}${offset > 0 ? ` OFFSET ${offset}` : ''}`;
}

export function typeList(declarations: string): string[] {
  return declarations.split(/;\s*/);
}

export function setIsolation(level: string): string {
  return `SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL ${level}`;
}
