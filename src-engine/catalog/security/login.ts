import { createHash, timingSafeEqual } from 'node:crypto';
import { fail } from '../../types/errors.ts';
import type { Catalog } from '../catalog.ts';
import type { Schema } from '../objects.ts';

/** The hash that HSQLDB stores: of the Latin-1 bytes, in which any other character is a `?`. */
export function digestOf(catalog: Catalog, password: string): string {
  const algorithm = catalog.settings.text('hsqldb.digest');
  const bytes = Buffer.from(password.replace(/[^\0-\xff]/gu, '?'), 'latin1');
  try {
    const name = algorithm.toLowerCase().replace(/^sha-?1?$/, 'sha1');
    const hash = createHash(name.replace(/^sha-/, 'sha').replace('/', '-'));
    return hash.update(bytes).digest('hex');
  } catch {
    return fail('S1000', `The password digest ${algorithm} is not known`);
  }
}

/** User names are case-sensitive when connecting, but for SA. */
function loginName(user: string): string {
  return user.toUpperCase() === 'SA' ? 'SA' : user;
}

export function createFirstUser(catalog: Catalog, user: string, password: string): void {
  const { grantees } = catalog;
  const first = grantees.addUser(loginName(user), digestOf(catalog, password));
  first.local = true;
  first.roles.add(grantees.role('DBA'));
}

/** Gives the name of the user whom the password admits. */
export function authenticate(catalog: Catalog, user: string, password: string): string {
  const { grantees } = catalog;
  const name = loginName(user);
  const known = grantees.find(name);
  if (grantees.authentication !== undefined && !(known?.kind === 'user' && known.local)) {
    const why = `the Java method ${grantees.authentication}, which can't run here`;
    fail('28501', `${name} is not a local user, and others are admitted by ${why}`);
  }
  const stored = Buffer.from(grantees.user(name).digest);
  const given = Buffer.from(digestOf(catalog, password));
  if (stored.length !== given.length || !timingSafeEqual(stored, given)) {
    fail('28000', `The password of ${name} is wrong`);
  }
  return name;
}

export function initialSchemaOf(catalog: Catalog, user: string): Schema {
  const found = catalog.grantees.find(user);
  return (found?.kind === 'user' && found.initialSchema) || catalog.defaultSchema;
}
