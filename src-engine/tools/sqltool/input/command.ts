/** A command that can be kept in the edit buffer or in a macro. `text` lacks the leading sign. */
export interface Executable {
  readonly kind: 'sql' | 'special' | 'pl';
  readonly text: string;
  /** Set for SQL that was entered in raw mode. */
  readonly raw?: boolean;
}

export type BlockKeyword = 'if' | 'while' | 'for' | 'foreach' | 'forrows';

export interface Block {
  readonly kind: 'block';
  readonly keyword: BlockKeyword;
  /** The opening line. */
  readonly text: string;
  readonly line: number;
  readonly body: readonly Command[];
  /** What follows `* else`. */
  readonly otherwise: readonly Command[];
}

export type Command = { readonly line: number } & (
  | Executable
  | Block
  | { readonly kind: 'edit' | 'macro'; readonly text: string }
  /** SQL that goes to the edit buffer without running. */
  | { readonly kind: 'draft'; readonly text: string; readonly raw?: boolean }
  /** Input that is no command. `problem` is the key of a message. */
  | { readonly kind: 'fault'; readonly text: string; readonly problem: string }
);

const SIGNS: Partial<Record<Command['kind'], string>> = {
  special: '\\',
  pl: '*',
  block: '*',
  edit: ':',
  macro: '/',
};

/** The command as it is typed. */
export function spell({ kind, text }: Pick<Command, 'kind' | 'text'>): string {
  return (SIGNS[kind] ?? '') + text;
}
