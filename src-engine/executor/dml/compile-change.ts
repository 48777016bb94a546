import { outermostScope } from '../../planner/binder/query.ts';
import type { Surroundings } from '../../planner/context.ts';
import type { Change } from '../../syntax/tree/change.ts';
import type { Value } from '../../types/value.ts';
import type { KeyRequest, StatementResult } from '../command.ts';
import type { Context } from '../context.ts';
import { compileInsert } from './insert.ts';
import { compileMerge } from './merge.ts';
import { compileSearched } from './searched.ts';

export function compileChange(
  change: Change,
  context: Context,
  surroundings: Surroundings,
  wantsKeys: KeyRequest = false,
): (values: Value[]) => StatementResult {
  const scope = outermostScope(context, surroundings);
  if (change.kind === 'insert') return compileInsert(change, context, scope, wantsKeys);
  return change.kind === 'merge'
    ? compileMerge(change, context, scope, wantsKeys)
    : compileSearched(change, context, scope, wantsKeys);
}
