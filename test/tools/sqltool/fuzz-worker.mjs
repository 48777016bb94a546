// Runs a mutated script, from a file or as if it were typed.
import { SqlTool, SqlToolError, connect } from '../../../src-engine/index.ts';
import { StreamLines } from '../../../src-engine/tools/sqltool/input/lines.ts';
import { dice } from '../../support/dice.mjs';
import { cancelFlag, firstSeed, inputs, material, tryInput } from '../../support/fuzz-thread.mjs';
import { mutate } from '../../support/fuzz.mjs';

const { script, directory } = material;
const MOST_COMMANDS = 300;
const EDGES = `0 -1 99999999999999999999 __proto__ constructor [ { } ( ) ' " $ ? 😀 \0`.split(' ');
const tokens = script.match(/\w+|\W/gu);

for (let seed = firstSeed; seed < firstSeed + inputs; seed++) {
  const random = dice(seed);
  const other = () => random.pick(random.chance(0.5) ? EDGES : tokens);
  const lines = StreamLines.of(mutate(random, tokens, other).join(''));
  const connection = await connect(`jdbc:hsqldb:mem:fuzz${seed};shutdown=true`, { cancelFlag });
  const stop = new AbortController();
  let [commands, errors] = [0, 0];
  const tool = new SqlTool({
    connection,
    directory,
    cancelFlag,
    continueOnError: true,
    signal: stop.signal,
    output: { write() {}, writeError: () => void (errors += 1) },
    confirmShell: () => false,
    // A mutated loop may never end.
    onCommand: () => ++commands > MOST_COMMANDS && stop.abort(),
  });
  await tryInput(`FUZZ_SEED=${seed}`, async () => {
    const run = random.chance(0.5) ? tool.runInteractive(lines) : tool.runLines(lines, 'fuzz.sql');
    await run.catch((error) => {
      if (!(error instanceof SqlToolError)) throw error;
    });
    return errors === 0 ? 'accepted' : 'refused';
  });
  await tool.close();
  await connection.close();
}
