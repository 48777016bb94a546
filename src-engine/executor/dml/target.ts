import { notFound } from '../../catalog/lookup.ts';
import type { Column, Table, View } from '../../catalog/objects.ts';
import { isNamed } from '../../planner/binder/columns.ts';
import { asRange } from '../../planner/binder/from.ts';
import { outermostScope } from '../../planner/binder/query.ts';
import { bindRelation, isGuarded, resolveRelation } from '../../planner/binder/relations.ts';
import type { BoundFrom, Scope } from '../../planner/binder/scope.ts';
import { type Scan, filter } from '../../planner/plan.ts';
import { comparison, exists, read, variable } from '../../planner/scalar.ts';
import type { RowId } from '../../storage/store.ts';
import type { ColumnReference } from '../../syntax/tree/expression.ts';
import type { QualifiedName } from '../../syntax/tree/names.ts';
import type { TriggerEvent } from '../../syntax/tree/procedural.ts';
import type { Alias } from '../../syntax/tree/query.ts';
import { at, fail } from '../../types/errors.ts';
import { BIGINT } from '../../types/sql-type.ts';
import type { Context, RowChange } from '../context.ts';
import { evaluator } from '../runnable.ts';
import { spellIdentifier } from '../../syntax/identifiers.ts';

/** The views beneath a view whose conditions no CHECK OPTION covers. */
function uncheckedUnder(top: View): Set<View> {
  const views = new Set<View>();
  for (let view = top; view.checkOption !== 'CASCADED';) {
    if (!view.checkOption) views.add(view);
    const under = view.query.references.at(0)?.object;
    if (under?.kind !== 'view') break;
    view = under;
  }
  return views;
}

/** What a statement changes: a table, a table seen through a view, or a view's INSTEAD OF triggers. */
export class Target {
  readonly named: Table | View;
  readonly from: BoundFrom;
  /** Null when triggers stand in for the change. */
  readonly scan: Scan | null;
  /** The relation whose rows are built: the table, or the view that has the triggers. */
  readonly written: Table | View;
  readonly #context: Context;
  readonly #name: QualifiedName;
  readonly #scope: Scope;

  constructor(
    context: Context,
    name: QualifiedName,
    alias: Alias | undefined,
    events: readonly TriggerEvent[],
    scope: Scope,
  ) {
    const named = resolveRelation(name, scope);
    if (named.kind === 'computed') {
      const isSystem = named.schema.name === 'INFORMATION_SCHEMA';
      fail(isSystem ? 'S1000' : '42545', `The table ${named.name} is read-only`, name);
    }
    const rows = at(name, () => bindRelation(named, events[0], scope));
    const isTriggered = (event: TriggerEvent): boolean =>
      named.triggers.some((trigger) => trigger.timing === 'INSTEAD OF' && trigger.event === event);
    const isOpen = named.kind === 'table' || named.allows !== undefined;
    const scan = events.every(isTriggered) ? null : isOpen ? rows.updatable?.scan : undefined;
    const isWhole = named.kind === 'table' || named.allows === 'insert and update';
    if (scan === undefined || (scan && events.includes('INSERT') && !isWhole)) {
      fail('42545', `Rows cannot be changed through the view ${named.name}`, name);
    }
    scope.binder.surroundings.recorder?.referToChanges(named, events);
    this.named = named;
    this.from = asRange(rows, alias, name.name, named);
    this.scan = scan;
    this.written = scan?.table ?? named;
    this.#context = context;
    this.#name = name;
    this.#scope = scope;
    if (events.includes('DELETE')) this.authorize('DELETE');
  }

  /** `indexes` are among the named relation's columns. */
  authorize(event: TriggerEvent | 'SELECT', indexes?: readonly number[]): void {
    const { named } = this;
    const columns = indexes?.map((index) => named.columns[index]);
    if (isGuarded(named, this.#scope))
      at(this.#name, () => this.#context.authorize(event, named, columns));
    for (const column of columns ?? [])
      this.#scope.binder.surroundings.recorder?.referToColumn(named, column);
  }

  /** Gives a stored INSERT its list of columns, so that it still works after a column is added. */
  spellColumns(offset: number): void {
    this.#scope.binder.surroundings.recorder?.rewrite(
      { start: offset, end: offset },
      () => `(${this.named.columns.map(({ name }) => spellIdentifier(name)).join()})`,
    );
  }

  /** A column's place among the named relation's. */
  indexOf(reference: ColumnReference): number {
    const qualifier = reference.parts.map(({ name }) => name);
    const name = qualifier.pop();
    const [range] = this.from.ranges;
    const own = { name: this.named.name, relation: this.named };
    const isOwn =
      qualifier.length === 0 || [range, own].some((each) => isNamed(each, qualifier, this.#scope));
    const index = isOwn ? range.columns.findIndex((column) => column.name === name) : -1;
    return index >= 0 ? index : notFound([...qualifier, name].join('.'), reference);
  }

  /** The place in the written row of one of the named relation's columns. */
  positionOf(index: number): number {
    const position = this.scan ? this.scan.fields.indexOf(this.from.columns[index].field) : index;
    return position >= 0
      ? position
      : fail('42545', `${this.named.columns[index].name} is worked out by the view`);
  }

  columnAt(index: number): Column {
    return this.written.columns[this.positionOf(index)];
  }

  /** Hands changes to the view's INSTEAD OF triggers, and counts them. */
  runInstead(event: TriggerEvent, changes: readonly RowChange[]): number {
    const triggers = this.#context.routines.triggersOf(this.named, event);
    for (const change of changes) triggers.insteadOf?.(change);
    return changes.length;
  }

  /** Fails for a stored row that CHECK OPTION, or a filter on the user's right, puts out of sight. */
  compileGuard(event: 'INSERT' | 'UPDATE'): ((id: RowId) => void) | undefined {
    const context = this.#context;
    const { named } = this;
    const checked = this.scan ? this.from.updatable?.checked : undefined;
    const isFiltered =
      named.kind === 'table' &&
      isGuarded(named, this.#scope) &&
      context.rowFilters(event, named) !== null;
    if (!checked && !isFiltered) return undefined;
    const { plan, updatable } = bindRelation(
      checked ?? named,
      event,
      outermostScope(context, {
        trusted: !isFiltered,
        unfiltered: checked && uncheckedUnder(checked),
      }),
    );
    if (!updatable) return undefined;
    const isThatRow = comparison('=', read(updatable.scan.rowId), variable(0, BIGINT), BIGINT);
    const isVisible = evaluator(exists(filter(plan, [isThatRow])), context);
    return (id) => {
      if (isVisible([id]) === true) return;
      if (checked) fail('44000', `The row would not be in the view ${checked.name}`);
      fail('44000', `You have no right to such a row of ${named.name}`);
    };
  }
}
