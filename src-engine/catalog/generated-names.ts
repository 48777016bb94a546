import type { Catalog } from './catalog.ts';

const SYSTEM_NAME = /^SYS_(?:IDX|PK|REF|CT|FK)_/;

/** Such names are left out of scripts, and made afresh when a script is loaded. */
export function isSystemName(name: string): boolean {
  return SYSTEM_NAME.test(name);
}

/** SYS_PK_10093 or F_10102: such a name may mean something else when the log is replayed. */
export function hasGeneratedName(text: string): boolean {
  return /_\d{5,}\b/.test(text);
}

/** Every generated name of a database ends in a number from this one series. */
export function nextSystemNumber(catalog: Catalog): number {
  return ++catalog.lastSystemNumber;
}

/** SYS_PK_10093 for the stem PK. */
export function nextSystemName(catalog: Catalog, stem: string): string {
  return `SYS_${stem}_${nextSystemNumber(catalog)}`;
}

/** Keeps later generated names clear of a written one that looks like them. */
export function avoidName(catalog: Catalog, name: string): void {
  const digits = /^SYS_(?:.*_)?(\d{1,9})$/.exec(name)?.[1];
  if (digits) catalog.lastSystemNumber = Math.max(catalog.lastSystemNumber, Number(digits));
}
