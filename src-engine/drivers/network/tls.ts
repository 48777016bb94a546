import { createPrivateKey } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { readKeyStore, readTrustStore } from '../../protocol/keystore.ts';
import { fail } from '../../types/errors.ts';
import type { Properties } from './properties.ts';

type Mode = 'disable' | 'prefer' | 'require' | 'verify-ca' | 'verify-full';

/** The words of libpq and pgJDBC, of MySQL's clients, and of MariaDB's. */
const MODES: Readonly<Record<string, Mode>> = {
  disable: 'disable',
  allow: 'prefer',
  prefer: 'prefer',
  require: 'require',
  'verify-ca': 'verify-ca',
  'verify-full': 'verify-full',
  DISABLED: 'disable',
  PREFERRED: 'prefer',
  REQUIRED: 'require',
  VERIFY_IDENTITY: 'verify-full',
  trust: 'require',
};

export interface Tls {
  /** True when a server without TLS will do. */
  readonly optional: boolean;
  readonly checksName: boolean;
  /** As `tls.connect` takes them. */
  readonly options: { rejectUnauthorized: boolean; ca?: string[]; key?: string; cert?: string };
}

function pathOf(text: string): string {
  return text.startsWith('file:/') ? fileURLToPath(text) : text.replace(/^file:/, '');
}

function modeOf(properties: Properties, hasRoots: boolean): Mode {
  const named = properties.choice('sslmode', MODES);
  if (named) return named === 'require' && hasRoots ? 'verify-ca' : named;
  const wanted = properties.flag('ssl') ?? properties.flag('useSSL');
  if (wanted === false) return 'disable';
  const verifies = properties.flag('verifyServerCertificate');
  const trustsAll =
    verifies === false ||
    properties.flag('trustServerCertificate') ||
    properties.text('sslfactory')?.endsWith('NonValidatingFactory');
  const required = wanted || properties.flag('requireSSL');
  if (trustsAll) return required ? 'require' : 'prefer';
  if (verifies || properties.flag('disableSslHostnameVerification')) return 'verify-ca';
  return required || hasRoots ? 'verify-full' : 'prefer';
}

async function identityOf(properties: Properties): Promise<{ key?: string; cert?: string }> {
  const store = properties.text('sslkey', 'keyStore', 'clientCertificateKeyStoreUrl');
  const passphrase = properties.text(
    'sslpassword',
    'keyStorePassword',
    'clientCertificateKeyStorePassword',
  );
  const certificate = properties.text('sslcert');
  if (!store) return {};
  if (!certificate) return readKeyStore(pathOf(store), passphrase);
  const cert = (await readTrustStore(pathOf(certificate))).join('\n');
  try {
    const bytes = await readFile(pathOf(store));
    const format = bytes.includes('-----BEGIN ') ? 'pem' : 'der';
    const key = createPrivateKey({ key: bytes, format, type: 'pkcs8', passphrase });
    return { cert, key: String(key.export({ type: 'pkcs8', format: 'pem' })) };
  } catch {
    return fail('08001', `${store} cannot be read as a private key, or needs another sslpassword`);
  }
}

/** Undefined for a connection in the clear. */
export async function tlsOf(properties: Properties): Promise<Tls | undefined> {
  const roots = properties.text(
    'sslrootcert',
    'sslca',
    'serverSslCert',
    'trustCertificateKeyStoreUrl',
    'truststore',
  );
  const mode = modeOf(properties, roots !== undefined);
  if (mode === 'disable') return undefined;
  const rejectUnauthorized = mode.startsWith('verify');
  const password = properties.text('trustStorePassword', 'trustCertificateKeyStorePassword');
  const hasOwnRoots = rejectUnauthorized && roots !== undefined && roots !== 'system';
  return {
    optional: mode === 'prefer',
    // A public authority vouches for anybody's server, so only the name tells it from another.
    checksName: mode === 'verify-full' || roots === 'system',
    options: {
      rejectUnauthorized,
      ...(hasOwnRoots && { ca: await readTrustStore(pathOf(roots), password) }),
      ...(await identityOf(properties)),
    },
  };
}
