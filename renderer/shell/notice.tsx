import { CircleCheck, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { Button, Callout, IconButton, Spinner } from '../controls/controls.tsx';
import { asFailure } from '../host/host.ts';

const NEWS_MILLISECONDS = 4000;

interface Work {
  readonly text: string;
  readonly cancel?: () => void;
}

const useNotice = create(() => ({ message: '', news: '', works: [] as readonly Work[] }));
let newsTimer: ReturnType<typeof setTimeout> | undefined;

export function clearNotice(): void {
  useNotice.setState({ message: '' });
}

/** For work that has no pane of its own in which to show a failure. */
export function attempt(work: Promise<unknown> | void): void {
  work?.catch((reason: unknown) => useNotice.setState({ message: asFailure(reason).message }));
}

/** Says briefly that something went well, when nothing else on the screen shows it. */
export function announce(news: string): void {
  useNotice.setState({ news });
  clearTimeout(newsTimer);
  newsTimer = setTimeout(() => useNotice.setState({ news: '' }), NEWS_MILLISECONDS);
}

/** Says what is going on, until it ends. */
export async function whileBusy<Result>(
  text: string,
  work: () => Promise<Result>,
  cancel?: () => void,
): Promise<Result> {
  const entry = { text, cancel };
  useNotice.setState(({ works }) => ({ works: [...works, entry] }));
  try {
    return await work();
  } finally {
    useNotice.setState(({ works }) => ({ works: works.filter((each) => each !== entry) }));
  }
}

export function Notice(): ReactNode {
  const { message, news, works } = useNotice();
  const dismiss = <IconButton icon={X} label="Dismiss" onClick={clearNotice} />;
  return (
    <>
      {message && (
        <Callout banner action={dismiss}>
          {message}
        </Callout>
      )}
      <div role="status" aria-label="News" className="news">
        {works.map(({ text, cancel }, index) => (
          <p key={index} className="delayed">
            <Spinner /> {text}
            {cancel && <Button onClick={cancel}>Cancel</Button>}
          </p>
        ))}
        {news && (
          <p>
            <CircleCheck /> {news}
          </p>
        )}
      </div>
    </>
  );
}
