import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Draft } from '../../../electron/workbench/api.ts';
import { Button, Field, Input, Select } from '../../controls/controls.tsx';
import { chooseFile } from '../../dialogs/file-dialog.tsx';
import { attempt } from '../../shell/notice.tsx';
import {
  type Option,
  type Preset,
  SECRET_OPTIONS,
  SSH_OPTIONS,
  STORE_PASSWORD,
} from './presets.ts';
import { propertyOf, serverParts, withProperty, withServerParts } from './server-url.ts';

export interface FieldsProps {
  readonly preset: Preset;
  readonly draft: Draft;
  readonly change: (parts: Partial<Draft>) => void;
}

interface FileFieldProps {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly extensions?: readonly string[];
  readonly onChange: (path: string) => void;
}

function FileField({ label, extensions, ...input }: FileFieldProps): ReactNode {
  async function browse(): Promise<void> {
    const path = await chooseFile({ mode: 'open', title: 'Choose a file', extensions });
    if (path !== null) input.onChange(path);
  }
  return (
    <Field label={label}>
      <span className="inline">
        <Input aria-label={label} required={extensions !== undefined} {...input} />
        <Button onClick={() => attempt(browse())}>Browse…</Button>
      </span>
    </Field>
  );
}

/** Shows the URL's secrets as stars, and keeps them unless the user types over those. */
function UrlField({ draft: { url }, change }: FieldsProps): ReactNode {
  const secrets = SECRET_OPTIONS.filter(({ name }) => propertyOf(url, name));
  const shown = secrets.reduce((text, { name }) => withProperty(text, name, '***'), url);
  const restored = (typed: string): string =>
    secrets
      .filter(({ name }) => propertyOf(typed, name) === '***')
      .reduce((text, { name }) => withProperty(text, name, propertyOf(url, name)), typed);
  return (
    <Field label="URL">
      <Input
        required
        data-code
        value={shown}
        onChange={(typed) => change({ url: restored(typed) })}
      />
    </Field>
  );
}

/** Where the database is. */
export function PlaceFields(props: FieldsProps): ReactNode {
  const { preset, draft, change } = props;
  const { extensions, port } = preset;
  if (extensions) {
    const placeholder = `A ${extensions.map((each) => `.${each}`).join(' or ')} file`;
    return (
      <FileField
        label="File"
        {...{ extensions, placeholder }}
        value={draft.url}
        onChange={(url) => change({ url })}
      />
    );
  }
  if (port === undefined) return <UrlField {...props} />;
  const parts = serverParts(draft.url);
  const bound = (name: keyof typeof parts) => ({
    value: parts[name],
    onChange: (value: string) => change({ url: withServerParts(draft.url, { [name]: value }) }),
  });
  return (
    <>
      <div className="field-pair">
        <Field label="Host">
          <Input {...bound('host')} />
        </Field>
        <Field label="Port">
          <Input inputMode="numeric" placeholder={String(port)} {...bound('port')} />
        </Field>
      </div>
      <Field label="Database">
        <Input {...bound('database')} />
      </Field>
      <UrlField {...props} />
    </>
  );
}

function OptionField({ option, draft, change }: FieldsProps & { option: Option }): ReactNode {
  const { name, label, kind, placeholder, choices } = option;
  const value = propertyOf(draft.url, name);
  const onChange = (next: string): void => change({ url: withProperty(draft.url, name, next) });
  if (kind === 'file') return <FileField {...{ label, value, onChange }} />;
  const isListed = choices?.some(([choice]) => choice === value);
  return (
    <Field label={label}>
      {choices ? (
        <Select
          aria-label={label}
          options={isListed ? choices : [...choices, value]}
          {...{ value, onChange }}
        />
      ) : (
        <Input
          type={kind === 'secret' ? 'password' : 'text'}
          {...{ value, placeholder, onChange }}
        />
      )}
    </Field>
  );
}

function Fold({
  title,
  inUse,
  children,
}: {
  title: string;
  inUse: boolean;
  children: ReactNode;
}): ReactNode {
  const [startsOpen] = useState(inUse);
  return (
    <details className="fold" open={startsOpen}>
      <summary>
        <ChevronRight /> {title}
      </summary>
      <div>{children}</div>
    </details>
  );
}

export function SecurityFields(props: FieldsProps): ReactNode {
  const { preset, draft, change } = props;
  const fieldsOf = (options: readonly Option[]): ReactNode =>
    options.map((option) => <OptionField key={option.name} option={option} {...props} />);
  const usesAny = (options: readonly Option[]): boolean =>
    options.some(({ name }) => propertyOf(draft.url, name));
  return (
    <>
      {preset.tls && (
        <Fold title="TLS" inUse={draft.truststore !== '' || usesAny(preset.tls)}>
          {fieldsOf(preset.tls)}
          <FileField
            label="Trust store"
            placeholder="PEM, PKCS#12 or JKS"
            value={draft.truststore}
            onChange={(truststore) => change({ truststore })}
          />
          {/\.(p12|pfx)$/i.test(draft.truststore) && fieldsOf([STORE_PASSWORD])}
        </Fold>
      )}
      {preset.ssh && (
        <Fold title="SSH tunnel" inUse={usesAny(SSH_OPTIONS)}>
          {fieldsOf(SSH_OPTIONS)}
        </Fold>
      )}
    </>
  );
}
