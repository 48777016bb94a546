// What `hyperdesk server` and `hyperdesk webserver` share.
import type { Server } from '../../src-engine/server/server.ts';
import { isKnownProperty, propertyName } from '../../src-engine/server/settings.ts';

/** HSQLDB takes one dash or two. `-Dname=value` is how Java is told of a keystore. */
function readFlags(words: readonly string[]): Record<string, string> {
  const flags: Record<string, string> = {};
  for (let at = 0; at < words.length; at++) {
    const word = words[at].replace(/^-D(?=.+=)/, '--system.');
    const [, key, attached] = /^--?([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (!key) throw new Error(`Argument ${at + 1} is not a flag, nor the value of one; see --help`);
    const name = propertyName(key);
    if (!isKnownProperty(name)) throw new Error(`There is no flag --${key}; see --help`);
    const value = attached ?? words.at(++at);
    if (value === undefined || (attached === undefined && value.startsWith('--'))) {
      throw new Error(`--${key} needs a value`);
    }
    flags[name] = value;
  }
  return flags;
}

export async function runServer(
  server: Server,
  name: string,
  words: readonly string[],
): Promise<number> {
  if (words.some((word) => /^--?(help|h|\?)$/.test(word))) {
    console.log(server.getHelpString());
    return 0;
  }
  const { props, ...flags } = readFlags(words);
  if (props === undefined) server.putPropertiesFromFile(name);
  else if (!server.putPropertiesFromFile(props, '') && !server.putPropertiesFromFile(props)) {
    throw new Error(`The properties file ${props} does not exist`);
  }
  server.setProperties(flags);
  // A second signal ends the process at once. A fault in stopping is printed as it happens.
  const stop = (): void => void server.stop().catch(() => {});
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, stop);
  await server.start();
  await server.stopped();
  return server.getServerError() ? 1 : 0;
}
