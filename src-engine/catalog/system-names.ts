export const INFORMATION_SCHEMA = 'INFORMATION_SCHEMA';
export const SYSTEM_LOBS = 'SYSTEM_LOBS';

export function isSystemSchema({ name }: { readonly name: string }): boolean {
  return name === INFORMATION_SCHEMA || name === SYSTEM_LOBS;
}
