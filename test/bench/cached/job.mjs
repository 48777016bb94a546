// One piece of work in a process of its own, which prints its milliseconds of CPU and peak megabytes.
//   node job.mjs load URL ROWS SENTENCES | first URL | read URL | run URL SQL
import { connect } from '../../../dist/index.js';

const BATCH_ROWS = 10_000;
const FIRST_ROWS = 100;
const NOTE = 'A parcel for the second floor, to be left with the neighbours if nobody is in. ';

async function load(connection, text, sentences) {
  const note = NOTE.repeat(Number(sentences));
  await connection.execute(`CREATE CACHED TABLE parcel(id INT PRIMARY KEY, customer INT, weight DECIMAL(9,2),
    sent DATE, code VARCHAR(20), note VARCHAR(500))`);
  await connection.execute('CREATE INDEX by_customer ON parcel(customer); SET AUTOCOMMIT FALSE');
  const insert = await connection.prepare('INSERT INTO parcel VALUES (?, ?, ?, ?, ?, ?)');
  const count = Number(text);
  for (let first = 0; first < count; first += BATCH_ROWS) {
    const rows = Array.from({ length: Math.min(BATCH_ROWS, count - first) }, (_, offset) => {
      const id = first + offset;
      const scattered = (id * 7919) % 1_000_003;
      const customer = Math.floor(id / 10) + (scattered % 1000);
      const day = `20${10 + (id % 15)}-0${1 + (id % 9)}-1${id % 10}`;
      return [
        id,
        customer,
        (scattered % 5000) / 100,
        day,
        `P${scattered}`,
        note.slice(id % 9) + id,
      ];
    });
    await insert.executeBatch(rows);
    await connection.execute('COMMIT');
  }
  await connection.execute('SHUTDOWN');
  return count;
}

async function read(connection, limit) {
  const { resultSet } = await connection.execute('SELECT * FROM parcel');
  let count = 0;
  for (; count < limit && (await resultSet.next()); count++) {
    for (let column = 1; column <= resultSet.columns.length; column++) resultSet.getString(column);
  }
  return count;
}

const JOBS = {
  load,
  first: (connection) => read(connection, FIRST_ROWS),
  read: (connection) => read(connection, Infinity),
  async run(connection, sql) {
    const { updateCount } = await connection.execute(sql);
    await connection.execute('SHUTDOWN');
    return updateCount;
  },
};

const [job, url, ...rest] = process.argv.slice(2);
const start = process.cpuUsage();
const connection = await connect(url);
const count = await JOBS[job](connection, ...rest);
const { user, system } = process.cpuUsage(start);
const ms = (user + system) / 1000;
console.log(JSON.stringify({ ms, count, megabytes: process.resourceUsage().maxRSS / 1024 }));
await connection.close();
