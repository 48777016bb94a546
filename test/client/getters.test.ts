import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { SqlError, connect } from '../../src-engine/index.ts';
import { describeNeeding } from '../support/availability.mjs';
import { NEEDS_HSQLDB, hasHsqldb, javaArguments } from '../support/judge.mjs';

const VALUES = [
  ['0', '1', '-7', '200', '40000', '3000000000', '9007199254740993', '12.50', '-0.75', '1E0'],
  ['TRUE', 'FALSE', "'12'", "' 12.75 '", "'true'", "'0'", "'pen'", "X'00ff'", "B'1'"],
  ["'2024-01-31'", "'08:30:00'", "'2024-01-31 08:30:00'", 'CAST(NULL AS INTEGER)'],
  ["DATE '2024-01-31'", "TIME '08:30:00'", "TIMESTAMP '2024-01-31 08:30:00.5'"],
].flat();
const asNumber = (text) => String(Number(text));
const withoutZeros = (text) => text.replace(/\.0*$|(\.\d*?)0+$/, '$1');
/** Each getter, with what makes Java's spelling of its value and JavaScript's alike. */
const GETTERS = {
  getBoolean: String,
  getByte: String,
  getShort: String,
  getInt: String,
  getLong: String,
  getDouble: asNumber,
  getBigDecimal: (text) => withoutZeros(text.replace(/^0E-\d+/, '0')),
  getDate: String,
  getTime: (text) => text.replace(/\.\d+$/, ''),
  // For a TIME, HSQLDB gives today where JDBC, and we, give 1970.
  getTimestamp: (text) => withoutZeros(text.replace(/^(?!2024)\d{4}\S+/, 'any day')),
  getBytes: String,
};

function read(rows, getter) {
  try {
    const value = rows[getter](1);
    return value instanceof Uint8Array ? Buffer.from(value).toString('hex') : String(value);
  } catch (error) {
    if (error instanceof SqlError) return 'refused';
    throw error;
  }
}

describeNeeding(NEEDS_HSQLDB, hasHsqldb(), 'the typed getters', () => {
  it("convert as HSQLDB's driver does", async () => {
    const names = Object.keys(GETTERS);
    const java = [...javaArguments(join(import.meta.dirname, 'Getters.java')), names.join()];
    const lines = execFileSync('java', [...java, ...VALUES], { encoding: 'utf8' }).split('\n');
    const connection = await connect('jdbc:hsqldb:mem:getters;shutdown=true');
    const differences = [];
    for (const [line, value] of VALUES.entries()) {
      const rows = await connection.query(`VALUES ${value}`);
      await rows.next();
      names.forEach((getter, place) => {
        const both = [lines[line].split('\t')[place], read(rows, getter)];
        const [theirs, ours] = both.map((text) =>
          text === 'refused' ? text : GETTERS[getter](text),
        );
        // JDBC allows this one, and HSQLDB's driver does not.
        if (getter === 'getBoolean' && value.endsWith('E0')) return;
        if (theirs !== ours) differences.push(`${getter} of ${value}: ${theirs}, not ${ours}`);
      });
    }
    await connection.close();
    expect(differences).toEqual([]);
  });
});
