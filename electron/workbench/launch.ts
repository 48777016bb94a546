import type { Script } from './api.ts';

/** What the command line asked for. Paths are absolute. */
export interface Launch {
  readonly file?: string;
  readonly url?: string;
  readonly urlid?: string;
  readonly user?: string;
  readonly password?: string;
  readonly rcFile: string;
  /** Where file dialogs start. */
  readonly folder: string;
  readonly script?: Script;
}
