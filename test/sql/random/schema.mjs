// Random tables and their rows. Values come from small sets, so that joins and groups meet.

const TYPES = {
  integer: ['INTEGER', 'INTEGER', 'BIGINT', 'SMALLINT'],
  decimal: ['DECIMAL(8,2)', 'DECIMAL(20,3)', 'NUMERIC(6,1)'],
  double: ['DOUBLE'],
  text: ['VARCHAR(12)', 'VARCHAR(30)', 'CHAR(6)'],
  date: ['DATE'],
  timestamp: ['TIMESTAMP'],
  boolean: ['BOOLEAN'],
};
export const KINDS = ['integer', 'integer', 'integer', 'text', 'text', ...Object.keys(TYPES)];
const WORDS = ['a', 'ab', 'abc', 'B', 'b', 'ba', 'c%', 'tea', 'tea pot', 'é', 'zz', ''];

export function literal({ between, pick }, kind, type = '') {
  const day = () => `202${between(0, 1)}-0${between(1, 2)}-${pick(['01', '15', '28'])}`;
  return {
    integer: () => `${between(-2, 9)}`,
    decimal: () => (between(-4, 16) / 2).toFixed(between(1, 2)),
    // Quarters are exact, so the order of a sum does not show.
    double: () => `${between(-8, 24) / 4}E0`,
    text: () => `'${pick(WORDS).slice(0, type === 'CHAR(6)' ? 6 : undefined)}'`,
    date: () => `DATE '${day()}'`,
    timestamp: () => `TIMESTAMP '${day()} ${pick(['00:00:00', '08:30:00', '23:59:59.5'])}'`,
    boolean: () => pick(['TRUE', 'FALSE']),
  }[kind]();
}

/** One table of each schema may be large enough for the planner to sample it and to hash. */
function randomTable(dice, number) {
  const { between, chance, pick, several, some } = dice;
  const name = `t${number}`;
  const others = several(3, 6, (index) => {
    const kind = index === 0 ? 'integer' : pick(KINDS);
    return { name: `c${index}`, kind, type: pick(TYPES[kind]), nullable: chance(0.75) };
  });
  const columns = [{ name: 'id', kind: 'integer', type: 'INTEGER', nullable: false }, ...others];
  const size = number === 0 && chance(0.3) ? between(200, 1200) : pick([0, 1, 4, 8, 12, 12, 20]);
  const ids = Array.from({ length: size + 3 }, (_, id) => id);
  const cell = ({ kind, type, nullable }) =>
    nullable && chance(0.2) ? 'NULL' : literal(dice, kind, type);
  const rows = some(ids, size).map((id) => `(${[id, ...others.map(cell)].join(', ')})`);
  const declarations = columns.map((c) => `${c.name} ${c.type}${c.nullable ? '' : ' NOT NULL'}`);
  if (chance(0.8)) declarations.push('PRIMARY KEY (id)');
  const indexes = several(0, 3, (index) => {
    const keys = some(columns, between(1, 3)).map((column) => column.name);
    return `CREATE INDEX ${name}_${index} ON ${name} (${keys.join(', ')})`;
  });
  const statements = [
    `CREATE ${pick(['MEMORY', 'CACHED'])} TABLE ${name} (${declarations.join(', ')})`,
    ...indexes,
    ...(size > 0 ? [`INSERT INTO ${name} VALUES ${rows.join(', ')}`] : []),
  ];
  return { name, columns, size, statements };
}

export function randomTables(dice) {
  return dice.several(3, 4, (number) => randomTable(dice, number));
}
