import { quoteText, spellIdentifier } from '../../syntax/identifiers.ts';
import type { Parameter, Routine, Trigger } from '../routines.ts';
import { clauses, columnList, fullName, spellType } from './spelling.ts';

const TRANSITIONS = [
  ['oldRow', 'OLD ROW'],
  ['newRow', 'NEW ROW'],
  ['oldTable', 'OLD TABLE'],
  ['newTable', 'NEW TABLE'],
] as const;

function parameterClause({ mode, name, type }: Parameter): string {
  return clauses(mode, name && spellIdentifier(name), spellType(type));
}

function returnsClause({ returns, returnsTable }: Routine): string | undefined {
  const columns = returnsTable?.map(
    ({ name, type }) => `${spellIdentifier(name)} ${spellType(type)}`,
  );
  return columns
    ? `RETURNS TABLE(${columns.join(',')})`
    : returns && `RETURNS ${spellType(returns)}`;
}

export function routineDefinition(routine: Routine): string {
  const { kind, language, dynamicResultSets, body } = routine;
  const onNull = routine.calledOnNull ? 'CALLED ON NULL INPUT' : 'RETURNS NULL ON NULL INPUT';
  return clauses(
    `CREATE ${routine.aggregate ? 'AGGREGATE ' : ''}${kind.toUpperCase()}`,
    `${fullName(routine)}(${routine.parameters.map(parameterClause).join(',')})`,
    returnsClause(routine),
    `SPECIFIC ${spellIdentifier(routine.specificName)} LANGUAGE ${language}`,
    routine.deterministic ? 'DETERMINISTIC' : 'NOT DETERMINISTIC',
    routine.dataAccess,
    kind === 'function' ? onNull : 'NEW SAVEPOINT LEVEL',
    dynamicResultSets > 0 && `DYNAMIC RESULT SETS ${dynamicResultSets}`,
    language === 'JAVA' ? `EXTERNAL NAME ${quoteText(body.text)}` : body.text,
  );
}

export function triggerDefinition(trigger: Trigger): string {
  const { columns, referencing, when } = trigger;
  const transitions = TRANSITIONS.flatMap(([key, words]) => {
    const name = referencing[key];
    return name === undefined ? [] : [`${words} AS ${spellIdentifier(name)}`];
  });
  return clauses(
    `CREATE TRIGGER ${fullName(trigger)} ${trigger.timing} ${trigger.event}`,
    columns && `OF ${columnList(columns).slice(1, -1)}`,
    `ON ${fullName(trigger.relation)}`,
    transitions.length > 0 && `REFERENCING ${transitions.join(' ')}`,
    trigger.forEach === 'ROW' && 'FOR EACH ROW',
    when && `WHEN (${when.text})`,
    trigger.body.text,
  );
}
