import { SYSTEM_USER } from '../../src-engine/catalog/security/checks.ts';
import { createFirstUser } from '../../src-engine/catalog/security/login.ts';
import { Database } from '../../src-engine/database/database.ts';
import { Session } from '../../src-engine/database/session.ts';

function runOn(session: Session, sql: string) {
  const rows: unknown[][] = [];
  for (const prepared of session.prepare(sql)) {
    const result = session.runNow(prepared, []).rows;
    for (let block = result?.read(); block; block = result?.read()) rows.push(...block);
  }
  return rows;
}

/** A database that is never saved, with its catalog in reach. It has run the given statements. */
export function memorySession(...statements: string[]) {
  const database = new Database('file', 'unsaved');
  createFirstUser(database.catalog, 'SA', '');
  const session = new Session(database, 'SA');
  const run = (sql: string) => runOn(session, sql);
  statements.forEach(run);
  return {
    catalog: database.catalog,
    run,
    /** Runs statements as the lines of the database's own script are run. */
    load(lines: string[]) {
      const loader = new Session(database, SYSTEM_USER);
      for (const line of lines) runOn(loader, line);
      loader.close();
    },
  };
}
