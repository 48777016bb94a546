// HSQLDB's own SqlTool scripts, where they lie beside the project.
import { cpSync, createReadStream, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, it } from 'vitest';
import { connect } from '../../../src-engine/index.ts';
import { hyperdeskSql, useWorkingFolder } from './harness.ts';

const SCRIPTS = join(import.meta.dirname, '../../../../shared/conformance/sqltool');
const URL = 'jdbc:hsqldb:mem:utst';
const FLAGS = [
  '--noAutoFile',
  '-Ptestvar=plval',
  `--inlineRc=user=sa,url=${URL},password=,transiso=TRANSACTION_READ_COMMITTED`,
];
const names = existsSync(SCRIPTS) ? readdirSync(SCRIPTS) : [];

describe.skipIf(names.length === 0)("HSQLDB's SqlTool scripts", () => {
  useWorkingFolder({ once: true });
  beforeAll(() => cpSync(SCRIPTS, '.', { recursive: true }));
  afterEach(async () => {
    await (await connect(URL)).execute('SHUTDOWN');
  });

  it.each(names.filter((name) => /\.(n?sql|inter)$/.test(name)))('%s', async (name) => {
    const { status, errors } = name.endsWith('.inter')
      ? await hyperdeskSql(FLAGS, createReadStream(name))
      : await hyperdeskSql([...FLAGS, name]);
    expect(status === 0, errors).toBe(!name.endsWith('.nsql'));
  });
});
