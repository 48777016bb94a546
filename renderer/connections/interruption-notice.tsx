import { X } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import { Button, Callout, IconButton } from '../controls/controls.tsx';
import { host } from '../host/host.ts';
import { useAnswer } from '../host/use-answer.ts';
import { attempt } from '../shell/notice.tsx';
import { connectTo } from './actions.tsx';
import { listsChanged, useListsVersion } from './store.ts';

async function forget(): Promise<void> {
  await host.forgetInterrupted();
  listsChanged();
}

/** Nothing is opened unasked, because a database may have been the cause. */
export function InterruptionNotice(): ReactNode {
  const { value = [] } = useAnswer(
    useCallback(() => host.interruptedConnections(), []),
    useListsVersion(),
  );
  if (value.length === 0) return null;

  async function reopen(): Promise<void> {
    const failures: unknown[] = [];
    for (const { target, readOnly } of value) {
      await connectTo({ target, readOnly }).catch((reason: unknown) => failures.push(reason));
    }
    await forget();
    if (failures.length > 0) throw failures[0];
  }

  const actions = (
    <>
      <Button onClick={() => attempt(reopen())}>Reopen</Button>
      <IconButton icon={X} label="Dismiss" onClick={() => attempt(forget())} />
    </>
  );
  const names = new Intl.ListFormat('en-GB').format(value.map(({ name }) => name));
  return (
    <Callout tone="note" action={actions}>
      HyperDesk stopped with {names} open. Your tabs are kept.
    </Callout>
  );
}
