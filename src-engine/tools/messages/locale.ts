/** The user's locale, such as `de_AT.UTF-8` or `de-AT`. */
export function defaultLocale(): string {
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  const named = LC_ALL || LC_MESSAGES || LANG;
  if (named) return named;
  // Intl is slow to start, and on Linux it knows no more than the variables do.
  return process.platform === 'linux' ? 'en' : new Intl.DateTimeFormat().resolvedOptions().locale;
}

/** The endings of a locale's files, the most exact first: `_de_AT`, `_de`. */
export function localeSuffixes(locale: string): string[] {
  const [language, country, ...variants] = /^[\w-]*/.exec(locale)?.[0].split(/[_-]/) ?? [];
  const parts = [language?.toLowerCase(), country?.toUpperCase(), ...variants].filter(Boolean);
  return parts.map((_, dropped) => `_${parts.slice(0, parts.length - dropped).join('_')}`);
}
