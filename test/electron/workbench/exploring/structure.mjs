import { expect, it } from 'vitest';

const column = (name, type, more) => ({
  id: `new ${name}`,
  name,
  type,
  nullable: true,
  defaultValue: null,
  generated: null,
  ...more,
});
const NOTHING = { keys: [], foreignKeys: [], indexes: [], checks: [] };

export function structureSuite(world) {
  const { dialect } = world;

  async function requestFor(name, change) {
    const table = world.db.table(name);
    const structure = await world.db.task('structure', table);
    const design = {
      ...structure,
      name: table.name,
      columns: structure.columns.map((each) => ({ ...each, id: each.name })),
    };
    return {
      schema: table.schema,
      base: { name: table.name, structure },
      design: { ...design, ...change(design) },
    };
  }

  async function alter(request) {
    const alteration = await world.db.task('alteration', request);
    await world.db.define(alteration.statements);
    return alteration;
  }

  it('creates a designed table, folding bare names only', async () => {
    const { schema, run, task, table, fold } = world.db;
    const design = {
      ...NOTHING,
      name: 'made',
      columns: [
        column('id', 'INTEGER', { generated: 'identity', nullable: false }),
        column('"Paid?"', 'VARCHAR(9)', { defaultValue: "'no'" }),
      ],
      keys: [{ name: '', kind: 'primary', columns: ['new id'] }],
      indexes: [{ name: '', unique: false, columns: ['new "Paid?"'] }],
    };
    expect((await alter({ schema, base: null, design })).table).toEqual(table('made'));
    await task('applyChanges', {
      table: table('made'),
      changes: [{ kind: 'insert', before: [], after: [] }],
    });
    const { results, rows } = await run('SELECT * FROM made');
    expect([results[0].columns.map(({ label }) => label), rows]).toEqual([
      [fold('id'), 'Paid?'],
      [['1', 'no']],
    ]);
    expect((await task('partNames', { schema })).find(([name]) => name === fold('made'))).toEqual(
      expect.arrayContaining(['Paid?', `${fold('made')}_Paid?_${fold('idx')}`]),
    );
    expect((await task('alteration', await requestFor('made', () => ({})))).statements).toEqual([]);
  });

  it("changes a parent's columns, and its children, constraints and indexes survive", async () => {
    const { run, rows, task, table, fold } = world.db;
    await run(`CREATE TABLE parent (id INT PRIMARY KEY, name VARCHAR(5), spare INT, n INT, CONSTRAINT positive CHECK (n > 0), CONSTRAINT one_name UNIQUE (name));
      CREATE INDEX by_n ON parent (n);
      CREATE TABLE child (id INT, FOREIGN KEY (id) REFERENCES parent (id) ON DELETE CASCADE);
      INSERT INTO parent VALUES (1, 'a', 0, 1); INSERT INTO child VALUES (1)`);
    const request = await requestFor('parent', ({ columns: [id, name, , n] }) => ({
      name: 'mother',
      columns: [
        id,
        { ...name, name: 'title', type: 'VARCHAR(50)', nullable: false },
        n,
        column('born', 'DATE'),
      ],
    }));
    await task('setAutoCommit', false);
    expect((await alter(request)).dropped).toEqual([fold('spare')]);
    await task('setAutoCommit', true);
    expect(await rows('SELECT title, born FROM mother JOIN child USING (id)')).toEqual([
      ['a', null],
    ]);
    const { indexes } = await task('structure', table('mother'));
    expect(indexes.map(({ name }) => name)).toContain(fold('by_n'));
    for (const values of ["(2, 'a', 1)", "(2, 'b', 0)", '(2, NULL, 1)']) {
      await expect(
        run(`INSERT INTO mother (id, title, n) VALUES ${values}`),
        values,
      ).rejects.toThrow();
    }
    await run('DELETE FROM mother');
    expect(await rows('SELECT * FROM child')).toEqual([]);
  });

  it.runIf(dialect === 'mysql')(
    'shows an invisible column, and keeps what a design has no field for',
    async () => {
      const { run, rows, task, table } = world.db;
      await run(`CREATE TABLE shy (id INT INVISIBLE DEFAULT 1 PRIMARY KEY, n INT, b VARBINARY(3) DEFAULT X'00ff', twice INT AS (n * 2) VIRTUAL);
      INSERT INTO shy (n) VALUES (3)`);
      const comment = ({ columns }) => ({
        columns: columns.map((each) => ({ ...each, comment: 'new' })),
      });
      await alter(await requestFor('shy', comment));
      await run('INSERT INTO shy (id, n) VALUES (2, 4); DELETE FROM shy WHERE id = 1');
      const { limited } = await task('tableQuery', { table: table('shy'), limit: 5 });
      expect(await rows('SELECT * FROM shy')).toEqual([['4', '00ff', '8']]);
      expect(await rows(limited)).toEqual([['2', '4', '00ff', '8']]);
    },
  );

  it('says what a failed alteration has done, and refuses a design that is out of date', async () => {
    const { run, task, table } = world.db;
    await run('CREATE TABLE twice (n INT); INSERT INTO twice VALUES (1), (1)');
    const request = await requestFor('twice', ({ columns }) => ({
      columns: [...columns, column('extra', 'INT')],
      keys: [{ name: '', kind: 'unique', columns: [columns[0].id] }],
    }));
    const undoes = dialect === 'postgres' || dialect === 'sqlite';
    await expect(alter(request)).rejects.toMatchObject({
      message: expect.stringContaining(undoes ? 'Nothing was changed' : '1 of the 2 statements'),
    });
    expect((await task('structure', table('twice'))).columns).toHaveLength(undoes ? 1 : 2);
    await run('ALTER TABLE twice ADD COLUMN theirs INT');
    await expect(task('alteration', request)).rejects.toMatchObject({
      message: expect.stringContaining('altered meanwhile'),
    });
  });

  it('reads the properties of the database', async () => {
    const properties = await world.db.task('properties');
    expect(properties.find(({ name }) => name === 'Version').value).toMatch(/\d+\.\d+/);
    expect(properties.filter(({ group }) => group === 'Settings').length).toBeGreaterThan(10);
  });

  if (dialect === 'sqlite') return;

  it('makes a user, grants and revokes, and never shows the password', async () => {
    const { run, task, schema, fold } = world.db;
    await run('CREATE TABLE guarded (n INT)');
    const creation = { kind: 'create-user', name: 'reader', password: "se'cret" };
    expect(await task('accessStatement', creation)).not.toContain('cret');
    await task('changeAccess', creation);
    const { name } = (await task('grantees')).find((each) => /reader/i.test(each.name));
    await task('changeAccess', { kind: 'set-password', name, password: 'other' });
    const grant = { privilege: 'SELECT', object: `${schema}.${fold('guarded')}`, grantable: false };
    await task('changeAccess', { kind: 'grant', name, ...grant });
    expect(await task('grants', name)).toEqual([{ grantee: name, ...grant }]);
    await task('changeAccess', { kind: 'revoke', name, ...grant });
    expect(await task('grants', name)).toEqual([]);
    await expect(task('changeAccess', creation)).rejects.toMatchObject({
      message: expect.not.stringContaining('cret'),
    });
    await task('changeAccess', { kind: 'drop', name, isRole: false });
    expect((await task('grantees')).map((each) => each.name)).not.toContain(name);
  });
}
