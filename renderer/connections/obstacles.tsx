import type { ConnectRequest, Obstacle } from '../../electron/workbench/api.ts';
import { askToChoose, askToConfirm } from '../dialogs/dialogs.tsx';
import { salvage } from '../tools/salvage.tsx';
import { askForSecrets } from './credentials-dialog.tsx';

export function upgradeWarning(version: string): string {
  return `Its files are from HSQLDB ${version}. The first change rewrites them as HSQLDB 2.7 does, and a program with an older hsqldb.jar may then be unable to read them.`;
}

export function describeObstacle(obstacle: Obstacle): string {
  switch (obstacle.kind) {
    case 'refused':
    case 'withheld':
      return 'The user or the password is wrong.';
    case 'encrypted':
      return 'The database is encrypted. Connecting asks for its key.';
    case 'older':
      return upgradeWarning(obstacle.version);
    case 'stranger':
      return `HyperDesk has not met the SSH server ${obstacle.host} before. Go on only if this is the fingerprint of its key.`;
    default:
      return obstacle.message;
  }
}

/** Asks the user what to do, and gives the request to try next. Null when there is none. */
export async function overcome(
  obstacle: Obstacle,
  request: ConnectRequest,
): Promise<ConnectRequest | null> {
  const { name } = obstacle;
  switch (obstacle.kind) {
    case 'refused': {
      const { target, credentials } = request;
      const again =
        credentials !== undefined || (target.kind === 'draft' && target.draft.password !== '');
      return askForSecrets({ ...obstacle, secrets: ['password'], again }, request);
    }
    case 'withheld':
      return askForSecrets(obstacle, request);
    case 'encrypted': {
      const again = request.properties?.crypt_key !== undefined;
      return askForSecrets({ name, secrets: ['crypt_key', 'crypt_type'], again }, request);
    }
    case 'stranger': {
      const text = (
        <>
          <span className="quoted">{obstacle.fingerprint}</span>
          {describeObstacle(obstacle)}
        </>
      );
      const agreed = await askToConfirm(`Trust ${obstacle.host}?`, text, 'Trust and connect');
      return agreed ? { ...request, hostKey: obstacle.fingerprint } : null;
    }
    case 'locked': {
      const text = `Another program has ${name} open. You can look at a read-only snapshot of it, which won't show that program's later changes.`;
      const agreed = await askToConfirm('The database is in use', text, 'Open read-only');
      return agreed ? { ...request, readOnly: true } : null;
    }
    case 'older': {
      const text = `${name} was not shut down, so opening it for writing changes it at once. ${upgradeWarning(obstacle.version)}`;
      const choice = await askToChoose('Upgrade the files?', text, ['Open read-only', 'Upgrade']);
      return choice && { ...request, [choice === 'Upgrade' ? 'upgrade' : 'readOnly']: true };
    }
    case 'damaged': {
      const text = (
        <>
          <span className="quoted">{obstacle.message}</span>
          Salvage copies all that can be read to a new database, and leaves these files as they are.
        </>
      );
      const agreed = await askToConfirm(`${name} is damaged`, text, 'Salvage…');
      return agreed ? salvage(obstacle.path) : null;
    }
  }
}
