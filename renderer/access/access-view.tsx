import { KeyRound, Plus, Trash2, User, UserPlus, Users, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Grant, Grantee } from '../../electron/workbench/api.ts';
import { connectionOf } from '../connections/store.ts';
import { Button, IconButton, Placeholder } from '../controls/controls.tsx';
import { Answered, PaneBar } from '../controls/panes.tsx';
import { useTask } from '../host/use-task.ts';
import { useVersion } from '../schema-tree/versions.ts';
import { attempt } from '../shell/notice.tsx';
import type { AccessState } from '../structure/opening.ts';
import { type Tab, changeState } from '../tabs/store.ts';
import { changePassword, createGrantee, grantTo, takeAway } from './access-dialogs.tsx';
import './access.css';

interface Props {
  readonly connectionId: string;
  readonly isLocked: boolean;
}

function Grants({
  connectionId,
  isLocked,
  grants,
}: Props & { grants: readonly Grant[] }): ReactNode {
  if (grants.length === 0)
    return (
      <Placeholder title="No rights of its own">
        It has what PUBLIC has, and what it owns.
      </Placeholder>
    );
  const objects = new Map<string, Grant[]>();
  for (const grant of grants) {
    const name = grant.privilege === 'ROLE' ? 'Roles' : grant.object;
    objects.set(name, [...(objects.get(name) ?? []), grant]);
  }
  function chip({ grantee: name, privilege, object, grantable }: Grant, at: number): ReactNode {
    const subject = privilege === 'ROLE' ? object : `${privilege} on ${object}`;
    const revoke = (): void =>
      attempt(
        takeAway(connectionId, 'Revoke', subject, {
          kind: 'revoke',
          name,
          privilege,
          object,
          grantable,
        }),
      );
    return (
      <li key={at} className="tag" title={grantable ? 'May be granted to others' : undefined}>
        {privilege === 'ROLE' ? object : privilege}
        {grantable && ' +'}
        {!isLocked && <IconButton icon={X} label={`Revoke ${subject}`} onClick={revoke} />}
      </li>
    );
  }
  return (
    <div className="rest scrolling" role="region" aria-label="Rights" tabIndex={0}>
      <table className="listing grants">
        <thead>
          <tr>
            <th>Object</th>
            <th>Rights</th>
          </tr>
        </thead>
        <tbody>
          {[...objects].map(([name, list]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>
                <ul>{list.map(chip)}</ul>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function GranteePane({
  grantee: { name, kind, admin },
  roles,
  ...props
}: Props & { grantee: Grantee; roles: readonly string[] }): ReactNode {
  const { connectionId, isLocked } = props;
  const answer = useTask(connectionId, 'grants', name, useVersion(connectionId, 'schema'));
  return (
    <section className="stack" aria-label={name}>
      <PaneBar>
        <h2 className="clipped">{name}</h2>
        <span className="tag">{admin ? `admin ${kind}` : kind}</span>
        <span className="spacer" />
        <Button
          look="quiet"
          disabled={isLocked}
          onClick={() =>
            attempt(
              grantTo(
                connectionId,
                name,
                roles.filter((role) => role !== name),
              ),
            )
          }
        >
          <Plus /> Grant…
        </Button>
        {kind === 'user' && (
          <Button
            look="quiet"
            disabled={isLocked}
            onClick={() => attempt(changePassword(connectionId, name))}
          >
            <KeyRound /> Password…
          </Button>
        )}
        <Button
          look="quiet"
          disabled={isLocked}
          onClick={() =>
            attempt(
              takeAway(connectionId, 'Drop', name, { kind: 'drop', name, isRole: kind === 'role' }),
            )
          }
        >
          <Trash2 /> Drop…
        </Button>
      </PaneBar>
      <Answered answer={answer} subject="The rights">
        {(grants) => <Grants {...props} grants={grants} />}
      </Answered>
    </section>
  );
}

export default function AccessView({ tab }: { tab: Tab<AccessState> }): ReactNode {
  const { connectionId } = tab;
  const answer = useTask(connectionId, 'grantees', undefined, useVersion(connectionId, 'schema'));
  const isLocked = connectionOf(connectionId)?.readOnly ?? true;
  return (
    <Answered answer={answer} subject="The users">
      {(all) => {
        const grantees = all.toSorted((a, b) => b.kind.localeCompare(a.kind));
        const shown = grantees.find(({ name }) => name === tab.state.grantee) ?? grantees.at(0);
        const roles = grantees.flatMap(({ kind, name }) =>
          kind === 'role' && name !== 'PUBLIC' ? name : [],
        );
        return (
          <div className="access">
            <div className="stack">
              <PaneBar>
                {(['user', 'role'] as const).map((kind) => (
                  <Button
                    key={kind}
                    look="quiet"
                    disabled={isLocked}
                    onClick={() => attempt(createGrantee(connectionId, kind))}
                  >
                    {kind === 'user' ? <UserPlus /> : <Plus />} New {kind}…
                  </Button>
                ))}
              </PaneBar>
              <div className="rest scrolling grantees" role="group" aria-label="Users and roles">
                {grantees.map(({ name, kind }) => (
                  <button
                    key={name}
                    type="button"
                    aria-pressed={name === shown?.name}
                    onClick={() => changeState(tab, { grantee: name })}
                  >
                    {kind === 'user' ? <User /> : <Users />}
                    <span className="clipped">{name}</span>
                  </button>
                ))}
              </div>
            </div>
            {shown ? (
              <GranteePane
                key={shown.name}
                connectionId={connectionId}
                isLocked={isLocked}
                grantee={shown}
                roles={roles}
              />
            ) : (
              <Placeholder>There is no user that you may see.</Placeholder>
            )}
          </div>
        );
      }}
    </Answered>
  );
}
