import type { Column, Table } from '../../catalog/objects.ts';
import type { Routine, Trigger } from '../../catalog/routines.ts';
import type { Surroundings, Variable } from '../../planner/context.ts';
import type { Recorder } from '../../planner/recorder.ts';
import type { ColumnReference } from '../../syntax/tree/expression.ts';
import type { Identifier } from '../../syntax/tree/names.ts';
import type { ProceduralStatement } from '../../syntax/tree/procedural.ts';
import { fail } from '../../types/errors.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Context, ReturnedTable } from '../context.ts';
import type { Frame, Jump, Step } from './frame.ts';
import type { Guard } from './handlers.ts';
import { type Site, type Target, slotTarget } from './targets.ts';

/** The state of compiling one routine's or trigger's body. */
export interface Body {
  readonly context: Context;
  readonly owner: Routine | Trigger;
  /** What the body may do to stored tables. */
  readonly dataAccess: Routine['dataAccess'];
  /** Present while the body is being defined, which is when rights are checked. */
  readonly recorder?: Recorder;
  readonly tableVariables: Table[];
  slotCount: number;
  statement(node: ProceduralStatement, scope: Scope): Step;
}

export interface Local extends Variable {
  readonly role: Routine['parameters'][number]['mode'] | 'variable' | 'loop column';
}

export interface Label {
  readonly name: string | undefined;
  readonly leave: Jump;
  /** Only a loop has it. */
  readonly iterate?: Jump;
}

export type Cursor = (frame: Frame) => ReturnedTable;

/** The names that a statement of a body can see. */
export class Scope implements Site {
  readonly body: Body;
  readonly context: Context;
  readonly surroundings: Surroundings;
  readonly tables = new Map<string, Table>();
  /** The variables of the block whose cursors or handlers are compiled in this scope. */
  readonly hidden = new Set<string>();
  label: Label | undefined;
  /** Those of the nearest block alone. */
  cursors: Map<string, Cursor>;
  guard: Guard | null;
  readonly #parent: Scope | null;
  readonly #locals = new Map<string, Local>();

  constructor(body: Body, parent: Scope | null) {
    this.body = body;
    this.context = body.context;
    this.#parent = parent;
    this.cursors = parent?.cursors ?? new Map<string, Cursor>();
    this.guard = parent?.guard ?? null;
    this.surroundings = {
      recorder: body.recorder,
      trusted: !body.recorder,
      findVariable: (parts) => this.#findReadable(parts),
      findRelation: (name) => this.findTable(name),
    };
  }

  child(label?: Label): Scope {
    const scope = new Scope(this.body, this);
    scope.label = label;
    return scope;
  }

  /** Gives the new name's slot. A name never hides another. */
  declare(name: Identifier, type: SqlType, role: Local['role']): number {
    if (this.#findLocal(name.name)) fail('42606', `The name ${name.name} is in use already`, name);
    return this.add(name.name, type, role);
  }

  add(name: string, type: SqlType, role: Local['role']): number {
    const slot = this.body.slotCount++;
    this.#locals.set(name, { slot, type, role });
    return slot;
  }

  findTable(name: string): Table | undefined {
    return this.tables.get(name) ?? this.#parent?.findTable(name);
  }

  findLabel(name: string): Label | undefined {
    return this.label?.name === name ? this.label : this.#parent?.findLabel(name);
  }

  target(node: ColumnReference): Target {
    const parts = node.parts.map(({ name }) => name);
    const local = parts.length === 1 ? this.#findLocal(parts[0]) : undefined;
    if (!local) return this.#rowTarget(parts, node);
    if (local.role === 'IN' || local.role === 'loop column') {
      const what = local.role === 'IN' ? 'an IN parameter' : "a column of the loop's query";
      fail('0U000', `${parts[0]} is ${what}, which cannot be assigned`, node);
    }
    return slotTarget(local);
  }

  outArgument(node: ColumnReference): Target | undefined {
    const local = node.parts.length === 1 ? this.#findLocal(node.parts[0].name) : undefined;
    return local?.role === 'variable' ? slotTarget(local) : undefined;
  }

  #findLocal(name: string): Local | undefined {
    return this.#locals.get(name) ?? (this.#parent ? this.#parent.#findLocal(name) : undefined);
  }

  #isHidden(name: string): boolean {
    return this.hidden.has(name) || (this.#parent !== null && this.#parent.#isHidden(name));
  }

  // What HSQLDB refuses here is refused too, or it could not open the files that hold the body.
  #findReadable(parts: readonly string[]): Variable | undefined {
    if (parts.length === 2) return this.#findRowColumn(parts[0], parts[1]);
    const [name] = parts;
    const local = parts.length === 1 ? this.#findLocal(name) : undefined;
    if (local?.role === 'OUT') fail('42501', `To read the OUT parameter ${name}, make it INOUT`);
    if (!local) this.#refuseHidden(parts);
    return local;
  }

  #refuseHidden(parts: readonly string[]): void {
    if (parts.length !== 1 || !this.#isHidden(parts[0])) return;
    fail('42501', `To use ${parts[0]} in a cursor or a handler, declare it in an outer block`);
  }

  /** A trigger's frame begins with the old row, and then the new one. */
  #findRowColumn(
    row: string | undefined,
    name: string,
  ): (Variable & { column: Column }) | undefined {
    const { owner, recorder } = this.body;
    if (owner.kind !== 'trigger' || row === undefined) return undefined;
    const { relation, referencing } = owner;
    const side = [referencing.oldRow, referencing.newRow].indexOf(row);
    const position = relation.columns.findIndex((column) => column.name === name);
    if (side < 0 || position < 0) return undefined;
    const column = relation.columns[position];
    recorder?.referToColumn(relation, column);
    return { slot: side * relation.columns.length + position, type: column.type, column };
  }

  #rowTarget(parts: string[], node: ColumnReference): Target {
    const { owner } = this.body;
    const newRow = owner.kind === 'trigger' ? owner.referencing.newRow : undefined;
    const [name, row = newRow] = parts.toReversed();
    const found = parts.length > 2 ? undefined : this.#findRowColumn(row, name);
    if (!found || owner.kind !== 'trigger') {
      this.#refuseHidden(parts);
      return fail('42501', `There is no variable ${parts.join('.')}`, node);
    }
    if (row !== newRow || owner.timing !== 'BEFORE') {
      fail('0U000', "Only a BEFORE trigger's new row can be changed", node);
    }
    if (found.column.generation?.kind === 'expression') {
      fail('0U000', `${name} is a generated column, which cannot be assigned`, node);
    }
    return { ...slotTarget(found), column: found.column, relation: owner.relation };
  }
}
