import { safeStorage } from 'electron';
import type { SecretStore } from '../workbench/platform.ts';

const STORE: SecretStore = {
  seal: async (text) => (await safeStorage.encryptStringAsync(text)).toString('base64'),
  open: async (sealed) =>
    (await safeStorage.decryptStringAsync(Buffer.from(sealed, 'base64'))).result,
};

/** Without a keyring, Linux falls back on a key that everyone knows, which is no store. */
export async function secretStore(): Promise<SecretStore | null> {
  const isSham =
    process.platform === 'linux' && safeStorage.getSelectedStorageBackend() === 'basic_text';
  return !isSham && (await safeStorage.isAsyncEncryptionAvailable()) ? STORE : null;
}
