import { expect, it } from 'vitest';
import { layOut } from '../../../renderer/diagram/layout.ts';

function table(name, ...parents) {
  return {
    schema: 's',
    name,
    columns: ['id', ...parents].map((column) => ({
      name: column,
      type: 'INT',
      nullable: column !== 'id',
    })),
    primary: ['id'],
    unique: [['id']],
    foreignKeys: parents.map((parent) => ({
      columns: [parent],
      target: { schema: 's', name: parent },
      targetColumns: ['id'],
    })),
  };
}

it('puts parents left of children and no table over another, whatever loops there are', () => {
  const lone = Array.from({ length: 30 }, (_, n) => table(`lone${n}`));
  const tables = [
    table('c', 'b', 'a'),
    table('b', 'a', 'b'),
    table('a', 'elsewhere'),
    table('x', 'y'),
    table('y', 'x'),
    ...lone,
  ];
  const { boxes, relations } = layOut(tables, 's', false);
  const [c, b, a] = boxes;
  expect([a.x < b.x, b.x < c.x, boxes.length, relations.length]).toEqual([true, true, 35, 6]);
  const overlap = (p, q) =>
    p !== q &&
    p.x < q.x + q.width &&
    q.x < p.x + p.width &&
    p.y < q.y + q.height &&
    q.y < p.y + p.height;
  expect(boxes.filter((p) => boxes.some((q) => overlap(p, q)))).toEqual([]);
});
