import { dirname, isAbsolute, resolve, sep } from 'node:path';
import { fail } from '../../types/errors.ts';
import { isWithin, realPath, statOf } from '../io/readable-file.ts';

const DATABASE_FILE = /\.(script|properties|data|backup|lobs|lck|odb)(\.new|\.part)?$/i;

/** Whether a file is, by its name and its neighbours, part of a database. */
function belongsToDatabase(path: string): boolean {
  const base = path.replace(DATABASE_FILE, '').replace(/\.log$/i, '');
  return base !== path && (/\.odb$/i.test(path) || statOf(`${base}.script`) !== undefined);
}

/** Where a source lies. Unless `mayLeave`, that is within `folder`, also when links are followed. */
export function sourcePath(folder: string, name: string, mayLeave: boolean): string {
  const path = realPath(resolve(folder, name.replaceAll('\\', sep)));
  const isForeign = /^[a-z]:/i.test(name) && !isAbsolute(name);
  if (!mayLeave && (isForeign || !isWithin(folder, path))) {
    const remedy = 'Move it there, or connect with ;textdb.allow_full_path=true';
    fail('S1000', `The source ${name} lies outside the database's folder. ${remedy}`);
  }
  if (belongsToDatabase(path)) fail('S1000', `The source ${name} is one of a database's own files`);
  if (!statOf(dirname(path))) fail('S1000', `The folder ${dirname(path)} does not exist`);
  return path;
}
