import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { type IncomingMessage, STATUS_CODES, type ServerResponse } from 'node:http';
import { basename, extname, isAbsolute, join, relative, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Gate } from './gate.ts';

// prettier-ignore
const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html', '.htm': 'text/html', '.css': 'text/css', '.js': 'text/javascript',
  '.txt': 'text/plain', '.csv': 'text/csv', '.json': 'application/json', '.xml': 'application/xml',
  '.pdf': 'application/pdf', '.zip': 'application/zip', '.jar': 'application/java-archive',
  '.png': 'image/png', '.gif': 'image/gif', '.jpg': 'image/jpeg', '.jpeg': 'image/jpeg',
  '.svg': 'image/svg+xml', '.ico': 'image/x-icon', '.webp': 'image/webp', '.woff2': 'font/woff2',
};
/** The root is the working folder by default, where databases and settings lie too. */
const PRIVATE_ENDING =
  /\.(script|properties|log|data|lobs|lck|backup|odb|rc|jks|p12|pfx|pem|key)(\.(new|old))?$/i;

async function isPrivate(file: string, { settings }: Gate): Promise<boolean> {
  if (PRIVATE_ENDING.test(basename(file))) return true;
  const own = [settings.keyStore, settings.acl, settings.propertiesFile].filter(Boolean);
  return (await Promise.all(own.map((path) => realpath(path).catch(() => '')))).includes(file);
}

/** The real path of the file that a URL names, or the status that refuses it. */
async function findPage(url: string, gate: Gate): Promise<string | number> {
  const { root, defaultPage } = gate.settings;
  let path: string;
  try {
    path = decodeURIComponent(url.replace(/[?#].*/s, ''));
  } catch {
    return 400;
  }
  if (!path.startsWith('/') || /[\0\\:]|\/\./.test(path)) return 403;
  try {
    const top = await realpath(root);
    const file = await realpath(join(top, path, path.endsWith('/') ? defaultPage : ''));
    const within = relative(top, file);
    if (within.split(sep)[0] === '..' || isAbsolute(within)) return 403;
    if (await isPrivate(file, gate)) return 403;
    return (await stat(file)).isFile() ? file : 404;
  } catch {
    return 404;
  }
}

export async function servePage(
  request: IncomingMessage,
  response: ServerResponse,
  gate: Gate,
): Promise<void> {
  const { method = '', url = '' } = request;
  const page = ['GET', 'HEAD'].includes(method) ? await findPage(url, gate) : 405;
  gate.log.activity(
    `${method} ${url.replace(/\?.*/s, '')} ${typeof page === 'number' ? page : 200}`,
  );
  response.setHeader('Allow', 'GET, HEAD, POST').setHeader('X-Content-Type-Options', 'nosniff');
  if (typeof page === 'number') {
    response.writeHead(page, { 'Content-Type': 'text/plain' }).end(`${STATUS_CODES[page]}\n`);
    return;
  }
  const ending = extname(page).toLowerCase();
  const type = gate.settings.contentTypes.get(ending) ?? CONTENT_TYPES[ending];
  response.writeHead(200, {
    'Content-Type': type ?? 'application/octet-stream',
    'Content-Length': (await stat(page)).size,
  });
  if (method === 'HEAD') response.end();
  else await pipeline(createReadStream(page), response);
}
