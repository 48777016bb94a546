import type { Dialect as DialectName } from '../syntax/splitter.ts';
import type { Span } from '../types/errors.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Value } from '../types/value.ts';
import type { Ddl } from './dialects/ddl.ts';
import type { CatalogQuery, Introspector, TableName } from './introspection.ts';

export type { DialectName };

/** How names and values are written in a database's SQL. */
export interface Spelling {
  /** Always in quotes. */
  quoteName(name: string): string;
  /** Bare where that means the same, and otherwise in quotes. */
  spellName(name: string): string;
  /** With its schema, unless that is empty. */
  spellTable(table: TableName): string;
  quoteText(text: string): string;
}

/** All that differs between kinds of database, short of talking to one. It needs nothing of Node. */
export interface Dialect extends Spelling {
  readonly name: DialectName;
  /** As people write it, such as `PostgreSQL`. */
  readonly title: string;
  /** A server of HSQLDB 1.8, whose SQL lacks much of what version 2 has. */
  readonly isLegacy?: boolean;
  /** The name that a bare word stands for. */
  foldName(word: string): string;
  /** SQL that gives the value, for a column declared with `declareType(type)`. */
  literal(value: Value, type: SqlType): string;
  split(script: string): Span[];
  /** The query with only some of its rows. It must not have a limit of its own. */
  page(query: string, limit: number, offset?: number): string;
  /** Sets the session's isolation, such as `READ COMMITTED`. Null where there is no choice. */
  setIsolation(level: string): string | null;
  /** The declaration of this database's type that best holds values of ours. */
  declareType(type: SqlType): string;
  /** The nearest of our types to a declaration. One that we have nothing like is text. */
  parseType(declaration: string): SqlType;
  /** Common declarations, to offer in a list. */
  readonly commonTypes: readonly string[];
  readonly ddl: Ddl;
  introspector(query: CatalogQuery): Introspector;
}
