// Random queries and changes over some tables. A limit always follows an order of all columns.
import { expressions } from './expressions.mjs';
import { KINDS } from './schema.mjs';

const JOINS = ['JOIN', 'JOIN', 'JOIN', 'LEFT JOIN', 'LEFT JOIN', 'RIGHT JOIN', 'FULL JOIN'];
const SET_OPERATORS = ['UNION', 'UNION ALL', 'EXCEPT', 'EXCEPT ALL', 'INTERSECT', 'INTERSECT ALL'];
const LARGE = 100;

export function statements(dice, tables) {
  const { between, chance, pick, several, some } = dice;
  let names = 0;
  /** A statement reads a large table at most once, which bounds its work. */
  let readsLarge = false;
  let commonTables = [];

  const rangeOf = (alias, columns) =>
    columns.map(({ name, kind }) => ({ sql: `${alias}.${name}`, kind }));
  const randomKinds = (most) => several(1, most, () => pick(KINDS));
  const columnsOf = (kinds) => kinds.map((kind, index) => ({ name: `v${index}`, kind }));

  function source(depth) {
    const alias = `r${names++}`;
    if (depth > 0 && chance(0.2)) {
      const kinds = ['integer', ...randomKinds(2)];
      const sql = `(${query(kinds, [], depth - 1)}) ${alias}`;
      return { sql, columns: rangeOf(alias, columnsOf(kinds)) };
    }
    const table = pick([...commonTables, ...tables.filter((t) => !readsLarge || t.size < LARGE)]);
    readsLarge ||= table.size >= LARGE;
    return { sql: `${table.name} ${alias}`, columns: rangeOf(alias, table.columns) };
  }

  function equality(left, right) {
    const one = pick(right.filter(({ kind }) => left.some((other) => other.kind === kind)));
    return `${pick(left.filter(({ kind }) => kind === one.kind)).sql} = ${one.sql}`;
  }

  function from(depth, most) {
    let { sql, columns } = source(depth);
    const conditions = [];
    const commas = chance(0.25);
    for (let count = between(1, most); count > 1; count--) {
      const next = source(depth);
      const parts = chance(0.9) ? [equality(columns, next.columns)] : [];
      columns = [...columns, ...next.columns];
      if (parts.length === 0 || chance(0.3)) parts.push(expressions(dice, columns).condition(1));
      if (commas) conditions.push(...parts);
      sql += commas ? `, ${next.sql}` : ` ${pick(JOINS)} ${next.sql} ON ${parts.join(' AND ')}`;
    }
    return { sql, columns, conditions };
  }

  function inScope(columns, depth) {
    const subquery = (kinds, shape) => select(kinds, columns, depth - 1, shape === 'single');
    return expressions(dice, columns, depth > 0 ? subquery : undefined);
  }

  function grouping(kinds, columns, single) {
    const keys = single ? [] : some(columns, between(0, 3));
    const plain = expressions(dice, columns);
    const items = kinds.map((kind) =>
      keys.some((key) => key.kind === kind) && chance(0.6)
        ? expressions(dice, keys).value(kind, 1)
        : plain.aggregate(kind),
    );
    const list = keys.map((key) => key.sql).join(', ');
    const sets = chance(0.1) ? `${pick(['ROLLUP', 'CUBE'])} (${list})` : list;
    const totals = randomKinds(2).map((kind) => ({ sql: plain.aggregate(kind), kind }));
    const having = expressions(dice, [...keys, ...totals]).condition(0);
    const tail = [keys.length > 0 && ` GROUP BY ${sets}`, chance(0.25) && ` HAVING ${having}`];
    return { items, tail: tail.filter(Boolean).join('') };
  }

  function select(kinds, outer, depth, single = false) {
    const { sql, columns, conditions } = from(depth, outer.length > 0 ? 2 : 3);
    const scope = inScope([...columns, ...some(outer, 2)], depth);
    if (outer.length > 0 && chance(0.6)) conditions.push(equality(outer, columns));
    if (chance(0.6)) conditions.push(scope.condition());
    const { items, tail } =
      single || chance(0.3)
        ? grouping(kinds, columns, single)
        : { items: kinds.map((kind) => scope.value(kind)), tail: '' };
    const list = items.map((item, index) => `${item} AS v${index}`).join(', ');
    const where = conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : '';
    return `SELECT ${chance(0.15) ? 'DISTINCT ' : ''}${list} FROM ${sql}${where}${tail}`;
  }

  function query(kinds, outer, depth) {
    let sql = select(kinds, outer, depth);
    if (chance(0.12)) sql += ` ${pick(SET_OPERATORS)} ${select(kinds, outer, depth)}`;
    // Where an index gives the order, HSQLDB puts a FULL JOIN's unmatched rows last.
    if (chance(0.75) || sql.includes('FULL JOIN')) return sql;
    const direction = () => pick(['', '', ' DESC', ' NULLS LAST', ' DESC NULLS LAST']);
    const keys = some([...kinds.keys()], kinds.length).map((index) => index + 1 + direction());
    const slice = pick(['', ` LIMIT ${between(1, 6)}`, ` LIMIT 4 OFFSET ${between(0, 3)}`]);
    return `${sql} ORDER BY ${keys.join(', ')}${slice}`;
  }

  function begin() {
    [names, readsLarge, commonTables] = [0, false, []];
  }

  return {
    query() {
      begin();
      let prefix = '';
      if (chance(0.1)) {
        const kinds = ['integer', ...randomKinds(2)];
        prefix = `WITH w AS (${query(kinds, [], 0)}) `;
        const table = { name: 'w', columns: columnsOf(kinds), size: 0 };
        commonTables = readsLarge ? [] : [table, table];
      }
      return prefix + query(randomKinds(4), [], pick([0, 1, 1, 2]));
    },

    /** A change, and a query that shows its table afterwards. */
    change() {
      begin();
      const { name, columns, size } = pick(tables);
      readsLarge = size >= LARGE;
      const scope = inScope(rangeOf(name, columns), 1);
      const target = pick(columns.slice(1));
      const assignment = `${target.name} = ${scope.value(target.kind, 1)}`;
      const verb = chance(0.7) ? `UPDATE ${name} SET ${assignment}` : `DELETE FROM ${name}`;
      return [`${verb} WHERE ${scope.condition()}`, `SELECT * FROM ${name}`];
    },
  };
}
