/** The tabs that show a database's structure, with their states. Their views load when first shown. */
import type { ObjectName } from '../../electron/workbench/api.ts';
import type { DesignRequest } from '../../electron/workbench/worker/tasks/structure-api.ts';
import { dialectOf } from '../connections/store.ts';
import { addTab, changeState, openTab } from '../tabs/store.ts';

export interface DiagramState {
  readonly schema: string;
  readonly keysOnly?: boolean;
  /** Where the user has dragged tables to. */
  readonly places?: Readonly<Record<string, { x: number; y: number }>>;
}

export interface AccessState {
  readonly grantee?: string;
}

export interface ComparisonState {
  /** Of the tab's own connection. The script changes this one. */
  readonly schema: string;
  /** A connection is remembered by its address, since its id lasts one launch only. */
  readonly wanted?: { readonly address: string; readonly schema: string };
}

export function openDefinition(
  connectionId: string,
  { kind, schema, name, specificName, table }: ObjectName,
): void {
  const state: ObjectName = { kind, schema, name, specificName, table };
  openTab(
    connectionId,
    { kind: 'definition', title: name, state },
    (tab) => JSON.stringify(tab.state) === JSON.stringify(state),
  );
}

export function openNewTable(connectionId: string, schema: string): void {
  const name = dialectOf(connectionId) === 'hsqldb' ? 'ID' : 'id';
  const state: DesignRequest = {
    schema,
    base: null,
    design: {
      name: '',
      columns: [
        {
          id: 'new key',
          name,
          type: 'INTEGER',
          nullable: false,
          defaultValue: null,
          generated: 'identity',
        },
      ],
      keys: [{ name: '', kind: 'primary', columns: ['new key'] }],
      foreignKeys: [],
      indexes: [],
      checks: [],
    },
  };
  addTab(connectionId, { kind: 'designer', title: 'New table', state });
}

export function openDiagram(connectionId: string, schema: string): void {
  openTab<DiagramState>(connectionId, { kind: 'diagram', title: schema, state: { schema } });
}

export function openAccess(connectionId: string, grantee?: string): void {
  const tab = openTab<AccessState>(connectionId, {
    kind: 'access',
    title: 'Users and roles',
    state: {},
  });
  if (grantee !== undefined) changeState(tab, { grantee });
}

export function openProperties(connectionId: string): void {
  openTab(connectionId, { kind: 'properties', title: 'Properties', state: {} });
}

export function openComparison(connectionId: string, schema: string): void {
  changeState(
    openTab<ComparisonState>(connectionId, {
      kind: 'comparison',
      title: 'Compare',
      state: { schema },
    }),
    { schema },
  );
}
