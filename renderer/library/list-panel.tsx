import { Ellipsis, type LucideIcon, Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Callout, IconButton, Input, Placeholder, Spinner } from '../controls/controls.tsx';
import { Menu, type MenuEntry, showContextMenu } from '../controls/menu.tsx';
import type { Answer } from '../host/use-answer.ts';
import './library.css';

const MOST_SHOWN = 200;

export interface Item {
  readonly title?: string;
  readonly sql: string;
  readonly note?: ReactNode;
  readonly open: () => void;
  readonly entries: readonly MenuEntry[];
}

interface Props {
  readonly label: string;
  readonly searchLabel: string;
  readonly answer: Answer<readonly Item[]>;
  readonly empty: { readonly icon: LucideIcon; readonly title: string; readonly text: string };
  readonly action?: ReactNode;
}

/** A list of pieces of SQL, which can be searched. */
export function ListPanel({
  label,
  searchLabel,
  answer: { value, error },
  empty,
  action,
}: Props): ReactNode {
  const [search, setSearch] = useState('');
  const words = search.toLowerCase().split(/\s+/);
  const items = (value ?? []).filter(({ title = '', sql }) => {
    const text = `${title} ${sql}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
  return (
    <section className="stack library" aria-label={label}>
      <div className="library-search">
        <Search />
        <Input
          type="search"
          aria-label={searchLabel}
          placeholder={searchLabel}
          value={search}
          onChange={setSearch}
        />
        {action}
      </div>
      {error && <Callout>{error}</Callout>}
      {!value && !error && <Placeholder icon={<Spinner />} />}
      {value?.length === 0 && (
        <Placeholder icon={<empty.icon />} title={empty.title}>
          {empty.text}
        </Placeholder>
      )}
      {!!value?.length && items.length === 0 && <Placeholder>Nothing matches</Placeholder>}
      <ul>
        {items.slice(0, MOST_SHOWN).map(({ title, sql, note, open, entries }) => (
          <li key={title ?? sql} onContextMenu={(event) => showContextMenu(event, entries)}>
            <button type="button" title={sql.slice(0, 1000)} onClick={open}>
              {title && <strong className="clipped">{title}</strong>}
              <code>{sql.slice(0, 200)}</code>
              {note && <small>{note}</small>}
            </button>
            <Menu trigger={<IconButton icon={Ellipsis} label="More" />} entries={() => entries} />
          </li>
        ))}
      </ul>
    </section>
  );
}
