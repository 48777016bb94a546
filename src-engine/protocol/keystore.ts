// Certificates and keys for TLS, from the files that Java programs keep them in.
import { X509Certificate, createPrivateKey } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { fail } from '../types/errors.ts';

type Entries = Record<string, { key?: string; cert?: string; ca?: string }>;
type JksEntry = { cert?: { value: Buffer }; chain?: { value: Buffer }[] };
/** Inside jks-js. Its public call needs every entry to have a name, and keeps one certificate each. */
type Pkcs12Parser = new (
  bytes: Buffer,
  password: string,
) => { parse(): object[]; toPem(bags: object[]): Entries };

const JKS_MARK = 'feedfeed';
const DER_SEQUENCE = 0x30;
const CERTIFICATES = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;
const KEY = /-----BEGIN (\w+ )?PRIVATE KEY-----[^]+?-----END (\w+ )?PRIVATE KEY-----/;

function textOf(entries: Entries): string {
  return Object.values(entries)
    .flatMap(({ key, cert, ca }) => [key, cert, ca])
    .join('\n');
}

function fromPkcs12(bytes: Buffer, password: string): string {
  const require = createRequire(import.meta.url);
  const Parser = require('jks-js/lib/keystore/PKCS12Parser') as Pkcs12Parser;
  const parser = new Parser(bytes, password);
  const attributes = { friendlyName: ['entry'] };
  return parser
    .parse()
    .map((bag) => textOf(parser.toPem([{ ...bag, attributes }])))
    .join('\n');
}

async function toPem(bytes: Buffer, password: string, wantsKey: boolean): Promise<string> {
  if (bytes.toString('hex', 0, 4) === JKS_MARK) {
    const { default: jks } = await import('jks-js');
    if (wantsKey) return textOf(jks.toPem(bytes, password) as Entries);
    // Certificates can be read without the password.
    return (jks.parseJks(bytes, password) as JksEntry[])
      .flatMap(({ cert, chain }) => chain ?? cert ?? [])
      .map(({ value }) => new X509Certificate(value).toString())
      .join('\n');
  }
  if (bytes.includes('-----BEGIN ')) return bytes.toString('latin1');
  if (bytes[0] !== DER_SEQUENCE) return '';
  try {
    return new X509Certificate(bytes).toString();
  } catch {
    return fromPkcs12(bytes, password);
  }
}

function failPassword(path: string): never {
  return fail(
    '08001',
    `${path} cannot be read: its password is wrong or missing, or it is damaged`,
  );
}

async function readPem(
  path: string,
  password: string,
  wantsKey: boolean,
): Promise<{ text: string; all: string[] }> {
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) =>
    fail('08001', `${path} ${error.code === 'ENOENT' ? 'does not exist' : 'cannot be read'}`),
  );
  const text = await toPem(bytes, password, wantsKey).catch(() => failPassword(path));
  const all = text.match(CERTIFICATES);
  return all ? { text, all } : fail('08001', `${path} has no certificate as JKS, PKCS#12 or PEM`);
}

/** The certificates of a JKS, PKCS#12, PEM or DER file, as PEM. */
export async function readTrustStore(path: string, password = ''): Promise<string[]> {
  return (await readPem(path, password, false)).all;
}

/** The first private key of such a file, and the chain of its certificate. */
export async function readKeyStore(
  path: string,
  password = '',
): Promise<{ key: string; cert: string }> {
  const { text, all } = await readPem(path, password, true);
  const [pem] = KEY.exec(text) ?? fail('08001', `${path} has no private key`);
  let key;
  try {
    key = createPrivateKey({ key: pem, passphrase: password });
  } catch {
    return failPassword(path);
  }
  const certificates = all.map((each) => new X509Certificate(each));
  const chain: X509Certificate[] = [];
  let next = certificates.find((each) => each.checkPrivateKey(key));
  while (next && !chain.includes(next)) {
    const issued = next;
    chain.push(issued);
    next = certificates.find((each) => issued.checkIssued(each));
  }
  if (chain.length === 0) fail('08001', `${path} has no certificate for its private key`);
  return { key: String(key.export({ type: 'pkcs8', format: 'pem' })), cert: chain.join('\n') };
}
