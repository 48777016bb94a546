import type { RcSettings } from '../../src-engine/client/rc-file.ts';
import type { ConnectRequest, Target } from './api.ts';
import type { Services } from './call.ts';
import { urlOfFile } from './database-files.ts';
import { identify } from './database-url.ts';
import type { Launch } from './launch.ts';
import { typedPath } from './locations.ts';
import { samplePath } from './sample.ts';
import { readSaved } from './saved-connections.ts';

export interface Destination {
  readonly name: string;
  readonly settings: RcSettings;
}

type Surroundings = Pick<Services, 'launch' | 'pool'>;

export function launchTarget({ file, url, urlid }: Launch): Target | null {
  if (file !== undefined) return { kind: 'file', path: file };
  if (urlid !== undefined) return { kind: 'saved', id: urlid };
  return url === undefined ? null : { kind: 'url', url };
}

function atUrl(url: string): Destination {
  return { name: identify(url).name, settings: { url } };
}

async function locate(target: Target, surroundings: Surroundings): Promise<Destination> {
  const { launch } = surroundings;
  switch (target.kind) {
    case 'url':
      return atUrl(target.url.trim());
    case 'file':
      return atUrl(await urlOfFile(typedPath(target.path, launch.folder), target.create ?? false));
    case 'sample':
      return {
        ...atUrl(await urlOfFile(await samplePath(surroundings.pool), false)),
        name: 'Sample',
      };
    case 'saved':
      return { name: target.id, settings: (await readSaved(launch.rcFile)).settings(target.id) };
    case 'launch': {
      const named = launchTarget(launch);
      if (!named) throw new Error('The command line names no database');
      const { name, settings } = await locate(named, surroundings);
      const { user = settings.username, password = settings.password } = launch;
      return { name, settings: { ...settings, username: user, password } };
    }
  }
}

/** With no user named anywhere, the driver's default applies: for HSQLDB, SA with no password. */
export async function destinationOf(
  { target, credentials }: ConnectRequest,
  surroundings: Surroundings,
): Promise<Destination> {
  const { name, settings } = await locate(target, surroundings);
  if (!credentials) return { name, settings };
  const { user, password } = credentials;
  return { name, settings: { ...settings, username: user || undefined, password } };
}

export function userOf({ url, username }: RcSettings): string {
  const inUrl = /[;?&]user=([^;&]*)/i.exec(url)?.[1];
  return inUrl ?? username ?? (/^jdbc:hsqldb:/i.test(url) ? 'SA' : '');
}
