import { CircleAlert, Info, LoaderCircle, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

type ButtonProps = ComponentProps<'button'>;

export function Button({
  look = '',
  ...props
}: ButtonProps & { look?: '' | 'primary' | 'quiet' | 'danger' }): ReactNode {
  return <button type="button" className={`button ${look}`} {...props} />;
}

export function IconButton({
  icon: Icon,
  label,
  ...props
}: ButtonProps & { icon: LucideIcon; label: string }): ReactNode {
  return (
    <button type="button" className="icon-button" aria-label={label} title={label} {...props}>
      <Icon />
    </button>
  );
}

type InputProps = Omit<ComponentProps<'input'>, 'onChange'> & { onChange: (text: string) => void };

export function Input({ onChange, ...props }: InputProps): ReactNode {
  return (
    <input
      className="input"
      spellCheck={false}
      autoComplete="off"
      data-first={props.autoFocus || undefined}
      {...props}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

export function Field({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <label className="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

export function Checkbox({
  label,
  value,
  disabled,
  onChange,
}: {
  label: string;
  value: boolean;
  disabled?: boolean;
  onChange: (value: boolean) => void;
}): ReactNode {
  return (
    <label className="inline checkbox">
      <input
        type="checkbox"
        checked={value}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      {label}
    </label>
  );
}

type SelectProps<Value> = Omit<ComponentProps<'select'>, 'onChange' | 'value'> & {
  readonly value: Value;
  /** Each a value, or a value and its words. */
  readonly options: readonly (Value | readonly [Value, string])[];
  readonly onChange: (value: Value) => void;
};

export function Select<Value extends string>({
  options,
  onChange,
  ...props
}: SelectProps<Value>): ReactNode {
  return (
    <select
      className="input"
      {...props}
      onChange={(event) => onChange(event.target.value as Value)}
    >
      {options
        .map((option) => (typeof option === 'string' ? [option, option] : option))
        .map(([value, words]) => (
          <option key={value} value={value}>
            {words}
          </option>
        ))}
    </select>
  );
}

export function Spinner(): ReactNode {
  return <LoaderCircle className="spinner" />;
}

interface CalloutProps {
  readonly tone?: 'danger' | 'warning' | 'note';
  /** Spans the top of a pane. */
  readonly banner?: boolean;
  readonly action?: ReactNode;
  readonly children: ReactNode;
}

/** Says what went wrong, at the place where it did. */
export function Callout({ tone = 'danger', banner, action, children }: CalloutProps): ReactNode {
  return (
    <div
      role={tone === 'note' ? 'note' : 'alert'}
      className={`callout ${tone} ${banner ? 'banner' : ''}`}
    >
      {tone === 'danger' ? <CircleAlert /> : tone === 'note' ? <Info /> : <TriangleAlert />}
      <div>{children}</div>
      {action}
    </div>
  );
}

/** Fills a pane that is empty or still loading. */
export function Placeholder({
  icon,
  title,
  children,
}: {
  icon?: ReactNode;
  title?: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="placeholder">
      {icon}
      {title && <strong>{title}</strong>}
      {children && <p>{children}</p>}
    </div>
  );
}
