import { withoutPasswords, withoutSecrets } from '../../syntax/secrets.ts';
import { type Command, spell } from './input/command.ts';

/** A command as it is typed, with any password hidden. */
export function shown(command: Pick<Command, 'kind' | 'text'>): string {
  const text = withoutPasswords(spell(command));
  if (command.kind === 'sql') return text;
  return text.replace(/\\j\s.*/s, (connect) =>
    withoutSecrets(connect.replace(/^(\\j\s+\S+\s+)(?!jdbc:)\S.*?(?=\s+jdbc:|$)/is, '$1***')),
  );
}
