import type { Transitions, TriggerEvent } from '../syntax/tree/procedural.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Column, InSchema, StoredSql, Table, View } from './objects.ts';

export interface Parameter {
  readonly name: string;
  readonly mode: 'IN' | 'OUT' | 'INOUT';
  readonly type: SqlType;
}

export interface Routine extends InSchema<'function' | 'procedure'> {
  specificName: string;
  /** An aggregate's first parameter is the value that it aggregates. */
  aggregate: boolean;
  parameters: Parameter[];
  returns?: SqlType;
  returnsTable?: Column[];
  language: 'SQL' | 'JAVA';
  deterministic: boolean;
  dataAccess: 'NO SQL' | 'CONTAINS SQL' | 'READS SQL DATA' | 'MODIFIES SQL DATA';
  calledOnNull: boolean;
  dynamicResultSets: number;
  /** For a Java routine, the external name. */
  body: StoredSql;
}

export interface Trigger extends InSchema<'trigger'> {
  relation: Table | View;
  timing: 'BEFORE' | 'AFTER' | 'INSTEAD OF';
  event: TriggerEvent;
  /** UPDATE OF columns. */
  columns?: Column[];
  forEach: 'ROW' | 'STATEMENT';
  referencing: { readonly [Name in keyof Transitions]?: string };
  when?: StoredSql;
  language: 'SQL' | 'JAVA';
  /** For a Java trigger, the clause from QUEUE or CALL on. */
  body: StoredSql;
}
