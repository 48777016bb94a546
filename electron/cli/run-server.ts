// What `hyperdesk server` and `hyperdesk webserver` share.
import type { Server } from '../../src-engine/server/server.ts';
import { isKnownProperty, propertyName } from '../../src-engine/server/settings.ts';

type Name = 'server' | 'webserver';

const WEB_FLAGS = `
  --root FOLDER              Where the pages are (the working folder)
  --default_page NAME        The page of a folder (index.html)
  --idle_timeout MS          Roll back and end a session that is silent in a transaction (600000)`;

function usage(name: Name): string {
  return `Usage: hyperdesk ${name} [--FLAG VALUE]...

  --database.N PATH          file:, mem: or res: and a name, for N = 0, 1, ... (0 is file:test)
  --dbname.N ALIAS           The name that clients give in their URL (0 has none)
  --address HOST             Where to listen; 0.0.0.0 is everywhere (127.0.0.1)
  --port N                   0 takes a free one (${name === 'server' ? '9001, or 554' : '80, or 443'} with TLS)
  --silent false             Print sessions and their statements
  --trace true               Print connections, and why any is dropped
  --tls true                 With --keystore FILE (JKS, PKCS#12 or PEM) and --keystore_password
  --acl FILE                 Lines of allow or deny, and an address or range
  --remote_open true         Let clients open databases, with ;filepath= in their URL
  --restart_on_shutdown true Open the databases again after a SHUTDOWN
  --maxconnections N         The most sessions at once (1000)
  --max_request_size BYTES   The largest request, with its large objects (536870912)
  --max_wait MS              The time that a client has to log in (10000)${name === 'server' ? '' : WEB_FLAGS}
  --props FILE               Read instead of ./${name}.properties

Each flag is also a property of that file, with "server." before its name. Flags win.`;
}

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
  name: Name,
  words: readonly string[],
): Promise<number> {
  if (words.some((word) => /^--?(help|h|\?)$/.test(word))) {
    console.log(usage(name));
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
