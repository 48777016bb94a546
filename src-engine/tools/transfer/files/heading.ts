// The first line of a dump, which says how to read the rest.
import type { DialectName } from '../../../drivers/dialect.ts';
import { fail } from '../../../types/errors.ts';

const VERSION = 1;
const HEADING =
  /^\s*-- HyperDesk dump, version (\d+), dialect (hsqldb|postgres|mysql|sqlite), parts (all|definitions|data)(?:, schema (\S+))?/;

export interface Heading {
  readonly dialect: DialectName;
  readonly parts: 'all' | 'definitions' | 'data';
  /** Set when all tables are in one schema that is named. */
  readonly schema?: string;
}

export function headingText({ dialect, parts, schema }: Heading): string {
  return `-- HyperDesk dump, version ${VERSION}, dialect ${dialect}, parts ${parts}${schema ? `, schema ${encodeURIComponent(schema)}` : ''}\n`;
}

/** Undefined for SQL from elsewhere. */
export function readHeading(text: string, path: string): Heading | undefined {
  const [, version, dialect, parts, schema] = HEADING.exec(text) ?? [];
  if (!version) return undefined;
  if (Number(version) > VERSION)
    fail('0A000', `${path} was written by a later version of HyperDesk`);
  return { dialect, parts, schema: schema && decodeURIComponent(schema) } as Heading;
}
