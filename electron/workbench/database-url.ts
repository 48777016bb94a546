import { basename } from 'node:path';
import { basePathOf } from '../../src-engine/files/database-path.ts';
import { databasePath } from './database-files.ts';
import { splitSecrets, withoutProperties } from './saved/url-secrets.ts';

export interface DatabaseIdentity {
  readonly kind: 'file' | 'memory' | 'remote';
  /** The same for every URL that means this database. */
  readonly key: string;
  readonly name: string;
  /** Of HSQLDB's files, without an ending. */
  readonly path?: string;
}

/** Properties that say how to reach a database, and not which one. */
const OF_THE_LINK = /^(ssl|ssh(?!(host|port)?$)|trust|ifexists$|read_?only$)|timeout$/i;

export function identify(url: string): DatabaseIdentity {
  const [, protocol, place] =
    /^jdbc:hsqldb:(?!(?!file:)\w\w+:\/\/)(mem:|res:|file:|)([^;]*)/i.exec(url) ?? [];
  if (place === undefined) {
    const key = withoutProperties(splitSecrets(url).url, OF_THE_LINK);
    const name =
      /\/\/(?:[^/]*@)?([^;?]*)/.exec(key)?.[1] ?? basename(key.replace(/^jdbc:\w+:|\?.*/gi, ''));
    return { kind: 'remote', key, name: name.replace(/\/$/, '') };
  }
  if (protocol.toLowerCase() === 'mem:' || place === '.') {
    const name = place === '.' || place === '' ? 'In memory' : place;
    return { kind: 'memory', key: `mem:${place.toLowerCase()}`, name };
  }
  const path = databasePath(basePathOf(place));
  return { kind: 'file', key: `file:${path}`, name: basename(path), path };
}
