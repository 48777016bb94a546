import { fail } from '../types/errors.ts';
import type { Driver } from './driver.ts';

/** The first entry whose pattern matches a URL serves it. Drivers load on first use. */
const DRIVERS: readonly (readonly [RegExp, () => Promise<{ driver: Driver }>])[] = [
  [/^jdbc:hsqldb:(?!(hsqls?|https?):\/\/)/i, () => import('./embedded/driver.ts')],
  [/^jdbc:hsqldb:/i, () => import('./hsql/driver.ts')],
  [/^(jdbc:)?postgres(ql)?:/i, () => import('./postgres/driver.ts')],
  [/^(jdbc:)?(mysql|mariadb):/i, () => import('./mysql/driver.ts')],
  [/^(jdbc:)?sqlite3?:/i, () => import('./sqlite/driver.ts')],
];

export async function driverFor(url: string): Promise<Driver> {
  const entry = DRIVERS.find(([pattern]) => pattern.test(url));
  if (entry) return (await entry[1]()).driver;
  // One letter before a colon is a Windows drive.
  const scheme = /^(jdbc:)?[\w+-]{2,}:/i.exec(url)?.[0];
  if (!scheme && (await import('./sqlite/file.ts')).isSqliteFile(url)) return driverFor('sqlite:');
  return fail(
    '08001',
    scheme
      ? `URLs that begin with ${scheme} are not supported. Those of HSQLDB, PostgreSQL, MySQL, MariaDB and SQLite are`
      : 'That is not a database URL. One looks like jdbc:hsqldb:file:shop',
  );
}
