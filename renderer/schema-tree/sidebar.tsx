import { RefreshCw, Search } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { CommandIconButton } from '../commands/command-controls.tsx';
import { Callout, Input, Placeholder, Spinner } from '../controls/controls.tsx';
import { visibleNodes } from './nodes.ts';
import { SchemaTree } from './schema-tree.tsx';
import { EMPTY_TREE, useTrees } from './store.ts';
import './schema-tree.css';

export function Sidebar({ connectionId }: { connectionId: string }): ReactNode {
  const tree = useTrees((trees) => trees[connectionId] ?? EMPTY_TREE);
  const [filter, setFilter] = useState('');
  const nodes = useMemo(() => visibleNodes(tree, filter), [tree, filter]);
  const { value, error } = tree.schemas;
  return (
    <nav className="stack sidebar" aria-label="Database">
      <div className="tree-filter">
        <Search />
        <Input
          type="search"
          aria-label="Filter tables"
          placeholder="Filter tables"
          value={filter}
          onChange={setFilter}
        />
        <CommandIconButton id="refreshTree" icon={RefreshCw} />
      </div>
      {nodes.length > 0 ? (
        <SchemaTree connectionId={connectionId} nodes={nodes} />
      ) : error ? (
        <Callout>The schema could not be read. {error}</Callout>
      ) : (
        <Placeholder icon={!value && <Spinner />}>{value && 'No table matches'}</Placeholder>
      )}
    </nav>
  );
}
