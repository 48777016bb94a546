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
  readonly className?: string;
  /** The main button destroys something. */
  readonly danger?: boolean;
  /** Enter then agrees. */
  readonly focusesAction?: boolean;
  /** Null leaves the button out. */
  readonly dismissal?: string | null;
  /** Further buttons, on the left. `perform` shows the progress and the failure of their work. */
  readonly others?: (perform: (work: () => Promise<unknown>) => void) => ReactNode;
  readonly children: ReactNode;
  /** A failure is shown in the dialog, which stays open. */
  readonly onSubmit: () => Promise<unknown> | void;
  readonly onDismiss: () => void;
}

/** A `ref` for news at the end of a dialog that may be scrolled. */
export function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'center' });
}

/** A dialog underneath takes the focus back from a field with `autoFocus`. */
function focusFirst(event: Event): void {
  const field = (event.target as HTMLElement).querySelector<HTMLElement>('[data-first]');
  if (!field) return;
  event.preventDefault();
  field.focus();
}

export function Dialog({
  title,
  action,
  wide,
  className = '',
  danger,
  others,
  focusesAction,
  dismissal = 'Cancel',
  children,
  onSubmit,
  onDismiss,
}: DialogProps): ReactNode {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState('');

  async function perform(work: DialogProps['onSubmit']): Promise<void> {
    if (busy) return;
    setBusy(true);
    setError('');
    try {
      await work();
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
          onOpenAutoFocus={focusFirst}
          onInteractOutside={(event) => event.preventDefault()}
        >
          <form
            className={`dialog ${wide ? 'wide' : ''} ${className}`}
            onSubmit={(event) => {
              event.preventDefault();
              event.stopPropagation();
              void perform(onSubmit);
            }}
          >
            <Primitive.Title className="clipped">{title}</Primitive.Title>
            {children}
            {error && (
              <div ref={reveal}>
                <Callout>{error}</Callout>
              </div>
            )}
            <footer>
              {others?.((work) => void perform(work))}
              <span className="spacer" />
              {dismissal && <Button onClick={onDismiss}>{dismissal}</Button>}
              <Button look={danger ? 'danger' : 'primary'} type="submit" autoFocus={focusesAction}>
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

/** The first choice is the main one. */
export function askToChoose<const Choice extends string>(
  title: string,
  text: ReactNode,
  [main, ...others]: readonly Choice[],
  look?: 'danger',
): Promise<Choice | null> {
  return showDialog<Choice>((close) => (
    <Dialog
      title={title}
      action={main}
      danger={look === 'danger'}
      focusesAction={look !== 'danger'}
      others={() =>
        others.map((choice) => (
          <Button key={choice} onClick={() => close(choice)}>
            {choice}
          </Button>
        ))
      }
      onSubmit={() => close(main)}
      onDismiss={() => close(null)}
    >
      <p className="muted question">{text}</p>
    </Dialog>
  ));
}

export async function askToConfirm(
  title: string,
  text: ReactNode,
  action: string,
  look?: 'danger',
): Promise<boolean> {
  return (await askToChoose(title, text, [action], look)) !== null;
}
