/** A small shop, in SQL that every database takes. The rows are the same each time. */

const FIRST_NAMES = 'Ada Bruno Chiara Dmitri Elif Farid Greta Hana Ivo Júlia'.split(' ');
const LAST_NAMES = 'Okafor Lindqvist Moreau Tanaka Novak'.split(' ');
const CITIES = 'Bergen Cork Graz Kyoto Lyon Porto Utrecht'.split(' ');
const MATERIALS = 'Oak Steel Glass Linen Clay'.split(' ');
const THINGS = 'bowl lamp shelf stool tray vase'.split(' ');
const [CUSTOMERS, PRODUCTS, INVOICES] = [50, 30, 120];

const TABLES = [
  `CREATE TABLE demo_customer (
  id INTEGER PRIMARY KEY,
  name VARCHAR(40) NOT NULL,
  city VARCHAR(20)
)`,
  `CREATE TABLE demo_product (
  id INTEGER PRIMARY KEY,
  name VARCHAR(40) NOT NULL,
  price DECIMAL(8,2) NOT NULL
)`,
  `CREATE TABLE demo_invoice (
  id INTEGER PRIMARY KEY,
  customer_id INTEGER NOT NULL,
  issued DATE NOT NULL,
  FOREIGN KEY (customer_id) REFERENCES demo_customer (id)
)`,
  `CREATE TABLE demo_item (
  invoice_id INTEGER NOT NULL,
  product_id INTEGER NOT NULL,
  quantity INTEGER NOT NULL,
  PRIMARY KEY (invoice_id, product_id),
  FOREIGN KEY (invoice_id) REFERENCES demo_invoice (id),
  FOREIGN KEY (product_id) REFERENCES demo_product (id)
)`,
];

/** HSQLDB 1.8 takes only one row in each INSERT. */
export function sampleDataScript(rowByRow = false): string {
  function insert(
    table: string,
    count: number,
    rowOf: (index: number) => readonly (string | number)[],
  ): string {
    const rows = Array.from({ length: count }, (_, index) => `(${rowOf(index).join(', ')})`);
    const heading = `INSERT INTO ${table} VALUES`;
    return rowByRow
      ? rows.map((row) => `${heading} ${row}`).join(';\n')
      : `${heading}\n  ${rows.join(',\n  ')}`;
  }
  const day = (index: number): string =>
    new Date(Date.UTC(2025, 0, 2 + index * 3)).toISOString().slice(0, 10);
  const statements = [
    ...TABLES,
    insert('demo_customer', CUSTOMERS, (n) => [
      n + 1,
      `'${FIRST_NAMES[n % 10]} ${LAST_NAMES[Math.floor(n / 10)]}'`,
      n % 11 === 10 ? 'NULL' : `'${CITIES[(n * n) % CITIES.length]}'`,
    ]),
    insert('demo_product', PRODUCTS, (n) => [
      n + 1,
      `'${MATERIALS[n % 5]} ${THINGS[n % 6]}'`,
      `${4 + ((n * 37) % 90)}.50`,
    ]),
    insert('demo_invoice', INVOICES, (n) => [n + 1, 1 + ((n * n + 3 * n) % 47), `'${day(n)}'`]),
    insert('demo_item', INVOICES * 3, (n) => [
      1 + Math.floor(n / 3),
      1 + ((n * 7) % PRODUCTS),
      1 + ((n * n) % 7),
    ]),
    `SELECT c.city, COUNT(DISTINCT v.id) AS invoices, SUM(i.quantity * p.price) AS total
FROM demo_customer c
JOIN demo_invoice v ON v.customer_id = c.id
JOIN demo_item i ON i.invoice_id = v.id
JOIN demo_product p ON p.id = i.product_id
GROUP BY c.city
ORDER BY total DESC`,
  ];
  return `${statements.join(';\n\n')};\n`;
}
