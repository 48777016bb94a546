/** Between the connection dialog and the RC file. */
import { RcFile, type RcSettings } from '../../../src-engine/client/rc-file.ts';
import { MASK } from '../../../src-engine/syntax/secrets.ts';
import type { Draft } from '../api.ts';
import { urlOfFile } from '../database-files.ts';
import { typedPath } from '../locations.ts';
import { readColours, saveColour } from './colours.ts';
import { editSaved, noteLine, notesOf, readSaved } from './rc-connections.ts';
import { type Lines, RcText } from './rc-text.ts';
import { type Keeper, storeSecrets, storedSecrets } from './secret-shelf.ts';
import { type Secrets, splitSecrets, withProperties } from './url-secrets.ts';

/** Java takes a urlid for a regular expression, and a bad one spoils the whole file. */
const PLAIN_NAME = /^[\p{L}\p{M}\p{N}_.:@/' -]+$/u;

interface Stanza {
  readonly lines: Lines;
  readonly url: string;
  /** MASK for one that is asked for at each connection. */
  readonly secrets: Secrets;
  readonly isStored: boolean;
}

async function readStanza(keeper: Keeper, id: string): Promise<Stanza> {
  const lines = (await readSaved(keeper.launch.rcFile)).text.read(id);
  if (!lines) throw new Error(`There is no saved connection ${id}`);
  const { url, secrets } = splitSecrets(lines.url ?? '');
  const stored = await storedSecrets(keeper, id, lines.url);
  const withheld = notesOf(lines).withheld.map((name) => [name, stored[name] ?? MASK] as const);
  const all = {
    ...Object.fromEntries(withheld),
    ...(lines.password && { password: lines.password }),
    ...secrets,
  };
  return { lines, url, secrets: all, isStored: Object.keys(stored).length > 0 };
}

/** The settings that these lines give, with each `${name}` filled in. */
function expanded(lines: Lines): RcSettings {
  const text = new RcText('', '\n');
  text.write('draft', lines);
  try {
    return new RcFile(text.toString(), '').settings('draft');
  } catch (error) {
    throw new Error((error as Error).message.replace(/^, line \d+: /, ''), { cause: error });
  }
}

export async function draftOf(keeper: Keeper, id: string): Promise<Draft> {
  const { lines, url, secrets, isStored } = await readStanza(keeper, id);
  const { password, ...others } = Object.fromEntries(
    Object.keys(secrets).map((name) => [name, MASK]),
  );
  const { readOnly, withheld } = notesOf(lines);
  const isInFile = withheld.length < Object.keys(secrets).length;
  const canStore = withheld.length === 0 && (await keeper.platform.secretStore()) !== null;
  const place = await Promise.resolve()
    .then(() => expanded({ url }).url)
    .catch(() => url);
  return {
    name: id,
    previous: id,
    url: withProperties(url, others),
    user: lines.username ?? '',
    password: password ?? '',
    truststore: lines.truststore ?? '',
    readOnly,
    colour: (await readColours(keeper.preferences))(place),
    keeping: isInFile ? 'file' : isStored || canStore ? 'store' : 'ask',
  };
}

/** The draft's lines without any secret, and its secrets, of which MASK marks the unknown. */
async function resolve(
  keeper: Keeper,
  draft: Draft,
): Promise<{ lines: Lines; url: string; secrets: Secrets }> {
  const place = draft.url.trim();
  const isUrl = /^[a-z][\w+]+:/i.test(place);
  const given = isUrl
    ? place
    : await urlOfFile(typedPath(place, keeper.launch.folder), draft.create ?? false);
  const { url, secrets: inUrl } = splitSecrets(given);
  const before =
    draft.previous === undefined ? {} : (await readStanza(keeper, draft.previous)).secrets;
  const secrets = Object.entries({ password: draft.password, ...inUrl })
    .map(([name, value]) => [name, value === MASK ? (before[name] ?? value) : value] as const)
    .filter(([, value]) => value !== '');
  const lines = {
    url,
    username: draft.user.trim() || undefined,
    truststore: draft.truststore.trim() || undefined,
  };
  return { lines, url, secrets: Object.fromEntries(secrets) };
}

/** How to connect, and the secrets that have yet to be asked for. */
export async function settingsOfDraft(
  keeper: Keeper,
  draft: Draft,
): Promise<{ settings: RcSettings; withheld: string[] }> {
  const { lines, secrets } = await resolve(keeper, draft);
  const known = Object.entries(secrets).filter(([, value]) => value !== MASK);
  const withheld = Object.keys(secrets).filter((name) => secrets[name] === MASK);
  return { settings: withSecrets(expanded(lines), Object.fromEntries(known)), withheld };
}

export function withSecrets(settings: RcSettings, { password, ...others }: Secrets): RcSettings {
  return {
    ...settings,
    url: withProperties(settings.url, others),
    password: password ?? settings.password,
  };
}

export async function saveDraft(keeper: Keeper, draft: Draft): Promise<void> {
  const { previous, readOnly, keeping, colour } = draft;
  const { launch, preferences, platform } = keeper;
  const id = draft.name.trim();
  if (id !== previous && !PLAIN_NAME.test(id)) {
    throw new Error(
      "Give a name of letters, digits, spaces and . - _ : @ / ', which Java's tools can read too",
    );
  }
  if (keeping === 'store' && !(await platform.secretStore()))
    throw new Error('This system offers no secret store');
  const { lines, url, secrets } = await resolve(keeper, draft);
  const place = expanded(lines).url;
  const known = Object.fromEntries(Object.entries(secrets).filter(([, value]) => value !== MASK));
  const inFile: Secrets = keeping === 'file' ? known : {};
  const { password = '', ...properties } = inFile;
  const withheld = Object.keys(secrets).filter((name) => !Object.hasOwn(inFile, name));
  await preferences.inTurn(() =>
    editSaved(launch.rcFile, (text) => {
      const before = text.read(previous ?? id);
      if (id !== previous && text.read(id))
        throw new Error(`There is a saved connection ${id} already`);
      if (
        password !== before?.password &&
        (password !== password.trim() || password.includes('${'))
      ) {
        throw new Error(
          'An RC file cannot hold a password with ${ in it, or with a space at either end',
        );
      }
      const driver = schemeOf(before?.url ?? '') === schemeOf(url) ? before?.driver : undefined;
      const written = {
        ...lines,
        url: withProperties(url, properties),
        password:
          withheld.includes('password') || (!password && before && before.password === undefined)
            ? undefined
            : password,
        driver,
        ...noteLine({ readOnly, withheld }),
      };
      text.write(id, written, previous);
    }),
  );
  const isStored = keeping === 'store' && Object.keys(known).length > 0;
  await storeSecrets(keeper, id, isStored ? { url, secrets: known } : null);
  if (previous !== undefined && previous !== id) await storeSecrets(keeper, previous, null);
  await saveColour(preferences, place, colour);
}

function schemeOf(url: string): string | undefined {
  return /^jdbc:\w+/i.exec(url)?.[0];
}
