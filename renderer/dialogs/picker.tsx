import { type LucideIcon, Search } from 'lucide-react';
import { Dialog as Primitive } from 'radix-ui';
import { type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import { Placeholder } from '../controls/controls.tsx';
import { type Close, showDialog } from './dialogs.tsx';

const MOST_SHOWN = 200;

export interface Pick {
  readonly title: string;
  readonly icon?: LucideIcon;
  /** Shown dimmed after the title, and searched too. */
  readonly detail?: string;
  /** Shown at the right end. */
  readonly hint?: string;
  readonly action: () => Promise<unknown> | void;
}

/** Those that hold every word, with the closest titles first. */
export function matching(picks: readonly Pick[], search: string): Pick[] {
  const wanted = search.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const rank = ({ title }: Pick): number => {
    const text = title.toLowerCase();
    return text === wanted ? 0 : text.startsWith(wanted) ? 1 : text.includes(wanted) ? 2 : 3;
  };
  return picks
    .filter(({ title, detail = '' }) =>
      words.every((word) => `${title} ${detail}`.toLowerCase().includes(word)),
    )
    .sort((a, b) => rank(a) - rank(b));
}

interface PickerProps {
  readonly label: string;
  readonly placeholder: string;
  readonly picks: readonly Pick[];
}

function Picker({
  label,
  placeholder,
  picks,
  close,
}: PickerProps & { close: Close<Pick> }): ReactNode {
  const id = useId();
  const [search, setSearch] = useState('');
  const [index, setIndex] = useState(0);
  const shown = matching(picks, search).slice(0, MOST_SHOWN);

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (shown.length === 0 || event.nativeEvent.isComposing) return;
    if (step) setIndex((index + step + shown.length) % shown.length);
    else if (event.key === 'Enter') close(shown[index]);
    else return;
    event.preventDefault();
  }

  return (
    <Primitive.Root open onOpenChange={() => close(null)}>
      <Primitive.Portal>
        <Primitive.Overlay className="scrim" />
        <Primitive.Content
          className="dialog wide picker"
          aria-describedby={undefined}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <Primitive.Title hidden>{label}</Primitive.Title>
          <div className="inline">
            <Search />
            <input
              role="combobox"
              aria-label={label}
              aria-expanded
              aria-controls={id}
              aria-activedescendant={shown[index] && `${id}-${index}`}
              spellCheck={false}
              placeholder={placeholder}
              value={search}
              onKeyDown={onKeyDown}
              onChange={(event) => {
                setSearch(event.target.value);
                setIndex(0);
              }}
            />
          </div>
          <div id={id} role="listbox" aria-label="Matches" hidden={shown.length === 0}>
            {shown.map((pick, at) => (
              <div
                key={at}
                id={`${id}-${at}`}
                role="option"
                aria-label={pick.title}
                aria-selected={at === index}
                ref={at === index ? reveal : null}
                onPointerMove={() => setIndex(at)}
                onClick={() => close(pick)}
              >
                {pick.icon && <pick.icon />}
                <span className="clipped">{pick.title}</span>
                <span className="clipped spacer muted">{pick.detail}</span>
                <kbd>{pick.hint}</kbd>
              </div>
            ))}
          </div>
          {shown.length === 0 && <Placeholder>Nothing matches</Placeholder>}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

/** A list that is searched as the user types. The chosen action runs once the focus is back. */
export async function showPicker(props: PickerProps): Promise<void> {
  const pick = await showDialog<Pick>((close) => <Picker {...props} close={close} />);
  await new Promise((resolve) => setTimeout(resolve));
  await pick?.action();
}
