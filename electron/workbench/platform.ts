import type { FileChoice, MenuItem } from './api.ts';

/** What the desktop does natively. A browser has none of it, and the renderer draws its own. */
export interface Platform {
  chooseFile(folder: string, choice: FileChoice): Promise<string | null>;
  setMenu(items: readonly MenuItem[], choose: (id: string) => void): void;
  setTheme(theme: 'system' | 'light' | 'dark'): void;
}

export const BROWSER_PLATFORM: Platform = {
  chooseFile: () => Promise.reject(new Error('A browser has no dialog for the files of its host')),
  setMenu() {},
  setTheme() {},
};
