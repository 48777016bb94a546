import { create } from 'zustand';
import type { Settings } from '../../electron/workbench/api.ts';
import { host } from '../host/host.ts';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

export const useTheme = create(() => ({
  choice: 'system' as Settings['theme'],
  dark: systemIsDark.matches,
}));

export function applyTheme(choice: Settings['theme']): void {
  const dark = choice === 'system' ? systemIsDark.matches : choice === 'dark';
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  useTheme.setState({ choice, dark });
}

export function chooseTheme(theme: Settings['theme']): Promise<void> {
  applyTheme(theme);
  return host.saveSettings({ theme });
}

systemIsDark.addEventListener('change', () => applyTheme(useTheme.getState().choice));
applyTheme('system');
