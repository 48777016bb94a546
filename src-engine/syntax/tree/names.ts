import type { Span } from '../../types/errors.ts';
import type { SqlType } from '../../types/sql-type.ts';

export interface Identifier extends Span {
  /** Folded to upper case unless it was quoted. */
  readonly name: string;
  readonly quoted: boolean;
}

/** `[[catalog.]schema.]name`. The span covers all parts. */
export interface QualifiedName extends Identifier {
  readonly schema?: string;
  readonly catalog?: string;
}

/** A type as written. Built-in types are complete; the others need the catalog. */
export type TypeName = Span &
  (
    | { readonly kind: 'built-in'; readonly type: SqlType; readonly collation?: QualifiedName }
    | { readonly kind: 'named'; readonly name: QualifiedName }
    | { readonly kind: 'array'; readonly element: TypeName; readonly capacity?: number }
  );
