// What Tab offers: files after a command that takes one, and otherwise names and keywords.
import { readdirSync } from 'node:fs';
import type { Connection } from '../../../client/connection.ts';
import type { TableSummary } from '../../../drivers/introspection.ts';

const AFTER_FILE_COMMAND = /^\s*(?:\\(?:i|o|m|mq|bl|bd)|:w)\s+(.*[\\/])?(.*)$/;
const LAST_WORD = /(?:([\p{L}\p{N}_$]+|"[^"]*")\.)?((?<![\p{L}\p{N}_$])"[^"]*|[\p{L}\p{N}_$]*)$/u;
const KEYWORDS = `ALTER AND BETWEEN CALL CHECKPOINT COMMIT COUNT CREATE DELETE DISTINCT DROP EXISTS
  EXPLAIN FROM GRANT GROUP HAVING INDEX INSERT INTO JOIN LEFT LIKE LIMIT MERGE NULL ORDER REVOKE
  ROLLBACK SCHEMA SELECT SEQUENCE SET SHUTDOWN TABLE TRUNCATE UNION UPDATE VALUES VIEW WHERE`.split(
  /\s+/,
);

function filesIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries.map((entry) => entry.name + (entry.isDirectory() ? '/' : ''));
}

async function namesFor(
  { introspector, dialect }: Connection,
  statement: string,
  qualifier?: string,
): Promise<string[]> {
  const nameOf = (word: string): string =>
    word[0] === '"' ? word.slice(1, -1) : dialect.foldName(word);
  const schemas = await introspector.schemas();
  const schema = qualifier && schemas.find(({ name }) => name === nameOf(qualifier));
  if (schema) return (await introspector.tables(schema.name)).map(({ name }) => name);
  const mentioned = new Set(statement.match(/[\p{L}\p{N}_$]+|"[^"]+"/gu)?.map(nameOf));
  const tables: TableSummary[] = [];
  for (const { name, current } of schemas) {
    if (current || mentioned.has(name)) tables.push(...(await introspector.tables(name)));
  }
  const own = tables.filter(({ name }) => qualifier && name === nameOf(qualifier));
  const names = qualifier ? [] : [...tables, ...schemas].map(({ name }) => name);
  for (const table of own.length > 0 ? own : tables.filter(({ name }) => mentioned.has(name))) {
    names.push(...(await introspector.structure(table)).columns.map(({ name }) => name));
  }
  return names;
}

/** `earlier` holds the statement's lines before this one. Bare words follow the case typed. */
export async function complete(
  connection: Connection | undefined,
  earlier: string,
  line: string,
): Promise<[string[], string]> {
  const [, folder = '.', file] = AFTER_FILE_COMMAND.exec(line) ?? [];
  if (file !== undefined) return [filesIn(folder).filter((name) => name.startsWith(file)), file];
  const [, qualifier, word = ''] = LAST_WORD.exec(line) ?? [];
  const names = connection ? await namesFor(connection, earlier + line, qualifier) : [];
  const spelled = names.map(
    (name) => connection?.dialect[word[0] === '"' ? 'quoteName' : 'spellName'](name) ?? name,
  );
  const offers = [...spelled, ...(qualifier || word === '' ? [] : KEYWORDS)]
    .filter((offer) => offer.toLowerCase().startsWith(word.toLowerCase()))
    .map((offer) => {
      const keepsCase = offer[0] === '"' || /\p{Ll}/u.test(offer);
      return keepsCase || !/\p{Ll}/u.test(word)
        ? offer
        : word + offer.slice(word.length).toLowerCase();
    });
  return [[...new Set(offers)].sort(), word];
}
