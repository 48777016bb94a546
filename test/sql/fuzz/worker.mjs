// Plays scripts with their statements mutated.
import { connect } from '../../../src-engine/index.ts';
import { dice } from '../../support/dice.mjs';
import {
  cancelFlag,
  firstSeed,
  inputs,
  material as scripts,
  readAnswer,
  tryInput,
} from '../../support/fuzz-thread.mjs';
import { mutate } from '../../support/fuzz.mjs';

const TOKEN = /'(?:[^']|'')*'|"[^"]*"|\d[\d.]*|\w+|\|\||[<>]=|<>|\S/g;
const EDGES =
  `NULL 0 -1 1.5 1E308 2147483648 9223372036854775807 99999999999999999999999999999 '' 'x'
  X'' TRUE ? * DEFAULT ARRAY[] ARRAY[NULL] (1,2) CURRENT_DATE (VALUES(1)) COUNT(*) 'MARK' "MARK"`.split(
    /\s+/,
  );

const sortOf = (token) => /^['"]/.exec(token)?.[0] ?? (/^\d/.test(token) ? '0' : /^\w/.test(token));

globalThis.Function = new Proxy(Function, {
  construct(target, parts) {
    if (parts.join().includes('MARK')) throw new TypeError('Text from SQL is in generated code');
    return Reflect.construct(target, parts);
  },
});

const attempt = (connection, sql) => tryInput(sql, () => readAnswer(connection, sql));

for (let tried = 0, seed = firstSeed; tried < inputs; seed++) {
  const throws = dice(seed);
  const script = throws.pick(scripts);
  const tokens = script.flatMap((sql) => sql.match(TOKEN));
  const alike = (token) => {
    const some = throws.several(20, 20, () => throws.pick(tokens));
    return some.find((other) => sortOf(other) === sortOf(token)) ?? token;
  };
  const other = (token) => (throws.chance(0.5) ? throws.pick(EDGES) : alike(token));
  const url = `jdbc:hsqldb:mem:fuzz${seed};shutdown=true`;
  const connection = await connect(url, { cancelFlag });
  for (const sql of script) {
    for (let count = 0; count < 4 && tried < inputs; count++, tried++) {
      const own = sql.match(TOKEN);
      const values = [...own.keys()].filter((at) => /^['\d]|^NULL$/.test(own[at]));
      // A changed value alone keeps the syntax, and so reaches the planner and the executor.
      const at = count > 1 ? throws.pick(values) : undefined;
      const changed = at ? own.with(at, other(own[at])) : mutate(throws, own, other);
      await attempt(connection, changed.join(' '));
    }
    if (!/^(SELECT|VALUES)/i.test(sql)) await attempt(connection, sql);
  }
  await connection.close();
}
