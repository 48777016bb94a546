import type { Statement } from '../../syntax/tree/statement.ts';
import type { Query } from '../../syntax/tree/query.ts';
import { fail } from '../../types/errors.ts';
import { type Command, type Commands, direct } from '../command.ts';
import { compileQuery } from '../compile.ts';
import { Edit } from '../ddl/edit.ts';
import { compileDiagnostics, compileSet } from './assignments.ts';
import { alterRoutine, createRoutine } from './define-routine.ts';
import { createTrigger } from './define-trigger.ts';
import { compileCall, declareVariables, sessionSite } from './top-level.ts';

function definition<Node extends Statement>(
  define: (edit: Edit, node: Node) => void,
): Command<Node> {
  return direct('definition', (node, context, source) =>
    Edit.run(context, source, (edit) => define(edit, node)),
  );
}

/** HSQLDB has SELECT ... INTO only in routines and triggers. */
export const SELECT_INTO: Command<Query> = direct('data', (query) => {
  const instead = 'SET (a, b) = (SELECT ...) or CREATE TABLE t AS (SELECT ...) WITH DATA';
  fail('42581', `INTO belongs in a routine. Here, use ${instead}`, query);
});

export const ROUTINE_COMMANDS: Commands = {
  'create-routine': definition(createRoutine),
  'alter-routine': definition(alterRoutine),
  'create-trigger': definition(createTrigger),
  'call-statement': { effect: 'data', compile: compileCall },
  'declare-variables': direct('control', declareVariables),
  'set-variables': {
    effect: 'data',
    compile: (node, compilation) => compileSet(node, sessionSite(compilation)),
  },
  'get-diagnostics': {
    effect: 'data',
    compile: (node, compilation) => compileDiagnostics(node, sessionSite(compilation)),
  },
  'declare-cursor': {
    effect: 'data',
    compile({ query }, { context, parameters }) {
      const compiled = compileQuery(query, context, { parameters });
      return (values) => ({ rows: compiled.open(values) });
    },
  },
};
