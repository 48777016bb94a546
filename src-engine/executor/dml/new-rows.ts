import type { Column } from '../../catalog/objects.ts';
import { membersOf } from '../../planner/binder/comparisons.ts';
import type { Scope } from '../../planner/binder/scope.ts';
import { type Scalar, list } from '../../planner/scalar.ts';
import type { Insert } from '../../syntax/tree/change.ts';
import type { Expression } from '../../syntax/tree/expression.ts';
import { type Span, fail } from '../../types/errors.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Context } from '../context.ts';
import { assignedTo, defaultOf } from './assignments.ts';
import { compileDeclaredDefault, compileNumbering } from './defaults.ts';
import type { Target } from './target.ts';

function isNumbered({ generation }: Column): boolean {
  return generation?.kind === 'identity' || generation?.kind === 'sequence';
}

/** The column list of an INSERT: how given values become whole rows. */
export class NewRows {
  /** The columns that values are given for. */
  readonly columns: readonly Column[];
  readonly #context: Context;
  readonly #numbered: Column | undefined;
  readonly #overriding: Insert['overriding'];
  /** For each column of the row, the place of its given value, or a function for its default. */
  readonly #sources: readonly (number | (() => Value))[];

  constructor(
    context: Context,
    target: Target,
    node: Pick<Insert, 'columns' | 'columnsAt' | 'overriding'>,
    position: Span,
  ) {
    const indexes =
      node.columns?.map((column) => target.indexOf(column)) ??
      target.named.columns.map((_, index) => index);
    target.authorize('INSERT', indexes);
    if (!node.columns && node.columnsAt !== undefined) target.spellColumns(node.columnsAt);
    this.columns = indexes.map((index) => target.columnAt(index));
    this.#context = context;
    this.#numbered = target.written.columns.find(isNumbered);
    this.#overriding = node.overriding;
    if (new Set(this.columns).size < indexes.length)
      fail('42579', 'A column is given twice', position);
    if (node.overriding && !this.columns.some(({ generation }) => generation)) {
      fail('42581', 'OVERRIDING needs a generated column among those listed', position);
    }
    this.#sources = target.written.columns.map((column) => {
      const isIgnored = node.overriding === 'USER' && isNumbered(column);
      const place = isIgnored ? -1 : this.columns.indexOf(column);
      return place >= 0 ? place : compileDeclaredDefault(context, column);
    });
  }

  /** Fails if `column` takes no value from the user. */
  requireAssignable(column: Column, isLiteralRow: boolean, position: Span): void {
    const { generation, name } = column;
    if (!generation || generation.kind === 'sequence') return;
    if (generation.kind !== 'identity')
      fail('42543', `${name} is generated: give DEFAULT for it`, position);
    if (!generation.always || this.#overriding) return;
    fail(
      isLiteralRow ? '42542' : '42543',
      `${name} is always generated: give DEFAULT, or an OVERRIDING clause`,
      position,
    );
  }

  /** One row of VALUES, as an array of its given values. */
  bindRow(nodes: readonly Expression[], outer: Scope, position: Span): Scalar {
    const scope = outer.child();
    const cells = nodes.flatMap((node): { node: Expression; value: Scalar | null }[] =>
      node.kind === 'default'
        ? [{ node, value: null }]
        : membersOf(scope.bind(node)).map((value) => ({ node, value })),
    );
    if (cells.length !== this.columns.length) {
      fail(
        '42564',
        `${cells.length} values are given for ${this.columns.length} columns`,
        position,
      );
    }
    return list(
      cells.map(({ node, value }, index) => {
        const column = this.columns[index];
        if (!value) return defaultOf(this.#context, column);
        this.requireAssignable(column, true, node);
        return assignedTo(column, value, scope, node);
      }),
    );
  }

  /** HSQLDB numbers rows before it measures their texts, so a text that is too long leaves a gap. */
  skipNumbers(rows: readonly (readonly Expression[])[]): void {
    const column = this.#numbered;
    const number = column && compileNumbering(this.#context, column);
    if (!number) return;
    for (const row of rows) {
      const given = row[this.columns.indexOf(column)] as Expression | undefined;
      if (!given || given.kind === 'default' || (given.kind === 'literal' && given.value === null))
        number(null);
    }
  }

  /** A new array, with defaults where no value was given. */
  whole(given: Row): Row {
    const row: Row = [];
    for (const source of this.#sources)
      row.push(typeof source === 'number' ? given[source] : source());
    return row;
  }
}
