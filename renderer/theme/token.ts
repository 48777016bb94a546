/** The value of a variable of tokens.css, for code that cannot use CSS. */
export function token(name: string): string {
  const value = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
  // The build shortens #ffffff to #fff, which Monaco refuses.
  return /^#\w{3,4}$/.test(value) ? value.replaceAll(/\w/g, '$&$&') : value.replaceAll(/\s+/g, ' ');
}
