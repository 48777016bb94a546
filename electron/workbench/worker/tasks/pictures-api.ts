/** What the diagram, the plan and the profile draw. */
import type { ForeignKey, TableName } from '../../api.ts';

export interface DiagramTable extends TableName {
  readonly columns: readonly {
    readonly name: string;
    readonly type: string;
    readonly nullable: boolean;
  }[];
  readonly primary: readonly string[];
  /** The columns of each primary or unique key. */
  readonly unique: readonly (readonly string[])[];
  readonly foreignKeys: readonly ForeignKey[];
}

export interface Diagram {
  readonly tables: readonly DiagramTable[];
  /** How many more there are. */
  readonly omitted: number;
}

/** One operator. Its inputs follow it, a level deeper. */
export interface PlanStep {
  /** From 1. */
  readonly level: number;
  readonly title: string;
  readonly detail: string;
  /** What the database expects. */
  readonly rows: number | null;
  /** What it found, when the statement was run. */
  readonly actualRows?: number;
  readonly milliseconds?: number;
  /** It reads the whole of a table. */
  readonly isScan: boolean;
}

export interface Bar {
  readonly label: string;
  readonly count: number;
}

export interface ColumnProfile {
  readonly name: string;
  readonly type: string;
  readonly rows: number;
  readonly nulls: number;
  /** Null for values that cannot be compared. */
  readonly distinct: number | null;
  readonly least: string | null;
  readonly greatest: string | null;
  readonly mean: number | null;
  /** A histogram of ranges in order, or else the commonest values. */
  readonly isHistogram: boolean;
  readonly bars: readonly Bar[];
}
