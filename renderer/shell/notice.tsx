import { CircleCheck, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { Callout, IconButton } from '../controls/controls.tsx';
import { asFailure } from '../host/host.ts';

const NEWS_MILLISECONDS = 4000;

const useNotice = create(() => ({ message: '', news: '' }));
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

export function Notice(): ReactNode {
  const { message, news } = useNotice();
  const dismiss = <IconButton icon={X} label="Dismiss" onClick={clearNotice} />;
  return (
    <>
      {message && (
        <Callout banner action={dismiss}>
          {message}
        </Callout>
      )}
      <div role="status" aria-label="News" className="news">
        {news && (
          <p>
            <CircleCheck /> {news}
          </p>
        )}
      </div>
    </>
  );
}
