// Commits entries until it is killed, and prints each one's id once it is reported as committed.
import { writeSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { entry } from '../support/ledger.mjs';

const [library, url, first] = process.argv.slice(2);
const { connect } = await import(pathToFileURL(library).href);
writeSync(1, '0\n');
const connection = await connect(url);
await connection.execute('SET AUTOCOMMIT FALSE');
for (let id = Number(first); ; id++) {
  await connection.execute(
    [...entry(1_000_000 + id), 'UPDATE ballast SET id = -id', 'ROLLBACK'].join(';'),
  );
  await connection.execute([...entry(id), 'COMMIT'].join(';'));
  writeSync(1, `${id}\n`);
  if (id % 4 === 0) await connection.execute(id % 12 === 0 ? 'CHECKPOINT DEFRAG' : 'CHECKPOINT');
}
