/** Moves the focus round the elements that are marked `data-pane`. */
export function focusNextPane(): void {
  const panes = [...document.querySelectorAll<HTMLElement>('[data-pane]')];
  const current = panes.findIndex((pane) => pane.contains(document.activeElement));
  const next = panes[(current + 1) % panes.length];
  (next.querySelector<HTMLElement>('textarea:not([aria-hidden])') ?? next).focus();
}
