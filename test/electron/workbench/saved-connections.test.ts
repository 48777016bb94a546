import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeEach, expect, it } from 'vitest';
import { Preferences } from '../../../electron/workbench/preferences.ts';
import { draftOf, saveDraft } from '../../../electron/workbench/saved/drafts.ts';
import { editSaved } from '../../../electron/workbench/saved/rc-connections.ts';
import { destinationOf } from '../../../electron/workbench/targets.ts';
import { makeHome } from '../../support/web-app.mjs';

const home = makeHome();
const rcFile = join(home, 'dbmanager.rc');
const store = {
  seal: async (text) => Buffer.from(text).toString('hex'),
  open: async (sealed) => Buffer.from(sealed, 'hex').toString(),
};
const keeper = {
  launch: { rcFile, folder: home },
  preferences: new Preferences(join(home, '.data')),
  platform: { secretStore: async () => store },
};
const OTHERS =
  '# Mine\r\nurlid old\r\n  # why\r\nurl jdbc:hsqldb:file:${user.home}/old\r\nusername SA\r\npassword lion\r\ntransiso TRANSACTION_SERIALIZABLE\r\n';
const DRAFT = {
  name: 'live',
  url: 'jdbc:postgresql://localhost/a?sshHost=localhost&sshPassword=b%26ear',
  user: 'me',
  password: 'tiger',
  truststore: '',
  readOnly: true,
  colour: 'red',
};
const text = () => readFileSync(rcFile, 'utf8');
const destination = (id, answers) =>
  destinationOf({ target: { kind: 'saved', id }, ...answers }, keeper);

beforeEach(() => writeFileSync(rcFile, OTHERS));
afterAll(() => rmSync(home, { recursive: true }));

it('adds a stanza in the line ends of the file, for its owner alone, and removes it again', async () => {
  await saveDraft(keeper, { ...DRAFT, url: 'jdbc:hsqldb:mem:a', readOnly: false, keeping: 'file' });
  expect(text()).toBe(
    `${OTHERS}\r\nurlid live\r\nurl jdbc:hsqldb:mem:a\r\nusername me\r\npassword tiger\r\n`,
  );
  if (process.platform !== 'win32') expect(statSync(rcFile).mode & 0o777).toBe(0o600);
  await editSaved(rcFile, (file) => file.remove('live'));
  expect(text().trimEnd()).toBe(OTHERS.trimEnd());
});

it('changes only the lines that were edited, and never shows the password', async () => {
  const draft = await draftOf(keeper, 'old');
  expect(draft).toMatchObject({ password: '***', keeping: 'file' });
  await saveDraft(keeper, { ...draft, name: 'new', user: 'OWNER' });
  expect(text()).toBe(
    OTHERS.replace('urlid old', 'urlid new').replace('username SA', 'username OWNER'),
  );
});

it("keeps secrets in the system's store, through a renaming", async () => {
  await saveDraft(keeper, { ...DRAFT, keeping: 'store' });
  await saveDraft(keeper, { ...(await draftOf(keeper, 'live')), name: 'main' });
  expect(text() + readFileSync(join(home, '.data/secrets.json'), 'utf8')).not.toMatch(
    /tiger|b%26ear|b&ear/,
  );
  expect(await destination('main')).toMatchObject({
    readOnly: true,
    withheld: [],
    settings: { url: DRAFT.url, password: 'tiger' },
  });
});

it('sends no stored secret to a place that was edited into the file', async () => {
  await saveDraft(keeper, { ...DRAFT, keeping: 'store' });
  writeFileSync(rcFile, text().replace('localhost/a', 'localhost/b'));
  expect((await destination('live')).withheld).toEqual(['password', 'sshPassword']);
});

it('asks each time for secrets that are kept nowhere', async () => {
  await saveDraft(keeper, { ...DRAFT, keeping: 'ask' });
  expect((await destination('live')).withheld).toEqual(['password', 'sshPassword']);
  const answers = { credentials: { user: 'me', password: 'x' }, properties: { sshPassword: 'y' } };
  expect(await destination('live', answers)).toMatchObject({
    withheld: [],
    settings: { password: 'x' },
  });
});

it.each([
  [{ name: 'old' }, 'already'],
  [{ name: 'a(b' }, 'Give a name'],
  [{ user: 'me\nurl other' }, 'line break'],
  [{ password: ' padded' }, 'cannot hold a password'],
])('refuses %j, and leaves the file as it was', async (parts, message) => {
  await expect(saveDraft(keeper, { ...DRAFT, keeping: 'file', ...parts })).rejects.toThrow(message);
  expect(text()).toBe(OTHERS);
});
