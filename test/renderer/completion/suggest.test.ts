import { expect, it } from 'vitest';
import { suggest } from '../../../renderer/completion/suggest.ts';

const spelled = (name) => (/^[A-Z_]+$/.test(name) ? name : `"${name}"`);
const named = (name) => ({ name, spelled: spelled(name) });
const at = (name) => ({ schema: 'PUBLIC', name });
const COLUMNS = { SHOP: ['ID', 'CITY'], SALE: ['ID', 'SHOP_ID', 'paid?'] };
const TO_SHOP = { columns: ['SHOP_ID'], target: at('SHOP'), targetColumns: ['ID'] };
const names = {
  schemas: async () => [{ ...named('PUBLIC'), current: true }],
  tables: async () => Object.keys(COLUMNS).map((name) => ({ ...named(name), kind: 'table' })),
  outline: async ({ name }) => ({
    spelled: name,
    qualified: `PUBLIC.${name}`,
    columns: COLUMNS[name].map((column) => ({ ...named(column), type: 'INTEGER' })),
    foreignKeys: name === 'SALE' ? [TO_SHOP] : [],
  }),
  references: async () => [{ from: at('SALE'), to: at('SHOP') }],
  functions: async () => ['UPPER'],
};

/** The caret is at the bar. */
async function offered(marked, kinds = /./) {
  const { suggestions } = await suggest(
    marked.replace('|', ''),
    marked.indexOf('|'),
    'hsqldb',
    names,
  );
  return suggestions.filter(({ kind }) => kinds.test(kind)).map(({ text }) => text);
}

it.each([
  ['SELECT s.| FROM sale x, shop AS s', ['ID', 'CITY']],
  ['select s.| from sale s', ['id', 'shop_id', '"paid?"']],
  ['SELECT * FROM shop s; SELECT s.| FROM sale s WHERE (', ['ID', 'SHOP_ID', '"paid?"']],
  ['SELECT | FROM shop JOIN sale s ON 1 = 1', ['shop.ID', 'CITY', 's.ID', 'SHOP_ID', '"paid?"']],
  ['WITH c AS (SELECT id AS n, s.* FROM shop s) SELECT c.| FROM c', ['n', 'ID', 'CITY']],
  ['WITH RECURSIVE c (a, b) AS (SELECT * FROM c) SELECT | FROM c', ['a', 'b']],
  ['SELECT d.| FROM (SELECT COUNT(*) total, city FROM shop) d', ['total', 'city']],
  ['SELECT * FROM shop o WHERE EXISTS (SELECT 1 FROM sale WHERE id = o.|)', ['ID', 'CITY']],
  ['SELECT * FROM sale UNION SELECT | FROM shop', ['ID', 'CITY']],
  ['UPDATE shop SET |', ['ID', 'CITY']],
  ['INSERT INTO public.shop (|', ['ID', 'CITY']],
])('offers the columns for %s', async (text, columns) => {
  expect(await offered(text, /column/)).toEqual(columns);
});

it.each([
  ['SELECT * FROM sale s JOIN |', 'SHOP ON SHOP.ID = s.SHOP_ID'],
  ['select * from shop join |', 'sale on sale.shop_id = shop.id'],
  ['SELECT * FROM shop a JOIN sale b ON |', 'b.SHOP_ID = a.ID'],
])('offers first the join that a foreign key suggests for %s', async (text, join) => {
  expect((await offered(text))[0]).toBe(join);
});

it('offers common table expressions, tables and schemas after FROM', async () => {
  expect(await offered('WITH c AS (VALUES 1) SELECT * FROM |')).toEqual([
    'c',
    'SHOP',
    'SALE',
    'PUBLIC',
  ]);
});

it.each([
  "SELECT 's|' FROM shop",
  'SELECT 1 -- from |',
  'SELECT * FROM shop s|',
  'SELECT * FROM shop tra|',
])('offers nothing for %s', async (text) => {
  expect(await offered(text)).toEqual([]);
});

it('offers the next clause after a name', async () => {
  expect(await offered('select * from shop whe|')).toEqual(['when', 'where']);
});

it("offers another schema's tables where the current one has none", async () => {
  const elsewhere = {
    ...names,
    schemas: async () => [
      ...(await names.schemas()),
      named('music'),
      { ...named('SYS'), system: true },
    ],
    tables: async (schema) => (schema === 'PUBLIC' ? [] : [{ ...named('Album'), kind: 'table' }]),
  };
  const { suggestions } = await suggest('SELECT * FROM ', 14, 'hsqldb', elsewhere);
  expect(suggestions.filter(({ kind }) => kind === 'table')).toMatchObject([
    { text: '"music"."Album"' },
  ]);
});
