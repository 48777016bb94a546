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
