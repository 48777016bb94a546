// The file that says which addresses may connect.
import { lookup } from 'node:dns/promises';
import { readFile, stat } from 'node:fs/promises';
import { BlockList, isIP } from 'node:net';
import { decodeText } from '../files/decoding/decoder.ts';
import { messageOf } from '../files/io/disk.ts';
import type { Log } from './log.ts';

interface Rule {
  readonly allows: boolean;
  readonly family: 'ipv4' | 'ipv6';
  readonly range: BlockList;
}

const RULE = /^(allow|permit|accept|deny|prohibit|reject)\s+([^\s/]+)(?:\/(\d+))?$/i;
const HOST_NAME = /^(?![\d.]+$)[\w.-]+$/;

const familyOf = (address: string): Rule['family'] => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

async function readRule(line: string): Promise<Rule[]> {
  const [, verb, name, bits] = RULE.exec(line) ?? [];
  if (!verb) throw new Error('A rule is allow or deny, and an address such as 192.168.1.0/24');
  const host = name.replace(/^\[(.*)\]$/, '$1');
  if (!isIP(host) && !HOST_NAME.test(host)) throw new Error(`${host} is not an address`);
  const found = isIP(host)
    ? [{ address: host }]
    : await lookup(host, { all: true }).catch(() => {
        throw new Error(`The host ${host} was not found`);
      });
  return found.map(({ address }) => {
    const family = familyOf(address);
    const width = family === 'ipv6' ? 128 : 32;
    const prefix = bits === undefined ? width : Number(bits);
    if (prefix > width) throw new Error(`${host} has only ${width} bits`);
    const range = new BlockList();
    range.addSubnet(address, prefix, family);
    return { allows: /^(allow|permit|accept)$/i.test(verb), family, range };
  });
}

async function readRules(path: string): Promise<Rule[]> {
  const rules: Rule[] = [];
  const lines = decodeText(await readFile(path)).split(/\r\n?|\n/);
  for (const [index, text] of lines.entries()) {
    const line = text.replace(/#.*/, '').trim();
    try {
      if (line) rules.push(...(await readRule(line)));
    } catch (cause) {
      throw new Error(`${path}, line ${index + 1}: ${messageOf(cause)}`, { cause });
    }
  }
  return rules;
}

async function stampOf(path: string): Promise<string> {
  return stat(path).then(
    ({ mtimeMs, size }) => `${mtimeMs} ${size}`,
    () => 'missing',
  );
}

/**
 * The first rule that matches an address decides, and without one it is refused. A changed file is
 * read again; if it has a fault, the rules stay as they were.
 */
export async function openAccessList(
  path: string,
  log: Log,
): Promise<(address: string) => Promise<boolean>> {
  let stamp = await stampOf(path);
  if (stamp === 'missing') throw new Error(`The ACL file ${path} does not exist`);
  let rules = Promise.resolve(await readRules(path));
  return async (remote) => {
    const now = await stampOf(path);
    if (now !== stamp) {
      const before = rules;
      stamp = now;
      rules = readRules(path).catch((error: unknown) => {
        log.error(`The earlier access rules still hold. ${messageOf(error)}`);
        return before;
      });
    }
    const address = remote.replace(/^::ffff:(?=\d+\.)|%.*$/g, '');
    const family = familyOf(address);
    const rule = (await rules).find(
      (each) => each.family === family && each.range.check(address, family),
    );
    return rule?.allows ?? false;
  };
}
