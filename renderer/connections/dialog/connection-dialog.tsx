import { CircleCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ConnectRequest, Draft, Keeping } from '../../../electron/workbench/api.ts';
import { Button, Checkbox, Field, Input, Select } from '../../controls/controls.tsx';
import { duration } from '../../controls/wording.ts';
import { type Close, Dialog, reveal, showDialog } from '../../dialogs/dialogs.tsx';
import { host } from '../../host/host.ts';
import { connectTo } from '../actions.tsx';
import { ColourChoice } from '../colours.tsx';
import { CredentialFields } from '../credentials-dialog.tsx';
import { describeObstacle, overcome } from '../obstacles.tsx';
import { listsChanged } from '../store.ts';
import { PlaceFields, SecurityFields } from './place-fields.tsx';
import { DIALECT_TITLES, PRESETS, type Preset, presetOf } from './presets.ts';

const KEEPINGS: readonly (readonly [Keeping, string])[] = [
  ['store', "In the system's secret store"],
  ['ask', 'Nowhere: ask each time'],
  ['file', 'In the RC file, as plain text'],
];

const BLANK: Omit<Draft, 'keeping'> = {
  name: '',
  url: '',
  user: 'SA',
  password: '',
  truststore: '',
  readOnly: false,
  colour: null,
};

/** The ending of a new file's path says which kind of database to make. */
function finished(draft: Draft, { extensions = [] }: Preset): Draft {
  const url = draft.url.trim();
  const isBare =
    extensions.length > 0 && !presetOf(url) && !extensions.some((each) => url.endsWith(`.${each}`));
  return { ...draft, url: draft.create && isBare ? `${url}.${extensions[0]}` : url };
}

/** What was reached, in a few words. Empty when the user gives up. */
async function test(draft: Draft): Promise<string> {
  let request: ConnectRequest | null = {
    target: { kind: 'draft', draft: { ...draft, create: false } },
  };
  let outcome = await host.testConnection(request);
  while (outcome.kind === 'withheld' || outcome.kind === 'stranger') {
    request = await overcome(outcome, request);
    if (!request) return '';
    outcome = await host.testConnection(request);
  }
  if (outcome.kind !== 'reached') throw new Error(describeObstacle(outcome));
  const { dialect, files, milliseconds } = outcome;
  const kind = [DIALECT_TITLES[dialect], files?.version].filter(Boolean).join(' ');
  const remark = files?.readOnly === 'snapshot' ? '. A program has it open now' : '';
  return `Reached ${kind} in ${duration(milliseconds)}${remark}`;
}

interface Props {
  readonly initial: Draft;
  readonly hasSecretStore: boolean;
  readonly close: Close<never>;
}

function ConnectionDialog({ initial, hasSecretStore, close }: Props): ReactNode {
  const [draft, setDraft] = useState(initial);
  const [preset, setPreset] = useState(presetOf(initial.url) ?? PRESETS[0]);
  const [reached, setReached] = useState('');
  const isNamed = draft.name.trim() !== '';
  const needsName = isNamed || initial.previous !== undefined;

  function change(parts: Partial<Draft>): void {
    setDraft((before) => ({ ...before, ...parts }));
    setReached('');
    // A pasted URL chooses its own type.
    const pasted = parts.url?.includes('//') && presetOf(parts.url);
    if (pasted) setPreset(pasted);
  }

  function choosePreset(title: string): void {
    const chosen = PRESETS.find((each) => each.title === title) ?? preset;
    setPreset(chosen);
    const user = draft.user === preset.user ? chosen.user : draft.user;
    change({ url: chosen.url, user, truststore: '', create: false });
  }

  async function save(): Promise<Draft> {
    await host.saveConnection(finished(draft, preset));
    listsChanged();
    const previous = draft.name.trim();
    change({ previous });
    return { ...draft, previous };
  }

  async function connect(): Promise<void> {
    const latest = finished(needsName ? await save() : draft, preset);
    if (await connectTo({ target: { kind: 'draft', draft: latest } })) close(null);
  }

  const fields = { preset, draft, change };
  return (
    <Dialog
      title={initial.previous === undefined ? 'New connection' : `Edit ${initial.previous}`}
      className="connection-dialog"
      action="Connect"
      onSubmit={connect}
      onDismiss={() => close(null)}
      others={(perform) => (
        <>
          <Button
            disabled={!draft.url || draft.create || /^jdbc:hsqldb:mem:/i.test(draft.url)}
            onClick={() => perform(async () => setReached(await test(draft)))}
          >
            Test
          </Button>
          <Button
            disabled={!isNamed || !draft.url}
            onClick={() => perform(() => save().then(() => close(null)))}
          >
            Save
          </Button>
        </>
      )}
    >
      <Field label="Type">
        <Select
          aria-label="Type"
          value={preset.title}
          options={PRESETS.map(({ title }) => title)}
          onChange={choosePreset}
        />
      </Field>
      <PlaceFields {...fields} />
      {preset.user !== '' && <CredentialFields value={draft} onChange={change} />}
      <div className="field">
        <span />
        <span className="connection-options">
          <Checkbox
            label="Read-only"
            value={draft.readOnly}
            onChange={(readOnly) => change({ readOnly })}
          />
          {preset.extensions && (
            <Checkbox
              label="Create if it doesn't exist"
              value={draft.create ?? false}
              onChange={(create) => change({ create })}
            />
          )}
        </span>
      </div>
      <SecurityFields key={preset.title} {...fields} />
      <hr />
      <div className="field-pair named">
        <Field label="Save as">
          <Input
            placeholder="Optional name"
            value={draft.name}
            onChange={(name) => change({ name })}
          />
        </Field>
        <ColourChoice value={draft.colour} onChange={(colour) => change({ colour })} />
      </div>
      {isNamed && preset.user !== '' && (
        <Field label="Keep secrets">
          <Select
            aria-label="Keep secrets"
            value={draft.keeping}
            options={KEEPINGS.slice(hasSecretStore ? 0 : 1)}
            onChange={(keeping) => change({ keeping })}
          />
        </Field>
      )}
      {reached && (
        <p role="status" className="inline reached" ref={reveal}>
          <CircleCheck /> {reached}
        </p>
      )}
    </Dialog>
  );
}

export async function showConnectionDialog(parts: Partial<Draft> = {}): Promise<void> {
  const { hasSecretStore } = await host.savedConnections().catch(() => ({ hasSecretStore: false }));
  const initial: Draft = { ...BLANK, keeping: hasSecretStore ? 'store' : 'ask', ...parts };
  await showDialog<never>((close) => <ConnectionDialog {...{ initial, hasSecretStore, close }} />);
}
