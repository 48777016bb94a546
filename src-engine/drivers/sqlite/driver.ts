import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fail, SqlError } from '../../types/errors.ts';
import type { Driver } from '../driver.ts';
import { percentDecoded, Properties } from '../network/properties.ts';
import { RemoteConnection } from '../remote/connection.ts';
import { SqliteWire } from './wire.ts';

const LOCK_MILLISECONDS = 5000;
/** The properties of Xerial's JDBC driver that are pragmas. */
const PRAGMAS = [
  'foreign_keys',
  'journal_mode',
  'synchronous',
  'cache_size',
  'recursive_triggers',
  'case_sensitive_like',
  'locking_mode',
  'temp_store',
];

/** `jdbc:sqlite:PATH`, `sqlite:PATH`, `sqlite://PATH`, either with `file:`, or a bare path. */
function readUrl(url: string): { path: string; query?: string } {
  const [, rest, query] = /^(?:jdbc:)?sqlite3?:([^?]*)(?:\?(.*))?$/is.exec(url) ?? [];
  if (rest === undefined) return { path: url };
  const path = rest.replace(/^(file:)?(\/\/(localhost(?=\/))?)?(\/(?=[a-z]:))?/i, '');
  return { path: rest.startsWith('file:') ? percentDecoded(path) : path, query };
}

function pragmasOf(properties: Properties): string[] {
  return PRAGMAS.flatMap((name) => {
    const value = properties.text(name);
    if (value !== undefined && !/^-?\w+$/.test(value))
      fail('08001', `The property ${name} must be a word or a number`);
    return value === undefined ? [] : [`PRAGMA ${name} = ${value}`];
  });
}

export const driver: Driver = {
  async connect(url, options) {
    const { path: given, query } = readUrl(url);
    const properties = new Properties(options.properties, query);
    const mode = properties.choice('mode', { ro: 'ro', rw: 'rw', rwc: 'rwc', memory: 'memory' });
    const isTemporary = given === '' || given === ':memory:' || mode === 'memory';
    const readOnly =
      !isTemporary &&
      (properties.flag('readOnly') ||
        mode === 'ro' ||
        (properties.count('open_mode') ?? 0) % 2 === 1);
    const mustExist = readOnly || mode === 'rw' || properties.flag('ifexists');
    if (!isTemporary && mustExist && !existsSync(given))
      fail('08001', `There is no database at ${resolve(given)}`);
    const timeout = properties.count('busy_timeout') ?? LOCK_MILLISECONDS;
    const doubleQuotedStrings = properties.flag('doubleQuotedStrings') ?? false;
    const pragmas = pragmasOf(properties);
    // A database in memory would be lost to a cancellation, which ends the process.
    const folder = isTemporary ? mkdtempSync(join(tmpdir(), 'hyperdesk-')) : undefined;
    if (folder) pragmas.unshift('PRAGMA synchronous = OFF');
    const path = folder ? join(folder, 'temporary.db') : resolve(given);
    const wire = new SqliteWire({ path, readOnly, timeout, doubleQuotedStrings }, pragmas, () => {
      if (folder) rmSync(folder, { recursive: true, force: true });
    });
    try {
      await wire.open();
    } catch (error) {
      await wire.close();
      throw new SqlError('08001', `Cannot open ${path}: ${(error as Error).message}`);
    }
    return new RemoteConnection(wire, readOnly);
  },
};
