// The whole files that the Utilities Guide prints as examples, where it lies beside the project.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { hyperdeskSql, printed, useWorkingFolder } from './harness.ts';

const GUIDE = join(import.meta.dirname, '../../../../shared/reference/006_util-guide.txt');
const ENTITIES: Record<string, string> = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&amp;': '&' };

function example(name: string): string {
  const listings = readFileSync(GUIDE, 'utf8').matchAll(/<pre[^>]*>(.*?)<\/pre>/gs);
  const found = Array.from(listings, ([, text]) => text).find((text) =>
    text.includes(`$Id: ${name} `),
  );
  return (found ?? '').replaceAll(/&\w+;/g, (entity) => ENTITIES[entity]);
}

describe.skipIf(!existsSync(GUIDE))("the guide's examples", () => {
  useWorkingFolder();
  beforeEach(() => writeFileSync('sqltool.rc', example('sqltool.rc')));

  it('sqltool.rc', async () => {
    expect((await hyperdeskSql(['--list'])).output).toBe('mem\npersonal\nlocalhost-sa\n');
    expect((await hyperdeskSql(['--sql=VALUES USER;', 'personal'])).output).toBe('SA\n');
  });

  it('sample.sql', async () => {
    writeFileSync('sample.sql', example('sample.sql'));
    const run = await hyperdeskSql([
      '--sql=\n  create user tomcat password "x";\n',
      'mem',
      'sample.sql',
    ]);
    expect([run.status, run.errors.match(/^sample.sql, line/gm)?.length]).toEqual([0, 2]);
    expect((await hyperdeskSql(['--sql=SELECT host FROM pctasklist;', 'mem'])).output).toBe(
      'admc-masq\n',
    );
  });

  it('pl.sql', async () => {
    // The guide has a stray semicolon within its CREATE TABLE.
    const text = example('pl.sql').replace(/;(\s*\);)/, '$1');
    expect(await printed(text)).toMatch(/^MYTABLE variable not set/);
    expect(await printed(text, '--setvar=MYTABLE=demo')).toMatch(
      /Skipping 24[^]*15 +String of 15\nMAX value is 22\n/,
    );
  });

  it('sqlpsm.sql', async () => {
    expect(await printed(example('sqlpsm.sql'))).toBe(' 0\n 1\n');
  });
});
