import { type ComponentProps, type ReactNode, useState } from 'react';
import { Input } from '../controls/controls.tsx';

/** Reports its text when the user leaves it or presses Enter, for a change that takes work. */
export function SettledInput({
  value,
  onChange,
  ...props
}: ComponentProps<typeof Input> & { value: string }): ReactNode {
  const [typed, setTyped] = useState<string>();
  function settle(): void {
    if (typed !== undefined && typed.trim() !== value) onChange(typed.trim());
    setTyped(undefined);
  }
  return (
    <Input
      {...props}
      value={typed ?? value}
      onChange={setTyped}
      onBlur={settle}
      onKeyDown={(event) => {
        if (event.key !== 'Enter') return;
        event.preventDefault();
        settle();
      }}
    />
  );
}
