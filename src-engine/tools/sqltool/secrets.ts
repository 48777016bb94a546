import { withoutPasswords, withoutSecrets } from '../../syntax/secrets.ts';
import { type Command, spell } from './input/command.ts';

const DIALECTS = ['hsqldb', 'postgres', 'mysql'] as const;

/** A command as it is typed, with any password hidden. */
export function shown(command: Pick<Command, 'kind' | 'text'>): string {
  // Each database quotes in its own way, and the command may be meant for any.
  const text = DIALECTS.reduce((sql, dialect) => withoutPasswords(sql, dialect), spell(command));
  if (command.kind === 'sql') return text;
  return text.replace(/\\j\s.*/s, (connect) =>
    withoutSecrets(connect.replace(/^(\\j\s+\S+\s+)(?!jdbc:)\S.*?(?=\s+jdbc:|$)/is, '$1***')),
  );
}
