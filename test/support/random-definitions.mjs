// Seeded sequences of definition statements over a few names, so that they often collide.
const TABLES = ['public.t1', 'public.t2', 'public.t3', 'other.t4'];
const COLUMNS = ['a', 'b', 'c', 'd'];
const TYPES = ['int', 'int', 'int', 'bigint', 'decimal(6,1)', 'varchar(8)', 'varchar(12)'];
const ACTIONS = ['', '', 'on delete cascade', 'on update cascade', 'on delete set null'];

export function randomDefinitions(seed, count) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = (list) => list[below(list.length)];
  const table = () => pick(TABLES);
  const column = () => pick(COLUMNS);
  const columns = () => pick(['a', 'a', 'b', 'c', 'a, b', 'b, a', 'c, d']);
  const behaviour = () => pick(['', '', 'cascade']);
  const constraint = () => {
    const key = columns();
    const target = key.includes(',') ? 'a, b' : pick(['a', 'b']);
    const link = `foreign key (${key}) references ${table()}(${target}) ${pick(ACTIONS)}`;
    const rule = pick([`unique (${key})`, link, link, `check (${column()} <> ${column()})`]);
    return `constraint k${below(12)} ${rule}`;
  };
  const createTable = (name) => {
    const key = pick(['', ', primary key (a)', ', primary key (a, b)', ', unique (a), unique (b)']);
    const body = `a int, b int, c ${pick(TYPES)}, d ${pick(TYPES)} default 3${key}`;
    return `create ${pick(['cached', 'cached', 'memory'])} table ${name}(${body})`;
  };
  const insert = () => `insert into ${table()}(a, b) values (${below(6)}, ${below(6)})`;
  const forms = [
    () => createTable(table()),
    insert,
    insert,
    insert,
    () => `select * from ${table()}`,
    () => `alter table ${table()} add ${constraint()}`,
    () => `alter table ${table()} add ${constraint()}`,
    () => `alter table ${table()} add ${constraint()}`,
    () => `alter table ${table()} add column ${column()} ${pick(TYPES)} ${pick(['', 'default 1'])}`,
    () => `alter table ${table()} drop column ${pick(['b', 'c', 'd'])} ${behaviour()}`,
    () => `alter table ${table()} alter column ${column()} set data type ${pick(TYPES)}`,
    () => `alter table ${table()} alter column ${column()} set ${pick(['null', 'not null'])}`,
    () => `alter table ${table()} drop primary key ${behaviour()}`,
    () => `create ${pick(['', '', 'unique'])} index i${below(6)} on ${table()}(${columns()})`,
    () => `drop index i${below(6)}`,
    () => `set table ${table()} type ${pick(['cached', 'memory'])}`,
    () => pick([`drop table ${table()} ${behaviour()}`, `truncate table ${table()}`, insert()]),
  ];
  return [
    'create schema other',
    ...TABLES.map(createTable),
    ...Array.from({ length: count }, () => pick(forms)()),
  ];
}
