import { create } from 'zustand';
import { useSettings } from '../settings/settings.ts';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

export const useTheme = create(() => ({ dark: systemIsDark.matches }));

function applyTheme(): void {
  const { theme } = useSettings.getState();
  const dark = theme === 'system' ? systemIsDark.matches : theme === 'dark';
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  if (dark !== useTheme.getState().dark) useTheme.setState({ dark });
}

systemIsDark.addEventListener('change', applyTheme);
useSettings.subscribe(applyTheme);
applyTheme();
