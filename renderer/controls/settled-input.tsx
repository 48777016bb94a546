import { type ComponentProps, type ReactNode, useState } from 'react';
import { Input } from './controls.tsx';

/** Reports its text when the user leaves it or presses Enter, for a change that takes work. */
export function SettledInput({
  value,
  onChange,
  asTyped,
  ...props
}: ComponentProps<typeof Input> & {
  value: string;
  /** Reports the text with its outer spaces, and even if it is the same again. */
  asTyped?: boolean;
}): ReactNode {
  const [typed, setTyped] = useState<string>();
  function settle(): void {
    const text = asTyped ? typed : typed?.trim();
    if (text !== undefined && (asTyped || text !== value)) onChange(text);
    setTyped(undefined);
  }
  return (
    <Input
      {...props}
      value={typed ?? value}
      onChange={setTyped}
      onBlur={settle}
      onKeyDown={(event) => {
        if (event.key === 'Escape') setTyped(undefined);
        if (event.key !== 'Enter') return;
        event.preventDefault();
        settle();
      }}
    />
  );
}
