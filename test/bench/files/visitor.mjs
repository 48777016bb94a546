// One visit to a database, as Visitor.java makes it.
//   ask URL SQL       prints the first row, and the process's peak memory in KB
//   write URL COUNT   prints the best milliseconds of COUNT commits, and of a checkpoint
import { connect } from '../../../dist/index.js';

const [action, url, argument] = process.argv.slice(2);
const connection = await connect(url);

async function bestOfThree(work) {
  let best = Infinity;
  for (let round = 0; round < 3; round++) {
    const start = performance.now();
    await work();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

if (action === 'ask') {
  const { resultSet } = await connection.execute(argument);
  await resultSet.next();
  const cells = resultSet.columns.map((_, index) => resultSet.getString(index + 1));
  console.log(`${cells.join('|')}\t${process.resourceUsage().maxRSS}`);
} else {
  const insert = await connection.prepare(`INSERT INTO visit (page, note) VALUES (?, 'seen')`);
  const commits = await bestOfThree(async () => {
    for (let page = 0; page < Number(argument); page++) await insert.execute([page]);
  });
  const checkpoint = await bestOfThree(async () => {
    await insert.execute([0]);
    await connection.execute('CHECKPOINT');
  });
  console.log(`${commits}\t${checkpoint}`);
}
await connection.execute('SHUTDOWN IMMEDIATELY');
