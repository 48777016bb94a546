import type { Value } from '../../types/value.ts';
import type { Viewer } from './viewer.ts';

/**
 * A row by column name. A missing column is NULL, and a name that is no column is ignored. In a
 * text column a number is spelled out, and a boolean is YES or NO. JDBC's X_CAT and X_SCHEM are
 * given as X_CATALOG and X_SCHEMA.
 */
export type Fields = Readonly<Record<string, Value | undefined>>;

export interface SystemView {
  /**
   * The columns, as NAME:type, where no type means an identifier (see columns.ts). X_* stands for
   * X_CATALOG X_SCHEMA X_NAME, and X_# for X_CAT X_SCHEM X_NAME.
   */
  readonly columns: string;
  /** The columns that order the rows, before all columns from left to right. */
  readonly order?: string;
  /** Its rows depend only on the catalog and the user, and no hint narrows them, so they are kept. */
  readonly isKept?: boolean;
  /** Absent for a view that is always empty. Equal rows count once. */
  readonly rows?: (viewer: Viewer) => readonly Fields[];
}

export type SystemViews = Readonly<Record<string, SystemView>>;
