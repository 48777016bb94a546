import { create } from 'zustand';
import type { Settings } from '../../electron/workbench/api.ts';
import { host } from '../host/host.ts';

export const useSettings = create<Settings>(() => ({ theme: 'system', options: {} }));

export function changeSettings(change: Partial<Settings>): Promise<void> {
  useSettings.setState(change);
  return host.saveSettings(useSettings.getState());
}

export interface Setting<Value> {
  readonly get: () => Value;
  readonly set: (value: Value) => Promise<void>;
  /** A hook. */
  readonly use: () => Value;
}

/** A choice of the user's that is kept between launches. */
export function defineSetting<Value extends boolean | number | string>(
  name: string,
  initial: Value,
): Setting<Value> {
  const read = ({ options }: Settings): Value =>
    typeof options[name] === typeof initial ? (options[name] as Value) : initial;
  const useValue = (): Value => useSettings(read);
  return {
    get: () => read(useSettings.getState()),
    set: (value) =>
      changeSettings({ options: { ...useSettings.getState().options, [name]: value } }),
    use: useValue,
  };
}
