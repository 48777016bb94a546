import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '../../dist/index.js';

/** Makes a file database with the built library, and gives its path without an extension. */
export async function makeDatabase(folder, name, sql, { user = 'SA', password = '' } = {}) {
  const path = join(folder, name);
  const connection = await connect(`jdbc:hsqldb:file:${path};shutdown=true`, { user, password });
  await connection.execute(sql);
  await connection.close();
  return path;
}

/** As `makeDatabase`, with files that say they are of HSQLDB 2.3.4. A `log` means it has crashed. */
export async function makeOlderDatabase(folder, name, sql, log) {
  const path = await makeDatabase(folder, name, sql);
  writeFileSync(`${path}.properties`, `version=2.3.4\nmodified=${log ? 'yes' : 'no'}\n`);
  if (log) writeFileSync(`${path}.log`, log);
  return path;
}
