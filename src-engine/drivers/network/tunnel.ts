import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { homedir, userInfo } from 'node:os';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import ssh, { type AnyAuthMethod, type Client, type ServerHostKeyAlgorithm } from 'ssh2';
import { decodeText } from '../../files/decoding/decoder.ts';
import { fail, SqlError } from '../../types/errors.ts';
import { fingerprintOf, type KnownKey, knownKeys } from './known-hosts.ts';
import type { Properties } from './properties.ts';
import type { Route } from './route.ts';
import { type Address, addressOf, isSocket } from './url.ts';

const HOST_KEY_TYPES: readonly ServerHostKeyAlgorithm[] = [
  'ssh-ed25519',
  'ecdsa-sha2-nistp256',
  'ecdsa-sha2-nistp384',
  'ecdsa-sha2-nistp521',
  'rsa-sha2-512',
  'rsa-sha2-256',
];

const WINDOWS_AGENT = String.raw`\\.\pipe\openssh-ssh-agent`;

function pathOf(text: string): string {
  return text.replace(/^~(?=[/\\])/, () => homedir());
}

async function keysFor(address: Address, properties: Properties): Promise<KnownKey[]> {
  // A URL's query turns the plus signs of Base64 into spaces.
  const fingerprint = properties.text('sshHostKey')?.replaceAll(' ', '+').replace(/=+$/, '');
  if (fingerprint) return [{ type: '', fingerprint, revoked: false }];
  const path = pathOf(properties.text('sshKnownHosts') ?? '~/.ssh/known_hosts');
  return existsSync(path) ? knownKeys(decodeText(await readFile(path)), address) : [];
}

function objectionTo(
  fingerprint: string,
  known: readonly KnownKey[],
  host: string,
): string | undefined {
  const same = known.filter((key) => key.fingerprint === fingerprint);
  if (same.some(({ revoked }) => revoked)) return `The host key of ${host} is revoked`;
  if (same.length > 0) return undefined;
  return known.some(({ revoked }) => !revoked)
    ? `The host key of ${host} has changed, to ${fingerprint}. Someone may be intercepting the connection`
    : `The host key of ${host} is not known. If ${fingerprint} is right, give it as the property sshHostKey`;
}

async function waysToSignIn(username: string, properties: Properties): Promise<AnyAuthMethod[]> {
  const named = properties.text('sshKey');
  const password = properties.text('sshPassword');
  const passphrase = properties.text('sshPassphrase');
  // A server may know its users by the network that they come from.
  const ways: AnyAuthMethod[] = [{ type: 'none', username }];
  const usesDefaults = !named && !password;
  const agent = process.env.SSH_AUTH_SOCK ?? (process.platform === 'win32' && WINDOWS_AGENT);
  if (usesDefaults && agent) ways.push({ type: 'agent', username, agent });
  const usual = ['id_ed25519', 'id_ecdsa', 'id_rsa'].map((name) => join(homedir(), '.ssh', name));
  for (const path of named ? [pathOf(named)] : usesDefaults ? usual : []) {
    const key = existsSync(path)
      ? ssh.utils.parseKey(await readFile(path), passphrase)
      : new Error('it does not exist');
    if (key instanceof Error) {
      if (named) fail('08001', `The SSH key ${path} cannot be read: ${key.message}`);
    } else if (key.isPrivateKey()) ways.push({ type: 'publickey', username, key });
    else if (named) fail('08001', `${path} is a public key. Name its private key`);
  }
  if (password) {
    ways.push(
      { type: 'password', username, password },
      {
        type: 'keyboard-interactive',
        username,
        prompt: (_name, _instructions, _language, prompts, finish) =>
          finish(prompts.map(() => password)),
      },
    );
  }
  return ways;
}

/** ssh2 has no timeout for this, and a gateway may wait for minutes. */
function forward(client: Client, address: Address, timeout: number): Promise<Duplex> {
  const { host, port } = address;
  let timer: NodeJS.Timeout | undefined;
  let isLate = false;
  return new Promise<Duplex>((resolve, reject) => {
    const opened = (error: Error | undefined, channel: Duplex): void => {
      if (error) return reject(error);
      // A channel stays half open when the far side ends, where a socket would close.
      resolve(channel.on('error', () => {}).on('end', () => channel.end()));
      if (isLate) channel.destroy();
    };
    const giveUp = (): void => {
      isLate = true;
      reject(new Error('it did not answer in time'));
    };
    if (timeout > 0) timer = setTimeout(giveUp, timeout);
    if (isSocket(address)) client.openssh_forwardOutStreamLocal(host, opened);
    else client.forwardOut('127.0.0.1', 0, host, port, opened);
  })
    .catch(({ message }: Error) =>
      fail('08001', `The SSH server cannot reach ${host}:${port}: ${message}`),
    )
    .finally(() => clearTimeout(timer));
}

/** Nothing is sent to a server, not even the user's name, before its host key has been checked. */
export async function openTunnel(
  properties: Properties,
  openSocket: (address: Address) => Promise<Duplex>,
  timeout: number,
): Promise<Route> {
  const [, user, place] = /^(?:(.*)@)?(.*)$/s.exec(properties.text('ssh', 'sshHost') ?? '') ?? [];
  const address = addressOf(place, properties.count('sshPort') ?? 22);
  const username = properties.text('sshUser') ?? user ?? userInfo().username;
  const known = await keysFor(address, properties);
  const isKnown = (type: string): number =>
    Number(known.some((key) => key.type === type.replace(/^rsa-.*/, 'ssh-rsa')));
  const authHandler = await waysToSignIn(username, properties);
  const sock = await openSocket(address);
  const client = new ssh.Client();
  let objection: string | undefined;
  await new Promise<void>((resolve, reject) => {
    const refuse = ({ message, level }: Error & { level?: string }): void => {
      // After a fault of the agent, the next way is tried.
      if (level === 'agent') return;
      sock.destroy();
      const reason =
        level === 'client-authentication'
          ? `refused the key or password of ${username}`
          : `failed: ${message}`;
      reject(new SqlError('08001', objection ?? `The SSH server ${address.host} ${reason}`));
    };
    client.on('ready', resolve).on('error', refuse);
    client.on('close', () => refuse(new Error('it closed the connection')));
    client.connect({
      sock,
      username,
      authHandler,
      readyTimeout: timeout,
      keepaliveInterval: 30_000,
      algorithms: { serverHostKey: HOST_KEY_TYPES.toSorted((a, b) => isKnown(b) - isKnown(a)) },
      hostVerifier(key: Buffer): boolean {
        objection = objectionTo(fingerprintOf(key), known, address.host);
        return objection === undefined;
      },
    });
  });
  return {
    open: (far) => forward(client, far, timeout),
    close: () => void client.end(),
  };
}
