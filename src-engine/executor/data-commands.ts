import type { Change } from '../syntax/tree/change.ts';
import type { Query } from '../syntax/tree/query.ts';
import { type Command, type Commands, type Rows, rowsOf } from './command.ts';
import { compileQuery } from './compile.ts';
import { compileChange } from './dml/compile-change.ts';
import { EXPLAIN_PLAN } from './explain.ts';
import { SELECT_INTO } from './routines/commands.ts';
import { compileLocks } from './table-locks.ts';

function firstRows(rows: Rows, count: number): Rows {
  const kept = [];
  for (let block = rows.read(); block; block = kept.length < count ? rows.read() : null) {
    for (const row of block) kept.push(row);
  }
  rows.close();
  return rowsOf(rows.columns, kept.slice(0, count));
}

const QUERY: Command<Query> = {
  effect: 'data',
  compile(query, compilation) {
    if (query.body.kind === 'select' && query.body.into)
      return SELECT_INTO.compile(query, compilation);
    const { context, parameters } = compilation;
    const { columns, open, traits } = compileQuery(query, context, { parameters });
    compilation.describe?.(columns);
    const lock = compileLocks(context, traits);
    const needsTransaction = traits.readsData || traits.callsRoutine || traits.usesSequence;
    return (values) => {
      if (needsTransaction) lock();
      const { maxRows } = context.state;
      return { rows: maxRows > 0 ? firstRows(open(values), maxRows) : open(values) };
    };
  },
};

const CHANGE: Command<Change> = {
  effect: 'data',
  compile: (change, { context, parameters, generatedKeys }) =>
    compileChange(change, context, { parameters }, generatedKeys),
};

export const DATA_COMMANDS: Commands = {
  query: QUERY,
  insert: CHANGE,
  update: CHANGE,
  delete: CHANGE,
  merge: CHANGE,
  'explain-plan': EXPLAIN_PLAN,
};
