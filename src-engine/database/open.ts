import { authenticate, createFirstUser } from '../catalog/security/login.ts';
import { fail } from '../types/errors.ts';
import { Database } from './database.ts';
import { Session } from './session.ts';

export interface OpenOptions {
  readonly user?: string;
  readonly password?: string;
  readonly properties?: Readonly<Record<string, string>>;
}

const databases = new Map<string, Database>();

export function openSession(url: string, options: OpenOptions): Promise<Session> {
  const name = /^jdbc:hsqldb:mem:([^;]*)/i.exec(url)?.[1] ?? fail('08001', 'Only mem: opens');
  const { user = 'SA', password = '' } = options;
  let database = databases.get(name);
  if (!database || database.closed) {
    database = new Database('mem', name);
    createFirstUser(database.catalog, user, password);
    databases.set(name, database);
  }
  return Promise.resolve(new Session(database, authenticate(database.catalog, user, password)));
}
