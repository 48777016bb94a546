import { baseName, fileNameFor } from '../controls/wording.ts';
import { askToConfirm } from '../dialogs/dialogs.tsx';
import { chooseFile } from '../dialogs/file-dialog.tsx';
import { host } from '../host/host.ts';
import { storeQuery } from '../library/saved-queries.ts';
import { announce } from '../shell/notice.tsx';
import { changeState, changeTab } from '../tabs/store.ts';
import { offerScript } from './large-script.tsx';
import { type QueryState, type QueryTab, textOf } from './query-tab.ts';

export async function chooseScript(connectionId: string): Promise<void> {
  const path = await chooseFile({
    mode: 'open',
    title: 'Open a script',
    extensions: ['sql', 'txt'],
  });
  if (path !== null) await offerScript(connectionId, await host.readScript({ path }));
}

async function write(tab: QueryTab, wanted: NonNullable<QueryState['file']>): Promise<void> {
  const { text } = tab.state;
  const title = baseName(wanted.path);
  const file = await host.writeScript({ text, file: wanted });
  if (!file) {
    const warning = 'Another program has changed it since you opened it.';
    const agreed = await askToConfirm(`Replace ${title}?`, warning, 'Replace', 'danger');
    return agreed ? write(tab, { ...wanted, modified: undefined }) : undefined;
  }
  changeState(tab, { file, savedAs: undefined, isSaved: textOf(tab.id) === text });
  changeTab(tab, { title });
  announce(`Saved ${title}${file.encoding === wanted.encoding ? '' : ` as ${file.encoding}`}`);
}

export async function saveScriptAs(tab: QueryTab): Promise<void> {
  const name = fileNameFor(tab.title, 'sql');
  const path = await chooseFile({
    mode: 'save',
    title: 'Save the script',
    extensions: ['sql'],
    name,
  });
  if (path !== null) await write(tab, { path, encoding: 'UTF-8', hasMark: false });
}

/** Writes the text back to where it came from. */
export function saveScript(tab: QueryTab): Promise<void> {
  const { file, savedAs } = tab.state;
  return file ? write(tab, file) : savedAs ? storeQuery(tab, savedAs) : saveScriptAs(tab);
}
