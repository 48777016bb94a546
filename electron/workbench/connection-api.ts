/** The part of the contract that is about connections. */
import type { RcProblem } from '../../src-engine/client/rc-file.ts';
import type { ReadOnlyReason } from '../../src-engine/database/open-files.ts';
import type { DialectName } from '../../src-engine/drivers/dialect.ts';

export type { DialectName, ReadOnlyReason };

export type Colour = 'red' | 'orange' | 'yellow' | 'green' | 'blue' | 'purple';

/** Where a saved connection's password is: in the system's store, nowhere, or in the RC file. */
export type Keeping = 'store' | 'ask' | 'file';

/** What the connection dialog holds. `***` stands for a secret of `previous` that is unchanged. */
export interface Draft {
  /** The urlid. Empty for a connection that is not saved. */
  readonly name: string;
  /** The saved connection that is being edited. */
  readonly previous?: string;
  /** A URL, or the path of a database file. */
  readonly url: string;
  readonly create?: boolean;
  readonly user: string;
  readonly password: string;
  readonly truststore: string;
  readonly readOnly: boolean;
  readonly colour: Colour | null;
  readonly keeping: Keeping;
}

/** Saved and launch targets are only named, so that their passwords stay in the host. */
export type Target =
  | { readonly kind: 'sample' }
  | { readonly kind: 'launch' }
  | { readonly kind: 'saved'; readonly id: string }
  | { readonly kind: 'file'; readonly path: string; readonly create?: boolean }
  | { readonly kind: 'url'; readonly url: string }
  | { readonly kind: 'recent'; readonly url: string }
  | { readonly kind: 'draft'; readonly draft: Draft };

export interface Credentials {
  readonly user: string;
  readonly password: string;
}

export interface ConnectRequest {
  readonly target: Target;
  /** These replace the target's own. */
  readonly credentials?: Credentials;
  /** Added to the URL, such as `crypt_key`. */
  readonly properties?: Readonly<Record<string, string>>;
  readonly readOnly?: boolean;
  /** The user has agreed that the files of an older HSQLDB 2.x may be changed. */
  readonly upgrade?: boolean;
  /** The fingerprint of the SSH server's key, which the user has accepted. */
  readonly hostKey?: string;
}

export interface ConnectionSummary {
  readonly id: string;
  readonly name: string;
  /** The URL, with its secrets hidden. */
  readonly address: string;
  readonly user: string;
  readonly dialect: DialectName;
  /** A server of HSQLDB 1.8. */
  readonly isLegacy?: boolean;
  readonly colour: Colour | null;
  readonly readOnly: boolean;
  /** Set for HSQLDB's files, unless this connection has just made them. */
  readonly files: { readonly version: string; readonly readOnly: ReadOnlyReason | null } | null;
  /** What the user should know, such as what was left out when the files were read. */
  readonly warnings: readonly string[];
  readonly autoCommit: boolean;
  /** True while closing would roll something back. */
  readonly inTransaction: boolean;
  /** A statement waits for `answerUpgrade`. */
  readonly awaitsUpgrade: boolean;
  /** Why the connection no longer works, or null while it does. */
  readonly lost: string | null;
}

/** Why a database did not open, when the user can do something about it. */
export type Obstacle = { readonly name: string } &
  /** The user or the password is wrong. */
  (
    | { readonly kind: 'refused'; readonly user: string }
    /** The saved connection keeps none of these: `password`, or properties of the URL. */
    | { readonly kind: 'withheld'; readonly user: string; readonly secrets: readonly string[] }
    /** Another program has the database's files open. */
    | { readonly kind: 'locked'; readonly message: string }
    | { readonly kind: 'encrypted' }
    /** The SSH server's key is in no list of known ones. */
    | { readonly kind: 'stranger'; readonly host: string; readonly fingerprint: string }
    | { readonly kind: 'damaged'; readonly message: string; readonly path: string }
    /** Its log has to be written into the files of an older HSQLDB 2.x. */
    | { readonly kind: 'older'; readonly version: string }
  );

export type ConnectOutcome =
  { readonly kind: 'connected'; readonly connection: ConnectionSummary } | Obstacle;

export interface SavedConnection {
  readonly id: string;
  readonly address: string;
  readonly colour: Colour | null;
}

export interface SavedConnections {
  readonly path: string;
  readonly entries: readonly SavedConnection[];
  readonly problems: readonly RcProblem[];
  readonly hasSecretStore: boolean;
}

/** Holds no secret. */
export interface RecentConnection {
  readonly name: string;
  readonly address: string;
  readonly url: string;
  readonly user: string;
  readonly readOnly: boolean;
  readonly truststore?: string;
  /** The properties that were taken out of the URL. */
  readonly withheld: readonly string[];
}
