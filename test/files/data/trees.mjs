// Reads the trees of a `.data` file without the engine, to hold it to the format.
import { readFileSync } from 'node:fs';

/** Each table's name, roots and count, as its SET TABLE ... INDEX line has them. */
export function rootsIn(place) {
  const lines = readFileSync(`${place}.script`, 'utf8').matchAll(
    /^SET TABLE (\S+) INDEX '(.*)'$/gm,
  );
  return Array.from(lines, ([, name, text]) => {
    const numbers = text.split(' ').map(Number);
    return { name, roots: numbers.slice(0, numbers.length >> 1), count: numbers.at(-1) };
  });
}

/**
 * Gives each table's rows, as their positions and sizes in primary key order. Throws unless every
 * tree is a sound AVL tree of all of them, and no two rows overlap.
 */
export function checkTrees(place) {
  const tables = {};
  for (const { name, roots, count } of rootsIn(place)) {
    const bytes = readFileSync(`${place}.data`);
    const scale = bytes.readUInt16BE(22);
    const walks = roots.map((root, index) => {
      const rows = [];
      const heightOf = (id, above) => {
        if (id === 0) return 0;
        const position = id * scale;
        const [balance, left, right, parent] = [4, 8, 12, 16].map((at) =>
          bytes.readInt32BE(position + index * 16 + at),
        );
        const before = heightOf(left, id);
        rows.push({ position, size: bytes.readInt32BE(position) });
        const after = heightOf(right, id);
        if (parent !== above || balance !== after - before || Math.abs(balance) > 1) {
          throw new Error(`Index ${index} of ${name} is unsound at byte ${position}`);
        }
        return 1 + Math.max(before, after);
      };
      heightOf(root, 0);
      if (rows.length !== count)
        throw new Error(`Index ${index} of ${name} has ${rows.length} of ${count} rows`);
      return rows;
    });
    tables[name] = walks[0];
  }
  const all = Object.values(tables)
    .flat()
    .sort((a, b) => a.position - b.position);
  const overlap = all.find((row, at) => row.position + row.size > all[at + 1]?.position);
  if (overlap) throw new Error(`The row at byte ${overlap.position} overlaps the next`);
  return tables;
}
