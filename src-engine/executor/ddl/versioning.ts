import type { Table } from '../../catalog/objects.ts';
import { fail } from '../../types/errors.ts';
import type { Edit } from './edit.ts';
import { emptyData } from './reshaping.ts';

export function addVersioning(edit: Edit, table: Table): void {
  if (!table.systemPeriod) fail('42518', 'System versioning needs a PERIOD FOR SYSTEM_TIME');
  if (table.history) fail('42518', `The table ${table.name} is system-versioned already`);
  edit.set(table, 'history', emptyData(edit.context, table, 'history'));
}

/** The past rows are lost. */
export function dropVersioning(edit: Edit, table: Table): void {
  const history = table.history ?? fail('42518', `The table ${table.name} is not system-versioned`);
  const user = [...edit.dependencies.outsideUsesOf(table)].find(({ user: each }) =>
    /\bSYSTEM_TIME\b/i.test(
      each.kind === 'view' ? each.query.text : 'body' in each ? each.body.text : '',
    ),
  )?.user;
  if (user) fail('42502', `${user.name} reads the past rows of ${table.name}`);
  edit.set(table, 'history', undefined);
  edit.onSuccess(() => history.store.release?.());
}
