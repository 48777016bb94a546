import { findRelation, notFound, tablesOf, userSchemas } from '../../catalog/lookup.ts';
import type { Table } from '../../catalog/objects.ts';
import { requireAdmin } from '../../catalog/security/checks.ts';
import { SYSTEM_LOBS } from '../../catalog/system-names.ts';
import type { SetTable, TableSetting } from '../../syntax/tree/table-definition.ts';
import { fail } from '../../types/errors.ts';
import type { Edit } from './edit.ts';
import { columnsOf, relationToChange } from './names.ts';

type Setter<Setting> = (edit: Edit, table: Table, setting: Setting) => void;
type Setters = { readonly [Kind in TableSetting['kind']]?: Setter<TableSetting & { kind: Kind }> };

const FIRST_SPACE = 8;

/** HSQLDB numbers table spaces in steps of two. */
function unusedSpace({ catalog }: Edit): number {
  const tables = userSchemas(catalog).flatMap(tablesOf);
  return tables.reduce((least, { space = 0 }) => Math.max(least, (space + 2) & -2), FIRST_SPACE);
}

/** One entry for each form of SET TABLE. */
const TABLE_SETTINGS: Setters = {
  'read-only'(edit, table, { readOnly }) {
    if (
      !readOnly &&
      !edit.loading &&
      edit.context.database.filesReadOnly &&
      table.storage !== 'MEMORY'
    ) {
      fail('S1000', `The files of ${table.name} are read-only`);
    }
    edit.set(table, 'readOnly', readOnly);
  },

  storage(edit, table, { storage }) {
    if (storage === table.storage) return;
    if ([storage, table.storage].some((each) => each !== 'MEMORY' && each !== 'CACHED')) {
      fail('42581', 'A table can change only between MEMORY and CACHED');
    }
    if (edit.context.database.type === 'mem') return;
    edit.reshape(table);
    edit.set(table, 'storage', storage);
  },

  space(edit, table, { space }) {
    const { database, catalog } = edit.context;
    if (edit.loading) return edit.set(table, 'space', space ?? table.space ?? unusedSpace(edit));
    requireAdmin(edit.context);
    if (space !== undefined || database.type === 'mem') return void (edit.log = []);
    if (catalog.settings.number('hsqldb.files_space') === 0) {
      fail('S1000', 'A table can have its own space only after SET FILES SPACE TRUE');
    }
    edit.set(table, 'space', table.space ?? unusedSpace(edit));
  },

  /** Only a database's own script can give them. */
  'index-roots'(edit) {
    edit.log = [];
  },

  clustered(edit, table, setting) {
    const columns = columnsOf(table, setting.columns);
    if (table.storage !== 'CACHED' && table.storage !== 'TEXT') {
      fail('S1000', 'Only a CACHED or TEXT table can be clustered');
    }
    const index = table.indexes.find((each) =>
      columns.every((column, at) => column === each.columns[at]),
    );
    if (index) edit.set(table, 'clustered', index);
  },
};

export function setTable(edit: Edit, { table: name, setting }: SetTable): void {
  // The tables of large objects are always kept in memory, whichever type is asked for.
  if (name.schema === SYSTEM_LOBS && setting.kind === 'storage') {
    requireAdmin(edit.context);
    if (!findRelation(edit.context, name)) notFound(name.name, name);
    edit.log = [];
    return;
  }
  const table = relationToChange(edit.context, name);
  if (table.kind !== 'table') return fail('28000', `${name.name} is a view, not a table`, name);
  const set = TABLE_SETTINGS[setting.kind] as Setter<TableSetting> | undefined;
  if (!set) return fail('0A501', `This setting of a table (${setting.kind}) is not supported`);
  set(edit, table, setting);
}
