import { join } from 'node:path';
import { expect, it } from 'vitest';
import { testScript, useWorkingFolder } from '../tools/sqltool/harness.ts';

const FOLDER = join(import.meta.dirname, 'scripts');
useWorkingFolder();

it('passes the TestSelf scripts', async () => {
  const { status, output } = await testScript([FOLDER]);
  expect(output).toMatch(/^Passed: [1-9]\d+, failed: 0, skipped: 0\.\n$/);
  expect(status).toBe(0);
});

it('keeps a reader apart from a writer', async () => {
  const scripts = ['reader.txt', 'writer.txt'].map((name) => join(FOLDER, name));
  const { output } = await testScript(['--threads', '--urlid=jdbc:hsqldb:mem:bank', ...scripts]);
  expect(output).toBe('Passed: 9, failed: 0, skipped: 0.\n');
});
