import { fail } from '../types/errors.ts';
import { closing, readBytes } from './io/readable-file.ts';
import { FILE_VERSION, type Modified, readProperties } from './properties-file.ts';
import type { FileSource } from './source.ts';

/** What a database's files say of themselves, before anything is loaded. */
export interface Survey {
  readonly properties: ReadonlyMap<string, string>;
  /** Of the HSQLDB that wrote the files. */
  readonly version: string;
  /** Of HSQLDB 1.x. */
  readonly isLegacy: boolean;
  readonly modified: Modified;
  /** The endings of the files that count: an unfinished checkpoint's new ones, if they do. */
  readonly script: '.script' | '.script.new';
  readonly data: '.data' | '.data.new';
}

const STATES: ReadonlyMap<string | undefined, Modified> = new Map([
  ['no', 'no'],
  ['no-new-files', 'no'],
  ['yes-new-files', 'yes-new-files'],
  ['yes-new-files-data', 'yes-new-files-data'],
]);

function guessVersion(source: FileSource): string {
  if (!source.has('.script')) return FILE_VERSION;
  const head = closing(source.open('.script'), (file) => readBytes(file, 0, 1 << 20));
  const text = head.toString('latin1');
  const isBinary = text.slice(0, 80).includes('SYSTEM_SCRIPT');
  return isBinary || /^CREATE USER \S+ PASSWORD "/m.test(text) ? '1.8.0' : FILE_VERSION;
}

/** Null when there is no database. Fails when there are only parts of one. */
export function surveyFiles(source: FileSource, isSalvaging = false): Survey | null {
  const properties = source.has('.properties')
    ? closing(source.open('.properties'), (file) =>
        readProperties(file, source.nameOf('.properties')),
      )
    : new Map<string, string>();
  const written = properties.get('version') ?? properties.get('hsqldb.version') ?? '';
  const version = /^\d+\.\d/.test(written) ? written : guessVersion(source);
  const major = Number.parseInt(version, 10);
  if (major > 2 && !isSalvaging) {
    fail(
      'S1000',
      `${source.nameOf('')} was written by HSQLDB ${version}, which is too new to read`,
    );
  }
  // A clean stop leaves no log, so in doubt one is replayed.
  let modified = STATES.get(properties.get('modified')) ?? 'yes';
  if (!source.has('.script')) {
    // Until its first checkpoint, a database of version 1 is only a log.
    if (source.has('.script.new')) modified = modified.includes('new') ? modified : 'yes-new-files';
    else if (source.has('.log') && (major < 2 || isSalvaging)) modified = 'yes';
    else return requireNoParts(source);
  }
  const isNew = (ending: string): boolean => modified.includes('new') && source.has(ending);
  return {
    properties,
    version,
    isLegacy: major < 2,
    modified,
    script: isNew('.script.new') ? '.script.new' : '.script',
    data: modified === 'yes-new-files-data' && isNew('.data.new') ? '.data.new' : '.data',
  };
}

function requireNoParts(source: FileSource): null {
  for (const ending of ['.data', '.backup', '.log', '.lobs']) {
    if (!source.has(ending) || closing(source.open(ending), ({ size }) => size) === 0) continue;
    fail('S1000', `${source.nameOf('.script')} is missing, though ${source.nameOf(ending)} exists`);
  }
  return null;
}

/** Whether jars of the files' own version might not read what we write. */
export function isOlderVersion({ version, isLegacy }: Survey): boolean {
  return !isLegacy && Number(version.split('.')[1]) < Number(FILE_VERSION.split('.')[1]);
}
