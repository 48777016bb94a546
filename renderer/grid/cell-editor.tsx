import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import type { Place } from './navigation.ts';

interface Props {
  readonly label: string;
  readonly text: string;
  /** It holds what was just typed, and not the cell's value. */
  readonly isTyped: boolean;
  /** `text` is null when nothing is to change, and `step` is absent when the focus has gone elsewhere. */
  readonly onDone: (text: string | null, step?: Place) => void;
}

export function CellEditor({ label, text, isTyped, onDone }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const latest = useRef({ typed: isTyped ? text : null, isDone: false, onDone });
  useEffect(() => void (latest.current.onDone = onDone));

  function finish(keeps: boolean, step?: Place): void {
    if (latest.current.isDone) return;
    latest.current.isDone = true;
    latest.current.onDone(keeps ? latest.current.typed : null, step);
  }

  useEffect(() => {
    input.current?.focus({ preventScroll: true });
    if (!isTyped) input.current?.select();
    // Scrolling the cell out of view keeps what was typed.
    return () => finish(true);
  }, [isTyped]);

  function onKeyDown(event: KeyboardEvent): void {
    event.stopPropagation();
    const onward = event.shiftKey ? -1 : 1;
    const steps: Record<string, Place | undefined> = {
      Enter: { row: onward, column: 0 },
      Tab: { row: 0, column: onward },
      ArrowDown: { row: 1, column: 0 },
      ArrowUp: { row: -1, column: 0 },
      Escape: { row: 0, column: 0 },
    };
    if (!steps[event.key] || event.nativeEvent.isComposing) return;
    event.preventDefault();
    finish(event.key !== 'Escape', steps[event.key]);
  }

  return (
    <input
      ref={input}
      className="cell-editor"
      aria-label={label}
      spellCheck={false}
      autoComplete="off"
      defaultValue={text}
      onChange={({ target }) => (latest.current.typed = target.value)}
      onKeyDown={onKeyDown}
      onBlur={() => document.hasFocus() && finish(true)}
    />
  );
}
