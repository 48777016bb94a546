// Random expressions of a given kind. None can fail, since which rows reach one depends on the plan.
import { KINDS, literal } from './schema.mjs';

const COMPARISONS = ['=', '=', '=', '<>', '<', '<=', '>', '>='];
const NUMBERS = ['integer', 'integer', 'decimal', 'double'];
const CASTS = {
  integer: 'INTEGER',
  decimal: 'DECIMAL(10,2)',
  double: 'DOUBLE',
  text: 'VARCHAR(10)',
  date: 'DATE',
  timestamp: 'TIMESTAMP',
  boolean: 'BOOLEAN',
};

/** `columns` are `{ sql, kind }`. `subquery(kinds, shape)` writes a query, where one is allowed. */
export function expressions(dice, columns, subquery) {
  const { between, chance, either, pick, several } = dice;
  const constant = (kind) => literal(dice, kind).replace(/^-.*/, '($&)');
  const anyKind = () => pick(columns).kind;

  function leaf(kind) {
    const fitting = columns.filter((column) => column.kind === kind);
    if (fitting.length > 0 && chance(0.85)) return pick(fitting).sql;
    return chance(0.04) ? `CAST(NULL AS ${CASTS[kind]})` : constant(kind);
  }

  function computed(kind, depth) {
    const of = (other) => value(other, depth - 1);
    const sum = (other) => `(${of(kind)} ${pick(['+', '-'])} ${of(other)})`;
    return {
      integer: () =>
        either(
          () => sum('integer'),
          () => `(${leaf(kind)} * ${constant(kind)})`,
          () => `(${of(kind)} / ${between(1, 4)})`,
          () => `MOD(${leaf(kind)}, ${between(2, 4)})`,
          () => `ABS(${of(kind)})`,
          () => `(- ${of(kind)})`,
          () => `CHAR_LENGTH(${of('text')})`,
          () => `EXTRACT(${pick(['YEAR', 'MONTH', 'DAY'])} FROM ${of('date')})`,
          () => `CAST(${of(pick(NUMBERS))} AS INTEGER)`,
        ),
      decimal: () =>
        either(
          () => sum(pick(['integer', 'decimal'])),
          () => `(${leaf(kind)} * ${leaf(pick(['integer', 'decimal']))})`,
          () => `CAST(${leaf(kind)} / ${between(1, 7)} AS DECIMAL(24,3))`,
          () => `CAST(${of(pick(NUMBERS))} AS DECIMAL(14,2))`,
        ),
      double: () =>
        either(
          () => sum(pick(['integer', 'double'])),
          () => `CAST(${of('integer')} AS DOUBLE)`,
        ),
      text: () =>
        either(
          () => `(${of(kind)} || ${of(kind)})`,
          () => `${pick(['UPPER', 'LOWER', 'TRIM'])}(${of(kind)})`,
          () => `SUBSTRING(${of(kind)} FROM ${between(1, 3)} FOR ${between(1, 3)})`,
          () => `CAST(${of(pick(['integer', 'date', 'boolean']))} AS VARCHAR(30))`,
        ),
      date: () =>
        either(
          () => `(${of(kind)} + ${between(0, 40)} ${pick(['DAY', 'MONTH'])})`,
          () => `CAST(${of('timestamp')} AS DATE)`,
        ),
      timestamp: () =>
        either(
          () => `(${of(kind)} - ${between(0, 40)} ${pick(['DAY', 'HOUR'])})`,
          () => `CAST(${of('date')} AS TIMESTAMP)`,
        ),
      boolean: () => `(${condition(depth - 1)})`,
    }[kind]();
  }

  function value(kind, depth = 2) {
    if (depth <= 0 || chance(0.5)) return leaf(kind);
    const next = () => value(kind, depth - 1);
    if (subquery && chance(0.1)) return `(${subquery([kind], 'single')})`;
    if (chance(0.65)) return computed(kind, depth);
    const otherwise = () => (chance(0.7) ? ` ELSE ${next()}` : '');
    return either(
      () => `COALESCE(${next()}, ${next()})`,
      () => `NULLIF(${next()}, ${next()})`,
      () => `CASE WHEN ${condition(depth - 1)} THEN ${next()}${otherwise()} END`,
      () => `CASE ${leaf('integer')} WHEN ${between(0, 4)} THEN ${next()}${otherwise()} END`,
    );
  }

  function predicate(depth) {
    const kind = chance(0.9) ? anyKind() : pick(KINDS);
    const like = () => (NUMBERS.includes(kind) && chance(0.2) ? pick(NUMBERS) : kind);
    const of = (other) => value(other, depth);
    const not = pick(['', '', 'NOT ']);
    const compare = () => `${of(kind)} ${pick(COMPARISONS)} ${of(like())}`;
    const withConstant = () => `${leaf(kind)} ${pick(COMPARISONS)} ${constant(like())}`;
    const pair = (other) => `(${leaf(kind)}, ${leaf(other)})`;
    if (subquery && depth > 0 && chance(0.25)) {
      const other = anyKind();
      return either(
        () => `${not}EXISTS (${subquery([kind], 'rows')})`,
        () => `${of(kind)} ${not}IN (${subquery([kind], 'rows')})`,
        // With a NULL in either row, HSQLDB can take unknown for true or false.
        () => `COALESCE((${pair(other)} IN (${subquery([kind, other], 'rows')})), FALSE)`,
        () =>
          `${of(kind)} ${pick(COMPARISONS)} ${pick(['ANY', 'ALL'])} (${subquery([kind], 'rows')})`,
      );
    }
    return either(
      compare,
      compare,
      withConstant,
      withConstant,
      () => `${of(kind)} IS ${not}NULL`,
      // HSQLDB loses rows where the lower bound is a column of the same derived table.
      () => `${of(kind)} ${not}BETWEEN ${constant(kind)} AND ${of(kind)}`,
      () => `${of(kind)} ${not}IN (${several(1, 5, () => constant(kind)).join(', ')})`,
      () => `${of(kind)} ${not}IN (${several(2, 4, () => leaf(kind)).join(', ')})`,
      () => `${leaf(kind)} IS ${not}DISTINCT FROM ${of(kind)}`,
      () =>
        `${of('text')} ${not}LIKE '${pick(['a%', '%a', '%b%', '_', 'tea%', 't_a', 'ab', '%'])}'`,
      () => `${pair('integer')} ${pick(COMPARISONS)} ${pair('integer')}`,
    );
  }

  function condition(depth = 2) {
    if (depth <= 0 || chance(0.55)) return predicate(depth);
    const next = () => condition(depth - 1);
    return either(
      () => `${next()} AND ${next()}`,
      () => `(${next()} OR ${next()})`,
      () => `(${next()} OR ${next()})`,
      () => `NOT (${next()})`,
    );
  }

  function aggregate(kind) {
    const argument = (other) => `${pick(['', '', '', 'DISTINCT '])}${value(other, 1)}`;
    const extreme = () => `${pick(['MIN', 'MAX'])}(${value(kind, 1)})`;
    const total = () => `${pick(['SUM', 'SUM', 'AVG'])}(${argument(kind)})`;
    const count = () => `COUNT(${chance(0.5) ? '*' : argument(anyKind())})`;
    const makers = {
      integer: [count, count, total, extreme],
      decimal: [total, extreme],
      double: [() => `SUM(${argument(kind)})`, extreme],
      boolean: [() => `EVERY(${condition(0)})`, extreme],
    };
    const filter = chance(0.1) ? ` FILTER (WHERE ${condition(0)})` : '';
    return either(...(makers[kind] ?? [extreme])) + filter;
  }

  return { value, condition, aggregate, anyKind };
}
