/** What the panes of tabs have in common. */
import { CircleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Answer } from '../host/use-answer.ts';
import { Placeholder, Spinner } from './controls.tsx';
import './panes.css';

export function PaneBar({ children }: { children: ReactNode }): ReactNode {
  return <div className="pane-bar">{children}</div>;
}

interface SegmentsProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly {
    readonly value: Value;
    readonly title: string;
    readonly icon?: LucideIcon;
  }[];
  readonly onChange: (value: Value) => void;
}

/** A few choices side by side. */
export function Segments<Value extends string>({
  label,
  value,
  options,
  onChange,
}: SegmentsProps<Value>): ReactNode {
  return (
    <div role="group" aria-label={label} className="segments">
      {options.map(({ value: each, title, icon: Icon }) => (
        <button
          key={each}
          type="button"
          aria-pressed={each === value}
          onClick={() => onChange(each)}
        >
          {Icon && <Icon />}
          {title}
        </button>
      ))}
    </div>
  );
}

export function Loading({ children }: { children?: ReactNode }): ReactNode {
  return (
    <div className="delayed stack">
      <Placeholder icon={<Spinner />}>{children}</Placeholder>
    </div>
  );
}

export function Failed({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div role="alert" className="stack failed">
      <Placeholder icon={<CircleAlert />} title={title}>
        {children}
      </Placeholder>
    </div>
  );
}

interface AnsweredProps<Value> {
  readonly answer: Answer<Value>;
  /** Such as `The plan`. */
  readonly subject: string;
  readonly children: (value: Value) => ReactNode;
}

/** The pane while an answer is awaited, when it has failed, and once it is there. */
export function Answered<Value>({
  answer: { value, error },
  subject,
  children,
}: AnsweredProps<Value>): ReactNode {
  if (error !== undefined) return <Failed title={`${subject} could not be read`}>{error}</Failed>;
  return value === undefined ? <Loading /> : children(value);
}
