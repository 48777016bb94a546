// Writes dist/. With --engine, only the parts that run in plain Node: the library, CLI and workers.
import { build } from 'esbuild';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { ROOT, runTool } from './processes.mjs';
import { buildSqlProgram } from './sql-program.mjs';

/** Each entry becomes dist/NAME.js. A worker is found by `new URL('NAME.js', import.meta.url)`. */
const ENGINE_ENTRIES = {
  index: 'src-engine/index.ts',
  cli: 'electron/cli/main.ts',
  'sql-worker': 'src-engine/tools/sqltool/terminal/worker.ts',
  'sqlite-process': 'src-engine/drivers/sqlite/main.ts',
  'database-worker': 'electron/workbench/worker/main.ts',
  'server-worker': 'src-engine/server/worker.ts',
};
const DESKTOP_ENTRIES = { desktop: 'electron/desktop/main.ts' };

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
  await buildSqlProgram(FOR_NODE);
}

/** A sandboxed preload must be one CommonJS file. */
function buildPreload() {
  const entryPoints = ['electron/desktop/preload.ts'];
  return build({ ...FOR_NODE, entryPoints, format: 'cjs', outExtension: { '.js': '.cjs' } });
}

async function buildRenderer() {
  const vite = await import('vite');
  await vite.build({ root: 'renderer' });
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
  await Promise.all([buildPreload(), buildRenderer()]);
  buildDeclarations();
}
