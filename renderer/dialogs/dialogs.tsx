import { Dialog as Primitive } from 'radix-ui';
import { Fragment, type ReactNode, useState } from 'react';
import { create } from 'zustand';
import { Button, Callout, Spinner } from '../controls/controls.tsx';
import { asFailure } from '../host/host.ts';
import './dialogs.css';

/** Closes a dialog with its answer, or with null when it is dismissed. */
export type Close<Answer> = (answer: Answer | null) => void;

const useDialogs = create(() => ({ open: [] as readonly { id: string; view: ReactNode }[] }));

/** Shows a dialog over those that are open, and gives its answer. */
export function showDialog<Answer>(
  render: (close: Close<Answer>) => ReactNode,
): Promise<Answer | null> {
  const id = crypto.randomUUID();
  const opener = document.activeElement;
  return new Promise((resolve) => {
    const view = render((answer) => {
      useDialogs.setState(({ open }) => ({ open: open.filter((dialog) => dialog.id !== id) }));
      setTimeout(() => opener instanceof HTMLElement && opener.focus());
      resolve(answer);
    });
    useDialogs.setState(({ open }) => ({ open: [...open, { id, view }] }));
  });
}

export function isDialogOpen(): boolean {
  return useDialogs.getState().open.length > 0;
}

export function Dialogs(): ReactNode {
  return useDialogs().open.map(({ id, view }) => <Fragment key={id}>{view}</Fragment>);
}

interface DialogProps {
  readonly title: string;
  /** The words on the main button. */
  readonly action: string;
  readonly wide?: boolean;
  readonly dismissal?: string;
  readonly children: ReactNode;
  /** A failure is shown in the dialog, which stays open. */
  readonly onSubmit: () => Promise<unknown> | void;
  readonly onDismiss: () => void;
}

export function Dialog({
  title,
  action,
  wide,
  dismissal = 'Cancel',
  children,
  onSubmit,
  onDismiss,
}: DialogProps): ReactNode {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState('');

  async function submit(): Promise<void> {
    if (busy) return;
    setBusy(true);
    setError('');
    try {
      await onSubmit();
    } catch (reason) {
      setError(asFailure(reason).message);
    }
    setBusy(false);
  }

  return (
    <Primitive.Root open onOpenChange={onDismiss}>
      <Primitive.Portal>
        <Primitive.Overlay className="scrim" />
        <Primitive.Content
          asChild
          aria-describedby={undefined}
          onInteractOutside={(event) => event.preventDefault()}
        >
          <form
            className={`dialog ${wide ? 'wide' : ''}`}
            onSubmit={(event) => {
              event.preventDefault();
              void submit();
            }}
          >
            <Primitive.Title className="clipped">{title}</Primitive.Title>
            {children}
            {error && <Callout>{error}</Callout>}
            <footer>
              <Button onClick={onDismiss}>{dismissal}</Button>
              <Button look="primary" type="submit">
                {busy && <Spinner />}
                {action}
              </Button>
            </footer>
          </form>
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

export async function askToConfirm(
  title: string,
  text: ReactNode,
  action: string,
): Promise<boolean> {
  const answer = await showDialog<true>((close) => (
    <Dialog
      title={title}
      action={action}
      onSubmit={() => close(true)}
      onDismiss={() => close(null)}
    >
      <p className="muted">{text}</p>
    </Dialog>
  ));
  return answer === true;
}
