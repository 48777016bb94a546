// Tables shaped as TPC-H's, with seeded rows. Their size is given as the number of line items.
import { dice } from '../../support/dice.mjs';

export const TABLES = {
  region: 'r_key INTEGER PRIMARY KEY, r_name VARCHAR(25)',
  nation: 'n_key INTEGER PRIMARY KEY, n_name VARCHAR(25), n_region INTEGER',
  supplier: `s_key INTEGER PRIMARY KEY, s_name VARCHAR(25), s_nation INTEGER, s_balance DECIMAL(12,2),
    s_comment VARCHAR(80)`,
  customer: `c_key INTEGER PRIMARY KEY, c_name VARCHAR(25), c_nation INTEGER, c_phone VARCHAR(15),
    c_balance DECIMAL(12,2), c_segment VARCHAR(10)`,
  part: `p_key INTEGER PRIMARY KEY, p_name VARCHAR(55), p_maker VARCHAR(25), p_brand VARCHAR(10),
    p_type VARCHAR(25), p_size INTEGER, p_container VARCHAR(10)`,
  partsupp: `ps_part INTEGER, ps_supplier INTEGER, ps_available INTEGER, ps_cost DECIMAL(12,2),
    PRIMARY KEY (ps_part, ps_supplier)`,
  orders: `o_key INTEGER PRIMARY KEY, o_customer INTEGER, o_status CHAR(1), o_total DECIMAL(12,2),
    o_date DATE, o_priority VARCHAR(15), o_comment VARCHAR(80)`,
  lineitem: `l_order INTEGER, l_number INTEGER, l_part INTEGER, l_supplier INTEGER,
    l_quantity DECIMAL(12,2), l_price DECIMAL(12,2), l_discount DECIMAL(12,2), l_tax DECIMAL(12,2),
    l_returnflag CHAR(1), l_linestatus CHAR(1), l_shipdate DATE, l_commitdate DATE,
    l_receiptdate DATE, l_instruction VARCHAR(25), l_mode VARCHAR(10), l_comment VARCHAR(44),
    PRIMARY KEY (l_order, l_number)`,
};

/** The indexes that foreign keys would bring. Without them HSQLDB's joins take hours. */
export const INDEXES = [
  'supplier (s_nation)',
  'customer (c_nation)',
  'partsupp (ps_supplier)',
  'orders (o_customer)',
  'lineitem (l_part, l_supplier)',
  'lineitem (l_supplier)',
].map((target, number) => `CREATE INDEX index${number} ON ${target}`);

const list = (text) => text.split(/,\s*/);
const COLOURS = list(`almond, azure, beige, black, blue, brown, coral, cream, cyan, forest, gold,
  green, grey, indigo, ivory, khaki, lemon, lime, maroon, mint, navy, olive, orange, peach, pink,
  plum, purple, red, rose, salmon, sand, sky, slate, snow, steel, tan, teal, violet, wheat, white`);
const WORDS = [...COLOURS, ...list('special, requests, late, complaints, boxes, pending, final')];
const SEGMENTS = list('AUTOMOBILE, BUILDING, FURNITURE, HOUSEHOLD, MACHINERY');
const PRIORITIES = list('1-URGENT, 2-HIGH, 3-MEDIUM, 4-NOT SPECIFIED, 5-LOW');
const INSTRUCTIONS = list('DELIVER IN PERSON, COLLECT COD, NONE, TAKE BACK RETURN');
const MODES = list('REG AIR, AIR, RAIL, SHIP, TRUCK, MAIL, FOB');
const TYPES = [
  list('STANDARD, SMALL, MEDIUM, LARGE, ECONOMY, PROMO'),
  list('ANODIZED, BURNISHED, PLATED, POLISHED, BRUSHED'),
  list('TIN, NICKEL, BRASS, STEEL, COPPER'),
];
const CONTAINERS = [list('SM, LG, MED, JUMBO, WRAP'), list('CASE, BOX, BAG, JAR, PKG, PACK, CAN')];
const DAYS = Array.from({ length: 2600 }, (_, day) =>
  new Date(Date.UTC(1992, 0, 1 + day)).toISOString().slice(0, 10),
);
const TODAY = DAYS.indexOf('1995-06-17');

