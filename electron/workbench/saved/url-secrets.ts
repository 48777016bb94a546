// The secrets that a URL may hold among its properties.

export type Secrets = Readonly<Record<string, string>>;

const SECRET = /password$|pwd$|passphrase$|^crypt_(key|iv)$/i;

interface Parts {
  readonly address: string;
  readonly properties: readonly (readonly [string, string])[];
}

/** HSQLDB parts properties with semicolons, and takes them as they are. The others have a query. */
function hasQuery(url: string): boolean {
  return !/^jdbc:hsqldb:/i.test(url);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function partsOf(url: string): Parts {
  const [address, ...settings] = url.split(
    hasQuery(url) ? /(?<!\?.*)\?|(?<=\?.*)&/s : /;|&(?=password=)/,
  );
  const properties = settings.map((setting) => {
    const at = `${setting}=`.indexOf('=');
    return [setting.slice(0, at), setting.slice(at)] as const;
  });
  return { address, properties };
}

function joined({ address, properties }: Parts): string {
  const settings = properties.map((property) => property.join(''));
  if (!hasQuery(address)) return [address, ...settings].join(';');
  return settings.length > 0 ? `${address}?${settings.join('&')}` : address;
}

/** The URL without its secrets, and those by name. One before an `@` is called `password`. */
export function splitSecrets(url: string): { url: string; secrets: Secrets } {
  const secrets: Record<string, string> = {};
  const { address, properties } = partsOf(
    url.replace(/(\/\/[^/:@;?]*):([^/;?]*)@/, (_, before: string, password: string) => {
      secrets.password = decoded(password);
      return `${before}@`;
    }),
  );
  const plain = properties.filter(([name, rest]) => {
    if (!SECRET.test(name.trim())) return true;
    secrets[name.trim()] = hasQuery(url) ? decoded(rest.slice(1)) : rest.slice(1);
    return false;
  });
  return { url: joined({ address, properties: plain }), secrets };
}

/** The URL with these properties in place of any of the same names. */
export function withProperties(url: string, added: Secrets): string {
  if (Object.keys(added).length === 0) return url;
  const { address, properties } = partsOf(url);
  const spelled = Object.entries(added).map(([name, value]) => {
    if (hasQuery(url)) return [name, `=${encodeURIComponent(value)}`] as const;
    if (value.includes(';')) throw new Error(`${name} cannot hold a semicolon`);
    return [name, `=${value}`] as const;
  });
  const kept = properties.filter(([name]) => !Object.hasOwn(added, name.trim()));
  return joined({ address, properties: [...kept, ...spelled] });
}

/** The URL without the properties whose names match. */
export function withoutProperties(url: string, names: RegExp): string {
  const { address, properties } = partsOf(url);
  return joined({ address, properties: properties.filter(([name]) => !names.test(name.trim())) });
}

/** The value of the first property whose name matches, as it is written. */
export function propertyOf(url: string, names: RegExp): string | undefined {
  return partsOf(url)
    .properties.find(([name]) => names.test(name.trim()))?.[1]
    .slice(1);
}
