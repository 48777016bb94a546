import { z } from 'zod';
import type { SavedTabs, Settings, Startup } from '../api.ts';
import { call } from '../call.ts';
import { inspectPath, listFolder } from '../database-files.ts';
import type { Launch } from '../launch.ts';
import { typedPath } from '../locations.ts';
import { type Shelf, fileFor } from '../preferences.ts';
import { index, nothing, onConnection, text } from '../shapes.ts';
import { launchTarget } from '../targets.ts';

const menuItem = z.object({
  id: text,
  menu: text,
  section: z.number().optional(),
  title: text,
  shortcut: text.optional(),
  enabled: z.boolean(),
  checked: z.boolean().optional(),
});

const fileChoice = z.object({
  mode: z.enum(['open', 'save', 'folder']),
  title: text,
  extensions: z.array(text).readonly().optional(),
  name: text.optional(),
});

const settingsSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  options: z.record(text, z.unknown()).default({}),
});

/** A tab that was saved without a kind is a query. */
const savedTab = z.union([
  z.object({ kind: text, title: text, state: z.unknown() }),
  z
    .object({ title: text, text })
    .transform(({ title, ...state }) => ({ kind: 'query', title, state })),
]);
const tabsSchema = z.object({ tabs: z.array(savedTab), active: index });

const SETTINGS: Shelf<Settings> = {
  name: 'settings.json',
  schema: settingsSchema,
  empty: { theme: 'system', options: {} },
};

function tabsShelf(connectionKey: string): Shelf<SavedTabs> {
  return {
    name: fileFor('tabs', connectionKey),
    schema: tabsSchema,
    empty: { tabs: [], active: 0 },
  };
}

const greeted = new WeakSet<Launch>();

export const appCalls = {
  start: call(nothing, async (_, context): Promise<Startup> => {
    const { launch, preferences, platform, connections } = context;
    const script = greeted.has(launch) ? null : (launch.script ?? null);
    greeted.add(launch);
    const settings = await preferences.read(SETTINGS);
    platform.setTheme(settings.theme);
    const hasLaunchTarget = launchTarget(launch) !== null;
    return { settings, connections: connections.summaries, hasLaunchTarget, script };
  }),

  takeWaitingFiles: call(nothing, (_, { waitingFiles }) => waitingFiles.splice(0)),

  saveSettings: call(settingsSchema, (settings, { platform, preferences }) => {
    platform.setTheme(settings.theme);
    return preferences.write(SETTINGS, settings);
  }),

  setMenu: call(z.object({ items: z.array(menuItem) }), ({ items }, { platform, page }) =>
    platform.setMenu(items, (id) => page.tell('command', id)),
  ),

  /** Shows the host's own dialog. Null when it is dismissed. */
  chooseFile: call(fileChoice, (choice, { platform, launch }) =>
    platform.chooseFile(launch.folder, choice),
  ),

  listFolder: call(
    z.object({ path: text.default('.'), extensions: z.array(text).readonly().optional() }),
    ({ path, extensions }, { launch }) => listFolder(typedPath(path, launch.folder), extensions),
  ),

  /** What is at a path that a person typed. */
  inspectPath: call(z.object({ path: text, folder: text.optional() }), (request, { launch }) =>
    inspectPath(typedPath(request.path, request.folder ?? launch.folder)),
  ),

  /** The tabs that were last open on this database. */
  loadTabs: call(onConnection, ({ connectionId }, { preferences, connections }) =>
    preferences.read(tabsShelf(connections.keyOf(connectionId))),
  ),

  saveTabs: call(
    onConnection.extend(tabsSchema.shape),
    ({ connectionId, ...tabs }, { preferences, connections }) =>
      preferences.write(tabsShelf(connections.keyOf(connectionId)), tabs),
  ),
};
