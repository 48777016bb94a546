import { type StoreApi, type UseBoundStore, create } from 'zustand';
import { useTabs } from './store.ts';

type Values<Value> = Readonly<Record<string, Value | undefined>>;

/** A store with a value for each tab, by its id. A value is never saved, and goes with its tab. */
export function tabValues<Value>(): UseBoundStore<StoreApi<Values<Value>>> {
  const store = create<Values<Value>>(() => ({}));
  useTabs.subscribe(({ tabs }) => {
    const all = Object.entries(store.getState());
    const kept = all.filter(([id]) => tabs.some((tab) => tab.id === id));
    if (kept.length < all.length) store.setState(Object.fromEntries(kept), true);
  });
  return store;
}