export function sizesFor(lineItems) {
  const share = (divisor) => Math.max(8, Math.round(lineItems / divisor));
  return { suppliers: share(600), customers: share(40), parts: share(30), orders: share(4) };
}

/** Gives `[table, row]`, table by table. Integers are numbers; all else is text. */
export function* generateRows(lineItems) {
  const { suppliers, customers, parts, orders } = sizesFor(lineItems);
  const { below, between, pick, several } = dice(1);
  const money = (least, most) => (between(least * 100, most * 100) / 100).toFixed(2);
  const words = (from, count) => several(count, count, () => pick(from)).join(' ');
  const supplierOf = (part, which) => (part + which * Math.floor(suppliers / 4)) % suppliers;
  const orderDay = (order) => (Math.imul(order, 0x9e3779b1) >>> 0) % 2406;

  for (let key = 0; key < 5; key++) yield ['region', [key, `Region ${key}`]];
  for (let key = 0; key < 25; key++) yield ['nation', [key, `Nation ${key}`, key % 5]];
  for (let key = 0; key < suppliers; key++) {
    yield ['supplier', [key, `Supplier ${key}`, below(25), money(-999, 9999), words(WORDS, 6)]];
  }
  for (let key = 0; key < customers; key++) {
    const nation = below(25);
    const phone = `${nation + 10}-${between(100_000, 999_999)}`;
    yield ['customer', [key, `Customer ${key}`, nation, phone, money(-999, 9999), pick(SEGMENTS)]];
  }
  for (let key = 0; key < parts; key++) {
    const maker = between(1, 5);
    const names = [words(COLOURS, 3), `Maker ${maker}`, `Brand#${maker}${between(1, 5)}`];
    const [type, container] = [TYPES, CONTAINERS].map((lists) => lists.map(pick).join(' '));
    yield ['part', [key, ...names, type, between(1, 50), container]];
  }
  for (let key = 0; key < parts * 4; key++) {
    const part = key >> 2;
    yield ['partsupp', [part, supplierOf(part, key & 3), between(1, 9999), money(1, 1000)]];
  }
  for (let key = 0; key < orders; key++) {
    const day = orderDay(key);
    const status = day < TODAY - 120 ? 'F' : day < TODAY ? 'P' : 'O';
    const customer = below(Math.floor(customers / 3)) * 3 + below(2);
    const rest = [money(900, 400_000), DAYS[day], pick(PRIORITIES), words(WORDS, 6)];
    yield ['orders', [key, customer, status, ...rest]];
  }
  for (let order = 0; order < orders; order++) {
    for (let number = 1, count = between(1, 7); number <= count; number++) {
      const part = below(parts);
      const shipped = orderDay(order) + between(1, 121);
      const dates = [shipped, orderDay(order) + between(30, 90), shipped + between(1, 30)];
      const amounts = [`${between(1, 50)}.00`, money(900, 90_000), money(0, 0.1), money(0, 0.08)];
      const flags = [dates[2] > TODAY ? 'N' : pick(['R', 'A']), shipped > TODAY ? 'O' : 'F'];
      const keys = [order, number, part, supplierOf(part, below(4))];
      const texts = [pick(INSTRUCTIONS), pick(MODES), words(WORDS, 3)];
      yield ['lineitem', [...keys, ...amounts, ...flags, ...dates.map((d) => DAYS[d]), ...texts]];
    }
  }
}

/** The same rows as `[table, rows]`, a few thousand at a time. */
export function* generateBatches(lineItems) {
  let [current, rows] = ['region', []];
  for (const [table, row] of generateRows(lineItems)) {
    if (table !== current || rows.length === 5000) {
      yield [current, rows];
      [current, rows] = [table, []];
    }
    rows.push(row);
  }
  yield [current, rows];
}
