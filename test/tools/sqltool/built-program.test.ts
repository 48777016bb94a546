// dist/sql-program.cjs, the form in which `hyperdesk sql` starts fast.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { expect, it } from 'vitest';
import { hyperdesk, inline, lines, useWorkingFolder } from './harness.ts';

const built = (name: string): string => join(import.meta.dirname, '../../../dist', name);
useWorkingFolder();

it('has compiled code that this V8 accepts', () => {
  const cachedData = readFileSync(built('sql-program.cache'));
  const script = new Script(readFileSync(built('sql-program.cjs'), 'latin1'), { cachedData });
  expect(script.cachedDataRejected).toBe(false);
});

it('loads the modules that it put off, when a script needs them', async () => {
  const secret =
    'jdbc:hsqldb:file:secret;crypt_type=Blowfish;crypt_key=604a6105889da65326bf35790a923932';
  const input = lines`
    CREATE TABLE t (s VARCHAR(9));
    INSERT INTO t VALUES 'thé';
    COMMIT;
    BACKUP DATABASE TO 'saved/' BLOCKING;
    SHUTDOWN;
    \j SA ${secret}
    SELECT s FROM t;
  `;
  const { output, errors } = await hyperdesk(
    ['sql', inline(secret), '-'],
    Buffer.from(input, 'latin1'),
  );
  expect(errors).toBe('');
  expect(output).toMatch(/crypt_key=\*\*\*.*\nthé\n$/);
  expect(readdirSync('saved')).toEqual([expect.stringMatching(/\.tar\.gz$/)]);
});
