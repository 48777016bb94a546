import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MessageBundle, type MessageValue } from './bundle.ts';

/** Gives the message of a key, with its values filled in. */
export type Wording = (key: string, ...values: MessageValue[]) => string;

/** A file of the installed package. This code runs from dist/ and, in tests, from its source. */
export function productFile(path: string): string {
  for (let folder = dirname(fileURLToPath(import.meta.url)); ; folder = dirname(folder)) {
    const isRoot = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
    if (isRoot) return join(folder, path);
  }
}

/** One of the bundles in resources/messages. It is read when its first message is needed. */
export function productMessages(name: string, locale?: string): Wording {
  let bundle: MessageBundle | undefined;
  return (key, ...values) => {
    bundle ??= MessageBundle.getBundle(productFile(`resources/messages/${name}`), locale);
    return bundle.getString(key, values);
  };
}
