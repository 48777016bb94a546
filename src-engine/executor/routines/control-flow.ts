import type { Expression } from '../../syntax/tree/expression.ts';
import type { Identifier } from '../../syntax/tree/names.ts';
import type { ProceduralStatement } from '../../syntax/tree/procedural.ts';
import { fail } from '../../types/errors.ts';
import { compileExpression, compileQuery } from '../compile.ts';
import type { Frame, Step } from './frame.ts';
import type { Label, Scope } from './scope.ts';

export type StatementNode<Kind> = Extract<ProceduralStatement, { kind: Kind }>;

export function compileList(nodes: readonly ProceduralStatement[], scope: Scope): Step {
  const steps = nodes.map((node) => scope.body.statement(node, scope));
  if (steps.length === 1) return steps[0];
  return (frame) => {
    for (const step of steps) {
      const jump = step(frame);
      if (jump) return jump;
    }
    return undefined;
  };
}

/** HSQLDB takes any expression here, and whatever is not TRUE counts as false. */
function compileTest(
  node: Expression,
  { context, surroundings }: Scope,
): (frame: Frame) => boolean {
  const { evaluate } = compileExpression(node, context, surroundings);
  return (frame) => evaluate(frame.values) === true;
}

/** A CASE in which no branch applies does nothing, like an IF. */
export function compileBranches(node: StatementNode<'if' | 'case-statement'>, scope: Scope): Step {
  const branches = node.branches.map(({ when, body }) => ({
    applies: compileTest(when, scope),
    run: compileList(body, scope),
  }));
  const otherwise = compileList(node.otherwise ?? [], scope);
  return (frame) => {
    for (const { applies, run } of branches) if (applies(frame)) return run(frame);
    return otherwise(frame);
  };
}

function loopLabel(name: Identifier | undefined): Required<Label> {
  return { name: name?.name, leave: Symbol('leave'), iterate: Symbol('iterate') };
}

export function compileLoop(node: StatementNode<'loop' | 'while' | 'repeat'>, scope: Scope): Step {
  const { context } = scope;
  const label = loopLabel(node.label);
  const goesOn = node.kind === 'while' ? compileTest(node.condition, scope) : () => true;
  const run = compileList(node.body, scope.child(label));
  const ends = node.kind === 'repeat' ? compileTest(node.until, scope) : () => false;
  return (frame) => {
    while (goesOn(frame)) {
      context.poll();
      const jump = run(frame);
      if (jump === label.iterate) continue;
      if (jump) return jump === label.leave ? undefined : jump;
      if (ends(frame)) break;
    }
    return undefined;
  };
}

/** The query's rows are all read first, so the loop may change its tables. */
export function compileFor(node: StatementNode<'for'>, scope: Scope): Step {
  const { context, surroundings } = scope;
  const { start, end } = node.query;
  const query = compileQuery(node.query, context, surroundings);
  const label = loopLabel(node.label);
  const inner = scope.child(label);
  const slots = query.columns.map(({ label: name, type, named }) =>
    named === false
      ? scope.body.slotCount++
      : inner.declare({ name, quoted: true, start, end }, type, 'loop column'),
  );
  const run = compileList(node.body, inner);
  return (frame) => {
    const { values } = frame;
    for (const row of query.rows(values)) {
      context.poll();
      for (let index = 0; index < slots.length; index++) values[slots[index]] = row[index];
      const jump = run(frame);
      if (jump && jump !== label.iterate) return jump === label.leave ? undefined : jump;
    }
    return undefined;
  };
}

export function compileJump(
  { kind, label }: StatementNode<'leave' | 'iterate'>,
  scope: Scope,
): Step {
  const jump = scope.findLabel(label.name)?.[kind];
  const place = kind === 'leave' ? 'block or loop' : 'loop';
  if (!jump) fail('42508', `This is in no ${place} with the label ${label.name}`, label);
  return () => jump;
}
