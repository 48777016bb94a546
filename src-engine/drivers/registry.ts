import { fail } from '../types/errors.ts';
import type { Driver } from './driver.ts';

/** The first entry whose pattern matches a URL serves it. Drivers load on first use. */
const DRIVERS: readonly (readonly [RegExp, () => Promise<{ driver: Driver }>])[] = [
  [/^jdbc:hsqldb:(?!(hsqls?|https?):\/\/)/i, () => import('./embedded/driver.ts')],
  [/^jdbc:hsqldb:/i, () => import('./hsql/driver.ts')],
];

export async function driverFor(url: string): Promise<Driver> {
  const entry = DRIVERS.find(([pattern]) => pattern.test(url));
  if (entry) return (await entry[1]()).driver;
  const scheme = /^(jdbc:(hsqldb:)?)?[\w-]+:/i.exec(url)?.[0];
  return fail(
    '08001',
    scheme
      ? `URLs that begin with ${scheme} are not supported`
      : 'That is not a database URL. One looks like jdbc:hsqldb:file:shop',
  );
}
