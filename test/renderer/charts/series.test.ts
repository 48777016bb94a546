import { expect, it } from 'vitest';
import { COUNT, firstChoice, plotOf } from '../../../renderer/charts/series.ts';

const column = (label, kind) => ({ label, type: { kind }, numeric: kind === 'INTEGER' });
const [ID, NAME, DAY, N] = [
  column('id', 'INTEGER'),
  column('name', 'VARCHAR'),
  column('day', 'DATE'),
  column('n', 'INTEGER'),
];

it('chooses a chart that suits the columns', () => {
  expect(firstChoice([ID, NAME, N])).toEqual({ kind: 'bar', x: 1, ys: [2] });
  expect(firstChoice([DAY, N])).toEqual({ kind: 'line', x: 0, ys: [1] });
  expect(firstChoice([ID, N])).toEqual({ kind: 'scatter', x: 0, ys: [1] });
  expect(firstChoice([NAME])).toEqual({ kind: 'bar', x: 0, ys: [COUNT] });
});

it('sums the rows of one bar, and leaves NULL as a gap', () => {
  const rows = [
    ['b', '0.1'],
    [null, null],
    ['b', '0.2'],
  ];
  expect(plotOf([NAME, N], rows, { kind: 'bar', x: 0, ys: [1, COUNT] })).toMatchObject({
    categories: ['b', '(NULL)'],
    isSummed: true,
    series: [
      {
        points: [
          [0, 0.3],
          [1, null],
        ],
      },
      {
        points: [
          [0, 2],
          [1, 1],
        ],
      },
    ],
  });
});

it('orders a line by the time as it is spelled', () => {
  const rows = [
    ['2024-03-10 02:30:00-8:00', '2'],
    ['2024-03-09', '1'],
    ['infinity', '3'],
  ];
  expect(plotOf([DAY, N], rows, { kind: 'line', x: 0, ys: [1] }).series[0].points).toEqual([
    [Date.UTC(2024, 2, 9), 1],
    [Date.UTC(2024, 2, 10, 2, 30), 2],
  ]);
});
