// What only the statement SCRIPT tells. It is for administrators; others get nothing from it.
import { Lexer, type Token } from '../../../syntax/lexer.ts';
import { SqlError } from '../../../types/errors.ts';
import type { IdentityPosition, ObjectName, Peculiarity } from '../../introspection.ts';
import type { Ask } from '../catalog.ts';

interface Line {
  readonly text: string;
  /** The words before the first qualified name, such as `CREATE CACHED TABLE`. */
  readonly heading: string;
  readonly schema: string;
  readonly name: string;
}

const HEADINGS: Readonly<Record<ObjectName['kind'], RegExp>> = {
  table: /^(CREATE|ALTER|SET) .*TABLE$|^CREATE .*INDEX .* ON$|^COMMENT ON (TABLE|COLUMN)$/,
  view: /^CREATE VIEW$|^COMMENT ON (TABLE|VIEW|COLUMN)$/,
  index: /^CREATE .*INDEX .* ON$/,
  sequence: /^(CREATE|ALTER|COMMENT ON) SEQUENCE$/,
  function: /^CREATE (AGGREGATE )?FUNCTION$/,
  procedure: /^CREATE PROCEDURE$/,
  trigger: /^(CREATE|COMMENT ON) TRIGGER$/,
  domain: /^(CREATE|ALTER) DOMAIN$/,
  type: /^CREATE TYPE$/,
};

const PECULIARITIES: readonly (readonly [RegExp, string])[] = [
  [/ ON UPDATE (CURRENT_|LOCAL|NOW)/, 'the ON UPDATE value of a column'],
  [/ WITH SYSTEM VERSIONING/, 'system versioning and the history of rows'],
  [/,PERIOD FOR (?!SYSTEM_TIME)/, 'the application period'],
  [/^CREATE GLOBAL TEMPORARY /, 'being temporary'],
  [/^SET TABLE .* READ ?ONLY/, 'being read-only'],
];

function lineOf(text: string): Line {
  const lexer = new Lexer(text);
  const before: Token[] = [];
  for (let token = lexer.next(); token.type !== 'end' && before.length < 8; token = lexer.next()) {
    if (token.key === '.') {
      const schema = before.pop()?.text ?? '';
      const heading = before.map((word) => word.text).join(' ');
      return { text, heading, schema, name: lexer.next().text };
    }
    before.push(token);
  }
  return { text, heading: '', schema: '', name: '' };
}

async function linesOf(ask: Ask, schema: string): Promise<Line[]> {
  try {
    return (await ask('SCRIPT'))
      .map(([text]) => lineOf(text))
      .filter((line) => line.schema === schema);
  } catch (error) {
    if (error instanceof SqlError && /^(42|28|0P)/.test(error.sqlState)) return [];
    throw error;
  }
}

export async function scriptedDefinition(ask: Ask, object: ObjectName): Promise<string[]> {
  const { kind, name } = object;
  const isOfObject = (line: Line): boolean =>
    kind === 'index' ? line.heading.endsWith(`INDEX ${name} ON`) : line.name === name;
  return (await linesOf(ask, object.schema))
    .filter((line) => HEADINGS[kind].test(line.heading) && isOfObject(line))
    .map(({ text }) => text)
    .filter((text) => !/^SET TABLE .* INDEX ?'[\d ]*'$/.test(text));
}

export async function identityPositions(ask: Ask, schema: string): Promise<IdentityPosition[]> {
  return (await linesOf(ask, schema)).flatMap(({ text, heading, name }) => {
    const next = heading === 'ALTER TABLE' && / RESTART WITH (-?\d+)$/.exec(text)?.[1];
    return next ? [{ table: name, next }] : [];
  });
}

export async function peculiarities(ask: Ask, schema: string): Promise<Peculiarity[]> {
  return (await linesOf(ask, schema)).flatMap(({ text, heading, name }): Peculiarity[] => {
    if (/^CREATE (SYNONYM|COLLATION|CHARACTER SET)$/.test(heading)) {
      const description = `${heading.slice('CREATE '.length).toLowerCase()} ${name}`;
      return [{ table: null, description }];
    }
    if (!heading.endsWith('TABLE')) return [];
    const found = PECULIARITIES.filter(([pattern]) => pattern.test(text));
    return found.map(([, description]) => ({ table: name, description }));
  });
}
