// OpenSSH's known_hosts file.
import { createHash, createHmac } from 'node:crypto';
import type { Address } from './url.ts';

export interface KnownKey {
  readonly type: string;
  readonly fingerprint: string;
  readonly revoked: boolean;
}

/** As `ssh-keygen -l` shows it. */
export function fingerprintOf(key: Buffer): string {
  return `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;
}

function matches(pattern: string, name: string): boolean {
  if (pattern.startsWith('|1|')) {
    const [salt, hash] = pattern.slice(3).split('|');
    return createHmac('sha1', Buffer.from(salt, 'base64')).update(name).digest('base64') === hash;
  }
  const source = pattern.replaceAll(/\W/g, (sign) =>
    sign === '*' ? '.*' : sign === '?' ? '.' : `\\${sign}`,
  );
  return new RegExp(`^${source}$`, 'i').test(name);
}

export function knownKeys(text: string, { host, port }: Address): KnownKey[] {
  const name = (port === 22 ? host : `[${host}]:${port}`).toLowerCase();
  return text.split(/[\r\n]+/).flatMap((line) => {
    const words = line.trim().split(/\s+/);
    const marker = words[0].startsWith('@') ? words.shift() : undefined;
    const [hosts = '', type, key] = words;
    if (!key || hosts.startsWith('#') || marker === '@cert-authority') return [];
    const found = hosts.split(',').filter((pattern) => matches(pattern.replace(/^!/, ''), name));
    if (found.length === 0 || found.some((pattern) => pattern.startsWith('!'))) return [];
    return [
      {
        type,
        fingerprint: fingerprintOf(Buffer.from(key, 'base64')),
        revoked: marker === '@revoked',
      },
    ];
  });
}
