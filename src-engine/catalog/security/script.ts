import { quoteText, spellIdentifier } from '../../syntax/identifiers.ts';
import { PRIVILEGE_ACTIONS, TABLE_ACTIONS } from '../../syntax/tree/access.ts';
import type { Catalog } from '../catalog.ts';
import type { Column, SchemaObject } from '../objects.ts';
import { INFORMATION_SCHEMA } from '../system-names.ts';
import { type Grantee, type Right, type User, isBuiltIn } from './grantees.ts';

const PUBLIC_DOMAINS = [
  'CARDINAL_NUMBER',
  'YES_OR_NO',
  'CHARACTER_DATA',
  'SQL_IDENTIFIER',
  'TIME_STAMP',
];

function spellGrantee({ name }: Grantee): string {
  return name === 'PUBLIC' ? name : spellIdentifier(name);
}

export function userDefinition(user: User): string {
  return `CREATE USER ${spellGrantee(user)} PASSWORD DIGEST ${quoteText(user.digest)}`;
}

/** CREATE ROLE and CREATE USER, which precede the schemas in a script. */
export function granteeLines({ grantees }: Catalog): string[] {
  const roles = grantees.roles.filter(({ name }) => !isBuiltIn(name));
  return [
    ...roles.map((role) => `CREATE ROLE ${spellGrantee(role)}`),
    ...grantees.users.flatMap((user) => [
      userDefinition(user),
      ...(user.local ? [`ALTER USER ${spellGrantee(user)} SET LOCAL TRUE`] : []),
    ]),
  ];
}

/** The database's functions, users' initial schemas and all grants, which end the definitions. */
export function grantLines({ grantees }: Catalog): string[] {
  const { passwordCheck, authentication } = grantees;
  const lines: string[] = [];
  if (passwordCheck) {
    const { language, body } = passwordCheck;
    const text = language === 'JAVA' ? `EXTERNAL NAME ${quoteText(body.text)}` : body.text;
    lines.push(`SET DATABASE PASSWORD CHECK FUNCTION ${text}`);
  }
  if (authentication !== undefined) {
    lines.push(`SET DATABASE AUTHENTICATION FUNCTION EXTERNAL NAME ${quoteText(authentication)}`);
  }
  for (const user of grantees.users) {
    if (!user.initialSchema) continue;
    const schema = spellIdentifier(user.initialSchema.name);
    lines.push(`ALTER USER ${spellGrantee(user)} SET INITIAL SCHEMA ${schema}`);
  }
  for (const grantee of grantees.all) {
    lines.push(...linesFor(grantee));
    if (grantee !== grantees.everyone) continue;
    for (const domain of PUBLIC_DOMAINS) {
      lines.push(`GRANT USAGE ON DOMAIN ${INFORMATION_SCHEMA}.${domain} TO PUBLIC`);
    }
  }
  return lines;
}

function linesFor(grantee: Grantee): string[] {
  const to = `TO ${spellGrantee(grantee)}`;
  const roles = [...grantee.roles].map(spellGrantee).join(',');
  const lines = roles ? [`GRANT ${roles} ${to}`] : [];
  for (const [object, rights] of grantee.rights) {
    for (const grantable of [false, true]) {
      const option = grantable ? ' WITH GRANT OPTION' : '';
      const alike = rights.filter((right) => right.grantable === grantable);
      for (const list of actionLists(alike, object)) {
        lines.push(`GRANT ${list} ON ${spellTarget(object)} ${to}${option}`);
      }
    }
  }
  return lines;
}

/** As few lists as possible: an action appears once in each, so further filters need more. */
function actionLists(rights: readonly Right[], object: SchemaObject): string[] {
  const lists: string[][] = [];
  for (const action of PRIVILEGE_ACTIONS) {
    const alike = rights.filter((right) => right.action === action);
    [...new Set(alike.map(({ filter }) => filter?.text))].forEach((text, index) => {
      const same = alike.filter(({ filter }) => filter?.text === text);
      const filter = text === undefined ? '' : ` FILTER(WHERE ${text})`;
      (lists[index] ??= []).push(action + spellColumns(same, object) + filter);
    });
  }
  return lists.map((list) =>
    TABLE_ACTIONS.every((action) => list.includes(action)) ? 'ALL' : list.join(','),
  );
}

function spellColumns(rights: readonly Right[], object: SchemaObject): string {
  if (!('columns' in object) || rights.some(({ columns }) => !columns)) return '';
  const granted = new Set<Column>(rights.flatMap(({ columns }) => columns ?? []));
  return `(${[...granted].map(({ name }) => spellIdentifier(name)).join(',')})`;
}

function spellTarget(object: SchemaObject): string {
  const schema = spellIdentifier(object.schema.name);
  if ('specificName' in object) {
    return `SPECIFIC ${object.kind.toUpperCase()} ${schema}.${spellIdentifier(object.specificName)}`;
  }
  return `${targetType(object)} ${schema}.${spellIdentifier(object.name)}`;
}

export function targetType({ kind }: SchemaObject): string {
  if (kind === 'view' || kind === 'computed') return 'TABLE';
  return kind === 'distinct-type' ? 'TYPE' : kind.toUpperCase().replace('-', ' ');
}
