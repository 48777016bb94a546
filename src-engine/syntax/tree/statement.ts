import type { AccessStatement } from './access.ts';
import type { Change } from './change.ts';
import type { Definition } from './definition.ts';
import type { RoutineDefinition } from './procedural.ts';
import type { Query } from './query.ts';
import type { SessionStatement } from './session.ts';
import type { SystemStatement } from './system.ts';

/** A statement's span leaves out its semicolon. */
export type Statement =
  | Query
  | Change
  | Definition
  | RoutineDefinition
  | AccessStatement
  | SessionStatement
  | SystemStatement;

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;
