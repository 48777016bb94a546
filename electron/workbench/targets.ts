import type { RcSettings } from '../../src-engine/client/rc-file.ts';
import type { ConnectRequest, Target } from './api.ts';
import type { Services } from './call.ts';
import { urlOfFile } from './database-files.ts';
import { identify } from './database-url.ts';
import type { Launch } from './launch.ts';
import { typedPath } from './locations.ts';
import { samplePath } from './sample.ts';
import { settingsOfDraft, withSecrets } from './saved/drafts.ts';
import { withHostKey } from './saved/host-keys.ts';
import { notesOf, readSaved } from './saved/rc-connections.ts';
import { RECENTS } from './saved/recents.ts';
import { storedSecrets } from './saved/secret-shelf.ts';
import type { SessionOptions } from './session.ts';

export interface Destination extends SessionOptions {
  readonly name: string;
  /** The secrets that the user has yet to give. */
  readonly withheld?: readonly string[];
}

export function launchTarget({ file, url, urlid }: Launch): Target | null {
  if (file !== undefined) return { kind: 'file', path: file };
  if (urlid !== undefined) return { kind: 'saved', id: urlid };
  return url === undefined ? null : { kind: 'url', url };
}

function atUrl(url: string): Destination {
  return { name: identify(url).name, settings: { url }, readOnly: false };
}

async function locateSaved(id: string, services: Services): Promise<Destination> {
  const { file, text } = await readSaved(services.launch.rcFile);
  const settings = file.settings(id);
  const lines = text.read(id);
  const { readOnly, withheld } = notesOf(lines);
  const stored = withheld.length > 0 ? await storedSecrets(services, id, lines?.url) : {};
  const isKnown = (name: string): boolean =>
    name in stored || (name === 'password' && !!lines?.password);
  return {
    name: id,
    settings: withSecrets(settings, stored),
    readOnly,
    withheld: withheld.filter((name) => !isKnown(name)),
  };
}

async function locate(target: Target, services: Services): Promise<Destination> {
  const { launch, pool, preferences } = services;
  switch (target.kind) {
    case 'url':
      return atUrl(target.url.trim());
    case 'file':
      return atUrl(await urlOfFile(typedPath(target.path, launch.folder), target.create ?? false));
    case 'sample':
      return { ...atUrl(await urlOfFile(await samplePath(pool), false)), name: 'Sample' };
    case 'saved':
      return locateSaved(target.id, services);
    case 'recent': {
      const recent = (await preferences.read(RECENTS)).entries.find(
        ({ url }) => url === target.url,
      );
      if (!recent) return atUrl(target.url);
      const { name, url, user, truststore, readOnly, withheld } = recent;
      return {
        name,
        settings: { url, username: user || undefined, truststore },
        readOnly,
        withheld,
      };
    }
    case 'draft': {
      const { name, readOnly } = target.draft;
      const found = await settingsOfDraft(services, target.draft);
      return { ...found, name: name.trim() || identify(found.settings.url).name, readOnly };
    }
    case 'launch': {
      const named = launchTarget(launch);
      if (!named) throw new Error('The command line names no database');
      const { settings, withheld, ...rest } = await locate(named, services);
      const { user = settings.username, password = settings.password } = launch;
      const missing = withheld?.filter((name) => name !== 'password' || password === undefined);
      return { ...rest, settings: { ...settings, username: user, password }, withheld: missing };
    }
  }
}

/** With no user named anywhere, the driver's default applies: for HSQLDB, SA with no password. */
export async function destinationOf(
  { target, credentials, properties = {}, readOnly, upgrade, hostKey }: ConnectRequest,
  services: Services,
): Promise<Destination> {
  const found = await locate(target, services);
  const given = { ...properties, ...(credentials && { password: credentials.password }) };
  const username = credentials ? credentials.user || undefined : found.settings.username;
  const url = await withHostKey(services.preferences, found.settings.url, hostKey);
  return {
    name: found.name,
    settings: withSecrets({ ...found.settings, url, username }, given),
    readOnly: found.readOnly || readOnly === true,
    upgrade,
    withheld: found.withheld?.filter((name) => !Object.hasOwn(given, name)),
  };
}

export function userOf({ url, username }: RcSettings): string {
  const inUrl =
    /[;?&]user=([^;&]*)/i.exec(url)?.[1] ?? /\/\/([^/:@;?]+)(:[^/;?]*)?@/.exec(url)?.[1];
  return inUrl ?? username ?? (/^jdbc:hsqldb:/i.test(url) ? 'SA' : '');
}
