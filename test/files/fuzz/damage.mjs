// Seeded damage to the bytes of a database's files.
import { mutate } from '../../support/fuzz.mjs';

const WORDS =
  `NULL 0 1 -1 2147483647 2147483648 99999999999999999999 1E999 '' ' " ( ) , = \\u \\u0000 \0 \xff /*C7*/
  COMMIT ROLLBACK DROP TABLE T BLOCKS SYSTEM_LOBS INSERT DELETE true yes no yes-new-files 1.8.0`.split(
    /\s+/,
  );

function damageBytes(random, bytes) {
  return Buffer.from(mutate(random, bytes, () => random.below(256)));
}

const sortOf = (token) => (/^\d/.test(token) ? 'number' : /^\w/.test(token) ? 'word' : 'mark');

/** Changes bytes, lines or tokens. A token for one of its own sort keeps the syntax, and goes deeper. */
function damageText(random, bytes) {
  if (random.chance(0.15)) return damageBytes(random, bytes);
  // The settings at the head of a script would take most of the changes.
  const start = random.chance(0.8) ? Math.max(0, bytes.indexOf('CREATE USER')) : 0;
  const byLine = random.chance(0.25);
  const tokens = bytes.toString('latin1', start).match(byLine ? /.*\n/g : /\w+|[^]/g) ?? [];
  const other = (from) => random.pick(random.chance(0.5) ? WORDS : from);
  const sort = random.pick(['number', 'word']);
  const places = [...tokens.keys()].filter((at) => sortOf(tokens[at]) === sort);
  const changed =
    byLine || places.length === 0 || random.chance(0.5)
      ? mutate(random, tokens, () => other(tokens))
      : tokens.with(random.pick(places), other(places.map((at) => tokens[at])));
  return Buffer.concat([bytes.subarray(0, start), Buffer.from(changed.join(''), 'latin1')]);
}

/** Bytes stay in their places, since shifting them would only ever spoil the first pointer. */
function damageInPlace({ below, between, either, pick }, original) {
  let bytes = Buffer.from(original);
  const place = () => below(bytes.length - 8);
  const word = () =>
    pick([0, 1, -1, 2, 2 ** 31 - 1, -(2 ** 31), 2 + below(bytes.length / 32), below(2 ** 31)]);
  for (let count = between(1, 6); count > 0; count--) {
    either(
      () => (bytes[place()] ^= 1 << below(8)),
      () => (bytes[place()] = below(256)),
      () => bytes.writeInt32BE(word(), place()),
      () => bytes.writeInt32BE(word(), place() & ~3),
      () => bytes.writeInt32BE(word(), Math.min((place() & ~31) + 4 * below(9), bytes.length - 4)),
      () => bytes.copy(bytes, place(), ...[place()].flatMap((at) => [at, at + below(200)])),
      () =>
        either(
          () => (bytes[below(40)] = below(256)),
          () => (bytes = bytes.subarray(0, 64 + place())),
          () =>
            bytes
              .subarray(place())
              .subarray(0, 512)
              .fill(pick([0, 255])),
        ),
    );
  }
  return bytes;
}

/** A damaged copy of the file of this name. */
export function damageFile(random, name, bytes) {
  if (/\.(data|backup|lobs)$/.test(name)) return damageInPlace(random, bytes);
  return (name.endsWith('.odb') ? damageBytes : damageText)(random, bytes);
}
