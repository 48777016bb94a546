import { type ReactNode, useState } from 'react';
import { TABLE_ACTIONS } from '../../src-engine/syntax/tree/access.ts';
import type { Grantee } from '../../electron/workbench/api.ts';
import type { AccessChange } from '../../electron/workbench/worker/tasks/structure-api.ts';
import { settleTransaction } from '../connections/actions.tsx';
import { dialectOf } from '../connections/store.ts';
import { Checkbox, Field, Input, Select } from '../controls/controls.tsx';
import { type Close, Dialog, showDialog } from '../dialogs/dialogs.tsx';
import { inWorker } from '../host/tasks.ts';
import { useTask } from '../host/use-task.ts';
import { homeSchema, refreshTree, treeOf } from '../schema-tree/store.ts';
import { SqlText } from '../sql-text/sql-text.tsx';
import { confirmStatement } from '../structure/defining.tsx';

const TABLE_PRIVILEGES = [...TABLE_ACTIONS, 'ALL PRIVILEGES'];
const KINDS: Readonly<Record<string, RegExp | undefined>> = {
  EXECUTE: /function|procedure/,
  USAGE: /sequence|type|domain/,
};

interface Props {
  readonly connectionId: string;
  readonly close: Close<never>;
}

async function apply(connectionId: string, change: AccessChange): Promise<void> {
  await inWorker(connectionId, 'changeAccess', change);
  void refreshTree(connectionId);
}

/** `change` is null while the form lacks something. */
function ChangeDialog({
  connectionId,
  close,
  title,
  action,
  change,
  children,
}: Props & {
  title: string;
  action: string;
  change: AccessChange | null;
  children: ReactNode;
}): ReactNode {
  const { value: sql } = useTask(
    connectionId,
    'accessStatement',
    change && ('password' in change ? { ...change, password: '' } : change),
  );
  async function submit(): Promise<void> {
    if (!change) throw new Error('Fill in the form first.');
    await apply(connectionId, change);
    close(null);
  }
  return (
    <Dialog title={title} action={action} onSubmit={submit} onDismiss={() => close(null)}>
      {children}
      {change && sql && (
        <SqlText className="well" connectionId={connectionId} sql={sql} label="Statement" />
      )}
    </Dialog>
  );
}

function PasswordField({
  value,
  onChange,
}: {
  value: string;
  onChange: (text: string) => void;
}): ReactNode {
  return (
    <Field label="Password">
      <Input type="password" autoComplete="new-password" value={value} onChange={onChange} />
    </Field>
  );
}

function GranteeDialog({ kind, ...props }: Props & { kind: Grantee['kind'] }): ReactNode {
  const [name, setName] = useState('');
  const [password, setPassword] = useState('');
  const change: AccessChange =
    kind === 'user' ? { kind: 'create-user', name, password } : { kind: 'create-role', name };
  return (
    <ChangeDialog
      {...props}
      title={`New ${kind}`}
      action="Create"
      change={name.trim() ? change : null}
    >
      <Field label="Name">
        <Input required value={name} onChange={setName} />
      </Field>
      {kind === 'user' && <PasswordField value={password} onChange={setPassword} />}
    </ChangeDialog>
  );
}

function PasswordDialog({ name, ...props }: Props & { name: string }): ReactNode {
  const [password, setPassword] = useState('');
  return (
    <ChangeDialog
      {...props}
      title={`Change the password of ${name}`}
      action="Change"
      change={{ kind: 'set-password', name, password }}
    >
      <PasswordField value={password} onChange={setPassword} />
    </ChangeDialog>
  );
}

function GrantDialog({
  name,
  roles,
  ...props
}: Props & { name: string; roles: readonly string[] }): ReactNode {
  const { connectionId } = props;
  const isMysql = dialectOf(connectionId) === 'mysql';
  const [privilege, setPrivilege] = useState('SELECT');
  const [schema, setSchema] = useState(homeSchema(connectionId));
  const [chosen, setChosen] = useState('');
  const [grantable, setGrantable] = useState(false);
  const tables = useTask(connectionId, 'tables', { schema }).value ?? [];
  const objects = useTask(connectionId, 'objects', { schema }).value ?? [];
  const isRole = privilege === 'ROLE';
  const kinds = KINDS[privilege];
  const named = kinds ? objects.filter(({ kind }) => kinds.test(kind)) : tables;
  const choices = isRole
    ? roles
    : [...new Set([...(isMysql ? ['*'] : []), ...named.map((each) => each.name)])];
  const choice = choices.includes(chosen) ? chosen : choices.at(0);
  const object = isRole ? choice : choice && `${schema}.${choice}`;
  return (
    <ChangeDialog
      {...props}
      title={`Grant to ${name}`}
      action="Grant"
      change={object ? { kind: 'grant', name, privilege, object, grantable } : null}
    >
      <Field label="Right">
        <Select
          value={privilege}
          options={[
            ...TABLE_PRIVILEGES,
            ...(isMysql ? [] : Object.keys(KINDS)),
            ...(roles.length > 0 ? [['ROLE', 'A role'] as const] : []),
          ]}
          onChange={setPrivilege}
        />
      </Field>
      {!isRole && (
        <Field label="Schema">
          <Select
            value={schema}
            options={treeOf(connectionId).schemas.value?.map((each) => each.name) ?? []}
            onChange={setSchema}
          />
        </Field>
      )}
      <Field label={isRole ? 'Role' : 'Object'}>
        <Select
          value={choice ?? ''}
          options={choices.length > 0 ? choices : [['', 'There is none']]}
          onChange={setChosen}
        />
      </Field>
      <div className="field">
        <span />
        <Checkbox label="May grant it to others" value={grantable} onChange={setGrantable} />
      </div>
    </ChangeDialog>
  );
}

async function show(connectionId: string, render: (props: Props) => ReactNode): Promise<void> {
  if (await settleTransaction(connectionId))
    await showDialog<never>((close) => render({ connectionId, close }));
}

export function createGrantee(connectionId: string, kind: Grantee['kind']): Promise<void> {
  return show(connectionId, (props) => <GranteeDialog {...props} kind={kind} />);
}

export function changePassword(connectionId: string, name: string): Promise<void> {
  return show(connectionId, (props) => <PasswordDialog {...props} name={name} />);
}

export function grantTo(
  connectionId: string,
  name: string,
  roles: readonly string[],
): Promise<void> {
  return show(connectionId, (props) => <GrantDialog {...props} name={name} roles={roles} />);
}

/** For dropping and revoking. */
export async function takeAway(
  connectionId: string,
  action: string,
  subject: string,
  change: AccessChange,
): Promise<void> {
  await confirmStatement(connectionId, {
    title: `${action} ${subject}?`,
    action,
    sql: await inWorker(connectionId, 'accessStatement', change),
    warning: 'This takes effect at once.',
    work: () => apply(connectionId, change),
  });
}
