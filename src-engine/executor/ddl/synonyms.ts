import { schemaOf, notFound, spellName, synonymTargets } from '../../catalog/lookup.ts';
import { authorityOf } from '../../catalog/security/checks.ts';
import type { CreateSynonym } from '../../syntax/tree/definition.ts';
import type { Edit } from './edit.ts';
import { alreadyExists, schemaToChange } from './names.ts';

export function createSynonym(edit: Edit, { name, target, orReplace }: CreateSynonym): void {
  const { context } = edit;
  const schema = schemaToChange(context, name);
  // HSQLDB writes some synonyms into its scripts twice.
  const isTaken = schema.synonyms.has(name.name) && !orReplace && !edit.loading;
  if (isTaken || synonymTargets(schema, name.name).length > 0) alreadyExists(name);
  const [object] = synonymTargets(schemaOf(context, target), target.name);
  if (!object || !authorityOf(context).controls(object)) notFound(spellName(target), target);
  edit.put(schema.synonyms, name.name, {
    kind: 'synonym',
    schema,
    name: name.name,
    target: { schema: object.schema.name, name: object.name },
  });
}
