import type { Dialect } from '../../../../src-engine/drivers/dialect.ts';
import { type TableChange, columnNamed } from '../../../../src-engine/drivers/dialects/ddl.ts';
import type { TableDefinition } from '../../../../src-engine/drivers/introspection.ts';
import type { Difference } from '../tasks/structure-api.ts';

type Detail = Difference['details'][number];

export function describeChange(
  { ddl }: Dialect,
  present: TableDefinition,
  change: TableChange,
): Detail {
  const added = (text: string): Detail => ({ change: 'added', text });
  switch (change.kind) {
    case 'add-column':
      return added(ddl.column(change.column));
    case 'alter-column': {
      const [from, to] = [columnNamed(present, change.name), change.column].map((column) =>
        ddl.column(column),
      );
      return {
        change: 'changed',
        text: from === to ? `the comment of ${change.name}` : `${from} → ${to}`,
      };
    }
    case 'add-key':
      return added(`${change.key.kind} key (${change.key.columns.join(', ')})`);
    case 'add-foreign-key':
      return added(
        `foreign key (${change.foreignKey.columns.join(', ')}) to ${change.foreignKey.target.name}`,
      );
    case 'add-check':
      return added(`check ${change.check.condition}`);
    case 'add-index':
      return added(`index ${change.index.name} (${change.index.columns.join(', ')})`);
    case 'drop-column':
    case 'drop-constraint':
    case 'drop-index':
      return { change: 'removed', text: `${change.kind.slice('drop-'.length)} ${change.name}` };
    case 'comment':
    case 'rename':
      return { change: 'changed', text: `the ${change.kind === 'rename' ? 'name' : 'comment'}` };
  }
}
