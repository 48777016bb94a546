import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { Callout, IconButton } from '../controls/controls.tsx';
import { asFailure } from '../host/host.ts';

const useNotice = create(() => ({ message: '' }));

export function clearNotice(): void {
  useNotice.setState({ message: '' });
}

/** For work that has no pane of its own in which to show a failure. */
export function attempt(work: Promise<unknown> | void): void {
  work?.catch((reason: unknown) => useNotice.setState({ message: asFailure(reason).message }));
}

export function Notice(): ReactNode {
  const { message } = useNotice();
  const dismiss = <IconButton icon={X} label="Dismiss" onClick={clearNotice} />;
  return (
    message && (
      <Callout banner action={dismiss}>
        {message}
      </Callout>
    )
  );
}
