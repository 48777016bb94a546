const isMac = /Mac/.test(navigator.userAgent);
const MAC_SYMBOLS: Readonly<Record<string, string>> = {
  Mod: '⌘',
  Shift: '⇧',
  Alt: '⌥',
  Enter: '↩',
};

/** A shortcut is written as `Mod+Shift+Enter`, where Mod is Cmd on macOS and Ctrl elsewhere. */
export function isPressed(shortcut: string, event: KeyboardEvent): boolean {
  const parts = shortcut.split('+');
  // With Alt, or in a non-Latin layout, a letter's key gives another character.
  const key = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace(/^Key/, '');
  return (
    key.toLowerCase() === parts.at(-1)?.toLowerCase() &&
    (isMac ? event.metaKey : event.ctrlKey) === parts.includes('Mod') &&
    event.shiftKey === parts.includes('Shift') &&
    event.altKey === parts.includes('Alt')
  );
}

export function describeShortcut(shortcut: string): string {
  if (!isMac) return shortcut.replace('Mod', 'Ctrl');
  return shortcut
    .split('+')
    .map((part) => MAC_SYMBOLS[part] ?? part)
    .join('');
}
