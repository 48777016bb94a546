import type { Obstacle } from './api.ts';
import { identify } from './database-url.ts';
import { failureOf } from './failure.ts';
import { type Destination, userOf } from './targets.ts';
import { NEEDS_UPGRADE } from './worker/protocol.ts';

const DAMAGE = /\.(script|log|data|lobs|backup|odb)\b.*[:,] |\b(damaged|cut short)\b/i;

/** What a failure to connect means, if the user can do something about it. */
export function obstacleOf(
  error: unknown,
  { name, settings, readOnly }: Destination,
): Obstacle | null {
  const { sqlState = '', message } = failureOf(error);
  if (sqlState.startsWith('28')) return { kind: 'refused', name, user: userOf(settings) };
  if (sqlState === NEEDS_UPGRADE) return { kind: 'older', name, version: message };
  const [, host, fingerprint] =
    /^The host key of (.+) is not known. If (SHA256:\S+)/.exec(message) ?? [];
  if (fingerprint) return { kind: 'stranger', name, host, fingerprint };
  if (/^The SSH key .*no passphrase given/.test(message)) {
    return { kind: 'withheld', name, user: userOf(settings), secrets: ['sshPassphrase'] };
  }
  // HSQLDB gives all faults of files one general SQLSTATE.
  const { path } = identify(settings.url);
  if (sqlState !== 'S1000' || path === undefined) return null;
  if (/ is (locked|in use)\b/.test(message))
    return readOnly ? null : { kind: 'locked', name, message };
  if (message.includes('crypt_key')) return { kind: 'encrypted', name };
  const isOfSystem = /^(Could not|Cannot)\b|\b(Firebird|does not exist$)/.test(message);
  return !isOfSystem && DAMAGE.test(message) ? { kind: 'damaged', name, message, path } : null;
}
