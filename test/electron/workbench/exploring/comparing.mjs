import { expect, it } from 'vitest';

const BEFORE = `
  CREATE TABLE shop (id INT PRIMARY KEY, name VARCHAR(10), fax VARCHAR(10));
  CREATE TABLE sale (id INT PRIMARY KEY, shop_id INT, total INT, CONSTRAINT sale_shop FOREIGN KEY (shop_id) REFERENCES shop (id));
  CREATE INDEX by_total ON sale (total);
  CREATE TABLE old_a (id INT PRIMARY KEY);
  CREATE TABLE old_b (a INT, FOREIGN KEY (a) REFERENCES old_a (id));
  CREATE VIEW names AS SELECT name FROM shop;
  CREATE VIEW more_names AS SELECT name FROM names;
  CREATE VIEW totals AS SELECT id FROM sale;
  INSERT INTO shop VALUES (1, 'Kettle', '555'); INSERT INTO sale VALUES (1, 1, 7);
  INSERT INTO old_a VALUES (1); INSERT INTO old_b VALUES (1);`;

const AFTER = `
  CREATE TABLE town (id INT PRIMARY KEY, name VARCHAR(20) DEFAULT 'none' NOT NULL);
  CREATE TABLE shop (id BIGINT PRIMARY KEY, name VARCHAR(40) NOT NULL, town_id INT, UNIQUE (name), FOREIGN KEY (town_id) REFERENCES town (id));
  CREATE TABLE sale (id INT PRIMARY KEY, shop_id BIGINT, total INT, CONSTRAINT sale_shop FOREIGN KEY (shop_id) REFERENCES shop (id), CONSTRAINT paid CHECK (total > 0));
  CREATE INDEX by_total ON sale (total, id);
  CREATE VIEW names AS SELECT name FROM shop;
  CREATE VIEW more_names AS SELECT name FROM names;
  CREATE VIEW totals AS SELECT id, total FROM sale;`;

const CODE = {
  hsqldb: `CREATE SEQUENCE ticket INCREMENT BY 5; CREATE DOMAIN code AS VARCHAR(3);
    CREATE FUNCTION twice(n INT) RETURNS INT RETURN n * 2;
    CREATE TRIGGER noted AFTER INSERT ON sale FOR EACH ROW DELETE FROM town WHERE id < 0;`,
  postgres: `CREATE SEQUENCE ticket INCREMENT BY 5; CREATE TYPE mood AS ENUM ('ok');
    CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RETURN NEW; END $$;
    CREATE TRIGGER noted AFTER INSERT ON sale FOR EACH ROW EXECUTE FUNCTION note();`,
  mysql: `CREATE FUNCTION twice(n INT) RETURNS INT DETERMINISTIC RETURN n * 2;
    CREATE TRIGGER noted AFTER INSERT ON sale FOR EACH ROW BEGIN DELETE FROM town WHERE id < 0; END;`,
  sqlite: 'CREATE TRIGGER noted AFTER INSERT ON sale BEGIN DELETE FROM town WHERE id < 0; END;',
};

async function migration(db, model) {
  return db.task('migration', {
    schema: db.schema,
    wanted: await model.task('snapshot', { schema: model.schema }),
  });
}

function headlines({ differences }) {
  return differences.map(({ change, name }) => `${change} ${name.toLowerCase()}`).sort();
}

export function comparingSuite(world) {
  it('writes a script after which two schemas are alike, and the rows are kept', async () => {
    const [db, model, empty] = [
      await world.another(),
      await world.another(),
      await world.another(),
    ];
    await db.run(BEFORE);
    await model.run(AFTER + CODE[world.dialect]);
    const forwards = await migration(db, model);
    expect(headlines(forwards)).toEqual(
      expect.arrayContaining([
        'added noted',
        'added town',
        'changed sale',
        'changed shop',
        'changed totals',
        'removed old_a',
        'removed old_b',
      ]),
    );
    expect(headlines(forwards)).not.toContain('changed names');
    expect(forwards.warnings.join().toLowerCase()).toContain('shop.fax is dropped');
    expect(forwards.warnings.join(), 'a wider type holds every value').not.toMatch(/name changes/i);
    await db.run(forwards.script);
    expect(await migration(db, model)).toEqual({ differences: [], script: '', warnings: [] });
    expect(await db.rows('SELECT name, total FROM more_names, totals')).toEqual([['Kettle', '7']]);

    await db.run((await migration(db, empty)).script);
    expect((await migration(db, empty)).differences).toEqual([]);
  });

  if (world.dialect === 'hsqldb') {
    it('compares two schemas of one database', async () => {
      const db = await world.another();
      await db.run(
        `${BEFORE} CREATE SCHEMA "Next"; SET SCHEMA "Next"; ${AFTER} ${CODE.hsqldb} SET SCHEMA PUBLIC`,
      );
      const model = { ...db, schema: 'Next' };
      const { script } = await migration(db, model);
      expect(script).not.toContain('Next');
      await db.run(script);
      expect((await migration(db, model)).differences).toEqual([]);
    });
  } else {
    it('compares the tables of two kinds of database', async () => {
      const [db, model] = [await world.another(), await world.hsqldb()];
      await db.run('CREATE TABLE town (id INT PRIMARY KEY)');
      await model.run(AFTER);
      const first = await migration(db, model);
      expect(headlines(first)).toEqual(['added sale', 'added shop', 'changed town']);
      expect(first.warnings.at(-1)).toContain('only tables');
      await db.run(first.script);
      expect((await migration(db, model)).differences).toEqual([]);
    });
  }
}
