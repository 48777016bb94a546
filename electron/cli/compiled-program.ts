// A short command spends most of its time on finding, parsing and compiling modules. So it is built
// as one ASCII file, NAME.cjs, and V8's compiled code from a run at build time lies beside it.
import type { SubcommandModule } from './subcommands.ts';

type Wrapper = (
  module: { exports?: SubcommandModule },
  require: (name: string) => unknown,
  url: string,
) => void;

// An import would also load all that these modules load lazily, such as streams.
const { readFileSync, writeFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { Script } = process.getBuiltinModule('node:vm');

/** Slow to load, imported only by name, and not needed by most runs. */
const DEFERRED = new Set([
  ...['crypto', 'stream', 'timers/promises', 'v8', 'worker_threads', 'zlib'].map(
    (name) => `node:${name}`,
  ),
  'birpc',
  'egoroof-blowfish',
  'fflate',
  'tar/header',
  'tar/pax',
]);

/** The bundle reads an imported name at each use, so a module can wait for the first. */
function deferring(require: NodeJS.Require): (name: string) => unknown {
  return (name): unknown => {
    if (!DEFERRED.has(name)) return require(name);
    let loaded: object | undefined;
    const module = (): object => (loaded ??= require(name) as object);
    return new Proxy(
      {},
      {
        get: (_, key): unknown => Reflect.get(module(), key),
        ownKeys: () => Object.keys(module()),
        getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
      },
    );
  };
}

function readCache(url: URL): Buffer | undefined {
  try {
    return readFileSync(url);
  } catch {
    return undefined;
  }
}

/** Another version of V8 rejects the cache, and compiles the source as usual. */
export function loadProgram(name: string): SubcommandModule {
  const [source, cache] = ['cjs', 'cache'].map((end) => new URL(`${name}.${end}`, import.meta.url));
  const script = new Script(readFileSync(source, 'latin1'), {
    filename: source.href,
    cachedData: readCache(cache),
  });
  if (process.env.HYPERDESK_WRITE_CODE_CACHE) {
    process.on('exit', () => writeFileSync(cache, script.createCachedData()));
  }
  const module: Parameters<Wrapper>[0] = {};
  (script.runInThisContext() as Wrapper)(module, deferring(createRequire(source)), source.href);
  return module.exports as SubcommandModule;
}
