// Our server beside HSQLDB's, each in its own process, serving the same JDBC clients on loopback.
//   node test/bench/server.mjs [--clients 16] [--seconds 1.5] [--rounds 3] [--only PATTERN]
// The two take turns. A figure is the median of the rounds, after two that warm up.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { javaArguments } from '../support/judge.mjs';
import { startRealServers } from '../support/real-servers.mjs';
import { CLI } from '../support/web-app.mjs';

const WORKLOADS = {
  read: 'read by key',
  unprepared: 'read by key, not prepared',
  range: 'read 100 rows',
  insert: 'insert',
  batch: 'batch of 100 inserts',
  transfer: 'two updates and a commit',
};
const WARM_UP_ROUNDS = 2;

const text = (fallback) => ({ type: 'string', default: fallback });
const { values: options } = parseArgs({
  options: { clients: text('16'), seconds: text('1.5'), rounds: text('3'), only: text('') },
});

function start(command, words) {
  const child = spawn(command, words, { stdio: ['pipe', 'pipe', 'inherit'] });
  process.on('exit', () => child.kill());
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function nextLine() {
    const { value, done } = await lines.next();
    if (done) throw new Error(`${command} has ended`);
    return value;
  }
  return { child, nextLine };
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

const real = await startRealServers(['hsql'], ['test'], { quick: false });
const ours = start(process.execPath, [CLI, 'server', '--port', '0', '--database.0', 'mem:test']);
const urls = [/jdbc:\S+/.exec(await ours.nextLine())[0], real.url()];
const program = javaArguments(fileURLToPath(new URL('ServerLoad.java', import.meta.url)));
const load = start('java', [
  ...program.filter((word) => !word.startsWith('-XX')),
  options.clients,
  ...urls,
]);

console.log(
  `| ${String(options.clients)} JDBC clients, a second | HyperDesk | HSQLDB | ratio |\n| --- | --: | --: | --: |`,
);
for (const [workload, title] of Object.entries(WORKLOADS)) {
  if (!new RegExp(options.only).test(workload)) continue;
  const rates = urls.map(() => []);
  for (let round = -WARM_UP_ROUNDS; round < Number(options.rounds); round++) {
    for (const [server, list] of rates.entries()) {
      load.child.stdin.write(`${server} ${workload} ${Math.round(options.seconds * 1000)}\n`);
      const rate = Number(await load.nextLine());
      if (round >= 0) list.push(rate);
    }
  }
  const [own, other] = rates.map(median);
  console.log(
    `| ${title} | ${Math.round(own)} | ${Math.round(other)} | ${(own / other).toFixed(2)}x |`,
  );
}
await real.stop();
process.exit(0);
