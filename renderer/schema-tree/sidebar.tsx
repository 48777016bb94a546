import { RefreshCw, Search, SlidersHorizontal, X } from 'lucide-react';
import { type ReactNode, useDeferredValue, useEffect, useMemo, useState } from 'react';
import { CommandIconButton, commandEntry } from '../commands/command-controls.tsx';
import { dialectOf } from '../connections/store.ts';
import { Callout, IconButton, Input, Placeholder, Spinner } from '../controls/controls.tsx';
import { Menu, type MenuEntry } from '../controls/menu.tsx';
import { shownSchemas, visibleNodes } from './nodes.ts';
import { SchemaTree } from './schema-tree.tsx';
import { schemaNames, systemTables } from './settings.ts';
import {
  loadForSearch,
  loadGrantees,
  loadSchema,
  nodeId,
  showOnlySchema,
  treeOf,
  useTrees,
} from './store.ts';
import './schema-tree.css';

function optionEntries(connectionId: string): MenuEntry[] {
  const { schemas, onlySchema } = treeOf(connectionId);
  const choice = (name?: string): MenuEntry => ({
    title: name ?? 'All schemas',
    checked: name === onlySchema,
    action: () => showOnlySchema(connectionId, name),
  });
  return [
    ...(['newTable', 'showDiagram', 'compareSchemas'] as const).map(commandEntry),
    'separator',
    {
      title: 'Schema',
      entries: [
        choice(),
        'separator',
        ...shownSchemas({ schemas }, systemTables.get()).map(({ name }) => choice(name)),
      ],
    },
    ...(['rowCounts', 'systemTables', 'schemaNames', 'tooltips', 'autoRefresh'] as const).map(
      commandEntry,
    ),
  ];
}

export function Sidebar({ connectionId }: { connectionId: string }): ReactNode {
  const tree = useTrees((trees) => treeOf(connectionId, trees));
  const [typed, setTyped] = useState('');
  const search = useDeferredValue(typed.trim().toLowerCase());
  const [showsSystem, showsSchemas] = [systemTables.use(), schemaNames.use()];
  const hasUsers = dialectOf(connectionId) !== 'sqlite';
  const nodes = useMemo(
    () => visibleNodes(tree, { search, showsSystem, showsSchemas, hasUsers }),
    [tree, search, showsSystem, showsSchemas, hasUsers],
  );

  const { schemas, onlySchema, parts } = tree;
  const isSearching = search !== '';
  useEffect(() => {
    for (const { name } of shownSchemas({ schemas, onlySchema }, showsSystem)) {
      if (isSearching && !parts[nodeId(name)]) void loadForSearch(connectionId, name);
      else if (!showsSchemas && !treeOf(connectionId).objects[nodeId(name)])
        void loadSchema(connectionId, name);
    }
  }, [connectionId, schemas, onlySchema, parts, isSearching, showsSystem, showsSchemas]);
  useEffect(() => void (isSearching && loadGrantees(connectionId)), [connectionId, isSearching]);

  return (
    <nav className="stack sidebar" aria-label="Database">
      <div className="tree-filter">
        <Search />
        <Input
          type="search"
          aria-label="Search the tree"
          placeholder="Search"
          value={typed}
          onChange={setTyped}
        />
        <CommandIconButton id="refreshTree" icon={RefreshCw} />
        <Menu
          trigger={<IconButton icon={SlidersHorizontal} label="Tree options" />}
          entries={() => optionEntries(connectionId)}
        />
      </div>
      {onlySchema !== undefined && (
        <div className="inline only-schema">
          <span className="clipped spacer">Only {onlySchema}</span>
          <IconButton
            icon={X}
            label="Show all schemas"
            onClick={() => void showOnlySchema(connectionId, undefined)}
          />
        </div>
      )}
      {nodes.length > 0 ? (
        <SchemaTree connectionId={connectionId} nodes={nodes} />
      ) : schemas.error ? (
        <Callout>The schema could not be read. {schemas.error}</Callout>
      ) : (
        <Placeholder icon={!schemas.value && <Spinner />}>
          {schemas.value && 'Nothing matches'}
        </Placeholder>
      )}
    </nav>
  );
}
