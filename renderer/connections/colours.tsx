import type { CSSProperties, ReactNode } from 'react';
import type { Colour } from '../../electron/workbench/api.ts';

export const COLOURS: readonly (readonly [Colour | null, string])[] = [
  [null, 'No colour'],
  ['red', 'Red'],
  ['orange', 'Orange'],
  ['yellow', 'Yellow'],
  ['green', 'Green'],
  ['blue', 'Blue'],
  ['purple', 'Purple'],
];

/** Sets `--tint`, for the element and all inside it. */
export function tinted(colour: Colour | null | undefined): CSSProperties | undefined {
  return colour ? ({ '--tint': `var(--tint-${colour})` } as CSSProperties) : undefined;
}

export function ColourChoice({
  value,
  onChange,
}: {
  value: Colour | null;
  onChange: (colour: Colour | null) => void;
}): ReactNode {
  return (
    <span role="radiogroup" aria-label="Colour" className="colour-choice">
      {COLOURS.map(([colour, title]) => (
        <input
          key={title}
          type="radio"
          name="colour"
          title={title}
          aria-label={title}
          style={tinted(colour)}
          checked={colour === value}
          onChange={() => onChange(colour)}
        />
      ))}
    </span>
  );
}
