// Writes dist/. With --engine, only the parts that run in plain Node: the library, CLI and workers.
import { build } from 'esbuild';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { ROOT, runTool } from './processes.mjs';

/** Each entry becomes dist/NAME.js. A worker is found by `new URL('NAME.js', import.meta.url)`. */
const ENGINE_ENTRIES = {
  index: 'src-engine/index.ts',
  cli: 'electron/cli/main.ts',
};
const DESKTOP_ENTRIES = {};

const FOR_NODE = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  outdir: 'dist',
  logLevel: 'warning',
};

/** Shared chunks lie beside the entries, so `import.meta.url` is in dist/ for all of the code. */
async function buildNodeCode(entryPoints) {
  const { metafile } = await build({
    ...FOR_NODE,
    entryPoints,
    format: 'esm',
    splitting: true,
    sourcemap: true,
    metafile: true,
  });
  for (const name of readdirSync('dist')) {
    if (/\.js(\.map)?$/.test(name) && !metafile.outputs[`dist/${name}`]) rmSync(`dist/${name}`);
  }
}

function buildDeclarations() {
  rmSync('dist/types', { recursive: true, force: true });
  runTool('typescript', 'tsc', ['-p', 'scripts/tsconfig.declarations.json']);
  writeFileSync('dist/index.d.ts', "export * from './types/index.js';\n");
}

process.chdir(ROOT);
mkdirSync('dist', { recursive: true });
if (process.argv.includes('--engine')) {
  await buildNodeCode(ENGINE_ENTRIES);
} else {
  await buildNodeCode({ ...ENGINE_ENTRIES, ...DESKTOP_ENTRIES });
  buildDeclarations();
}
