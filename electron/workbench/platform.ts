import type { FileChoice, MenuItem } from './api.ts';

/** Encrypts with a key that the system keeps for the user. */
export interface SecretStore {
  seal(text: string): Promise<string>;
  open(sealed: string): Promise<string>;
}

/** What the desktop does natively. A browser has none of it, and the renderer draws its own. */
export interface Platform {
  chooseFile(folder: string, choice: FileChoice): Promise<string | null>;
  setMenu(items: readonly MenuItem[], choose: (id: string) => void): void;
  setTheme(theme: 'system' | 'light' | 'dark'): void;
  /** Null where the system has none. */
  secretStore(): Promise<SecretStore | null>;
}

export const BROWSER_PLATFORM: Platform = {
  chooseFile: () => Promise.reject(new Error('A browser has no dialog for the files of its host')),
  setMenu() {},
  setTheme() {},
  secretStore: async () => null,
};
