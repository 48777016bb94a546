import type { MessageValue } from '../messages/bundle.ts';
import type { Wording } from '../messages/product-messages.ts';

/** SqlTool's exit statuses. */
export const EXIT = {
  script: 1,
  rcFile: 2,
  sql: 3,
  file: 5,
  input: 6,
  connection: 7,
  usage: 11,
  interrupted: 130,
} as const;

/** A run that ended in failure. Its message has already gone to the error output. */
export class SqlToolError extends Error {
  override readonly name = 'SqlToolError';
  readonly exitStatus: number;

  constructor(message: string, exitStatus: number, options?: ErrorOptions) {
    super(message, options);
    this.exitStatus = exitStatus;
  }
}

/** A fault of a command, to be worded in the user's language where it is reported. */
export class Refusal extends Error {
  readonly key: string;
  readonly values: readonly MessageValue[];

  constructor(key: string, values: readonly MessageValue[]) {
    super(key);
    this.key = key;
    this.values = values;
  }
}

export function refuse(key: string, ...values: MessageValue[]): never {
  throw new Refusal(key, values);
}

export function describeError(error: unknown, say: Wording): string {
  if (error instanceof Refusal) return say(error.key, ...error.values);
  return error instanceof Error ? error.message : String(error);
}

/** Thrown by `\q`. It leaves every script, whatever `\c` says. */
export class Quit extends Error {}

/** Thrown on cancellation. Only a prompt survives it. */
export class Interruption extends Error {}

/** Thrown by `* break` and `* continue`. Without a target, it means the innermost loop. */
export class Jump extends Refusal {
  readonly kind: 'break' | 'continue';
  readonly target: string | undefined;
  readonly line: number;

  constructor(kind: 'break' | 'continue', target: string | undefined, line: number) {
    super('pl.jump.outside', [kind, target]);
    this.kind = kind;
    this.target = target;
    this.line = line;
  }
}
