const WEB_FLAGS = `
  --root FOLDER              Where the pages are (the working folder)
  --default_page NAME        The page of a folder (index.html)
  --idle_timeout MS          Roll back and end a session that is silent in a transaction (600000)`;

export function helpFor(name: 'server' | 'webserver'): string {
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
  --maxdatabases N           The most databases, when clients open them (10)
  --props FILE               Read instead of ./${name}.properties

Each flag is also a property of that file, with "server." before its name. Flags win.`;
}
