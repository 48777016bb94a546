const DIGIT_BITS = 11;
const RADIX = 1 << DIGIT_BITS;

/**
 * Sorts positions by `keys[position]`, keeping the order of equal ones. Keys are integers or
 * -Infinity. The result may be `positions` itself.
 */
export function sortByNumber(positions: Int32Array, keys: Float64Array): Int32Array {
  let least = Infinity;
  let greatest = -Infinity;
  let sorted = true;
  for (const position of positions) {
    const key = keys[position];
    if (key < greatest) sorted = false;
    else greatest = key;
    if (key < least && key !== -Infinity) least = key;
  }
  if (sorted) return positions;
  const range = greatest - least + 1;
  if (positions.length < 256 || range > Number.MAX_SAFE_INTEGER) {
    return positions.sort((a, b) => (keys[a] < keys[b] ? -1 : Number(keys[a] > keys[b])));
  }

  let from = positions;
  let to: Int32Array = new Int32Array(from.length);
  const digits = new Uint16Array(from.length);
  for (let unit = 1; unit <= range; unit *= RADIX) {
    const starts = new Int32Array(RADIX + 1);
    for (let index = 0; index < from.length; index++) {
      const rank = Math.max(keys[from[index]] - least + 1, 0);
      digits[index] = Math.floor(rank / unit) & (RADIX - 1);
      starts[digits[index] + 1]++;
    }
    for (let digit = 1; digit < RADIX; digit++) starts[digit] += starts[digit - 1];
    for (let index = 0; index < from.length; index++) to[starts[digits[index]]++] = from[index];
    [from, to] = [to, from];
  }
  return from;
}
