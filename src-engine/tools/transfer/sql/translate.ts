import type { Dialect } from '../../../drivers/dialect.ts';
import type { TableName } from '../../../drivers/introspection.ts';
import { findNamed } from '../../../syntax/identifiers.ts';
import { words } from '../../../syntax/keywords.ts';
import { isNumber } from '../../../types/sql-type.ts';
import { hasSchemas, type Renamed } from '../plan/model.ts';
import { becomesText } from '../plan/types.ts';
import { standardised } from './standard.ts';
import { refuse, type Token, tokensOf } from './tokens.ts';
import { type Crossing, functionName, KEY_WORDS, requirePortable } from './vocabulary.ts';

const ENDS_TABLE_LIST = words('WHERE GROUP HAVING ORDER UNION EXCEPT INTERSECT SELECT');

export interface Scope {
  readonly from: Dialect;
  readonly to: Dialect;
  readonly fold: (name: string) => string;
  readonly relations: readonly Renamed[];
}

export interface Translation {
  readonly sql: string;
  /** The tables and views that it reads. */
  readonly uses: readonly Renamed[];
}

/**
 * Rewrites the condition of a table, or the query of a view, with the target's names. Between two
 * kinds of database it lets through only what means the same in both, and throws `NotPortable`.
 */
export function translate(sql: string, owner: Renamed, scope: Scope): Translation {
  return new Translator(sql, owner, scope).run();
}

class Translator {
  readonly #owner: Renamed;
  readonly #scope: Scope;
  readonly #crossing: Crossing | undefined;
  readonly #tokens: readonly Token[];
  readonly #uses = new Set<Renamed>();
  /** For each open bracket, whether it is within a list of tables. */
  readonly #inTableList = [false];
  #at = 0;

  constructor(sql: string, owner: Renamed, scope: Scope) {
    const { from, to } = scope;
    const tokens = tokensOf(sql, from.name);
    this.#owner = owner;
    this.#scope = scope;
    this.#crossing = from === to ? undefined : { from: from.name, to: to.name };
    this.#tokens = from === to ? tokens : standardised(tokens, from.name);
  }

  run(): Translation {
    let sql = '';
    for (; this.#at < this.#tokens.length; this.#at++) {
      const { isApart, kind } = this.#tokens[this.#at];
      const piece = this.#next();
      // Two minus signs would begin a comment.
      const needsBlank =
        this.#crossing &&
        ((/[\w'"`]$/.test(sql) && kind !== 'sign') || (sql.endsWith('-') && piece.startsWith('-')));
      sql += (isApart || needsBlank || (kind === 'word' && /['")]$/.test(sql)) ? ' ' : '') + piece;
    }
    return { sql: sql.trim(), uses: [...this.#uses] };
  }

  #next(): string {
    const token = this.#tokens[this.#at];
    const after = this.#tokens[this.#at + 1] as Token | undefined;
    const crossing = this.#crossing;
    const isKeyWord = KEY_WORDS.has(token.key);
    if (token.kind === 'word' && !isKeyWord && after?.key === '(')
      return crossing ? functionName(token, crossing) : token.raw;
    if (token.kind === 'word' && !isKeyWord && after?.kind === 'text') {
      if (!crossing) return token.raw;
      if (!/^(DATE|TIME|TIMESTAMP)$/.test(token.key)) refuse(`it uses ${token.raw}`);
      return crossing.to === 'sqlite' ? '' : token.key;
    }
    if (token.kind === 'name' || (token.kind === 'word' && !isKeyWord)) return this.#path();
    const wasAtTable = this.#isAtTable();
    if (token.key === '(') this.#inTableList.push(wasAtTable);
    else if (token.key === ')') this.#inTableList.pop();
    else if (token.key === 'FROM' && this.#beginsTableList()) this.#inTableList.splice(-1, 1, true);
    else if (ENDS_TABLE_LIST.has(token.key)) this.#inTableList.splice(-1, 1, false);
    if (!crossing) return token.raw;
    requirePortable(this.#tokens, this.#at, crossing);
    if (token.key.startsWith('CURRENT_') && after?.key === '(') refuse(`it calls ${token.raw}`);
    return token.kind === 'text' ? this.#scope.to.quoteText(token.value) : token.key || token.raw;
  }

  /** Not the FROM of TRIM, EXTRACT or IS DISTINCT FROM. */
  #beginsTableList(): boolean {
    if (this.#tokens[this.#at - 1]?.key === 'DISTINCT') return false;
    for (let at = this.#at, depth = 0; at >= 0 && depth >= 0; at--) {
      const { key } = this.#tokens[at];
      depth += key === ')' ? 1 : key === '(' ? -1 : 0;
      if (key === 'SELECT' && depth === 0) return true;
    }
    return false;
  }

  #isAtTable(): boolean {
    return (
      this.#inTableList.at(-1) === true &&
      /^(FROM|JOIN|,|\()$/.test(this.#tokens[this.#at - 1]?.key ?? '')
    );
  }

  #path(): string {
    const { from, to } = this.#scope;
    const isTable = this.#isAtTable();
    const start = this.#at;
    const parts = [this.#tokens[start]];
    while (this.#tokens[this.#at + 1]?.key === '.' && this.#at + 2 < this.#tokens.length)
      parts.push(this.#tokens[(this.#at += 2)]);
    const names = parts.map(({ kind, value }) => (kind === 'word' ? from.foldName(value) : value));
    const raw = parts.map((part) => part.raw).join('.');
    if (isTable) {
      const table = this.#relation(names);
      if (!table)
        return this.#crossing || names.length > 1
          ? refuse(`it reads ${raw}, which is not transferred`)
          : raw;
      this.#uses.add(table);
      // In SQLite, a view that names its own schema breaks when the file is attached under another.
      return to.spellTable(to.name === 'sqlite' ? { ...table.to, schema: '' } : table.to);
    }
    const last = names.pop() ?? '';
    const table = this.#owner.kind === 'table' ? this.#owner : this.#relation(names);
    const column = last === '*' ? last : this.#column(last, table, start);
    if (column === undefined) return raw;
    if (names.length === 0 || this.#owner.kind === 'table') return column;
    const qualifier = table
      ? to.spellName(table.to.name)
      : this.#alias(names[names.length - 1], parts[parts.length - 2]);
    return `${qualifier}.${column}`;
  }

  #alias(name: string, token: Token): string {
    const { from, to, fold } = this.#scope;
    if (!this.#crossing && token.kind === 'word') return token.raw;
    return to.spellName(fold(from.name === 'sqlite' ? name.toLowerCase() : name));
  }

  /** Undefined for a word that may as well be one of the database's own. */
  #column(name: string, table: Renamed | undefined, start: number): string | undefined {
    const { from, to, relations } = this.#scope;
    for (const candidate of table ? [table] : relations) {
      const column = this.#find(candidate.structure.columns, (each) => each.name, name);
      if (!column) continue;
      const isInSum = [this.#tokens[start - 1], this.#tokens[this.#at + 1]].some((token?: Token) =>
        /^[-+]$/.test(token?.key ?? ''),
      );
      if (this.#crossing && isInSum && candidate.kind === 'table' && !isNumber(column.meaning))
        refuse(`it reckons with ${name}, which is no number`);
      const isOnlyShown =
        /^(,|FROM|AS|IS)$/.test(this.#tokens[this.#at + 1]?.key ?? '') &&
        this.#inTableList.at(-1) === false &&
        /^(SELECT|,|\()$/.test(this.#tokens[start - 1]?.key ?? '');
      if (
        this.#crossing &&
        candidate.kind === 'table' &&
        !isOnlyShown &&
        becomesText(column.meaning, to)
      )
        refuse(`${name} is kept as text, which compares in another way`);
      const given = candidate.columnNames.get(column.name) ?? name;
      return from === to && given === column.name
        ? this.#tokens[this.#at].raw
        : to.spellName(given);
    }
    const token = this.#tokens[this.#at];
    if (!this.#crossing && token.kind === 'word') return undefined;
    const before = this.#tokens[start - 1] as Token | undefined;
    const isAlias = this.#tokens.some((each, at) => {
      const previous = this.#tokens[at - 1] as Token | undefined;
      const follows = previous?.key === 'AS' || this.#tokens[at + 1]?.key === '.';
      return follows && each.value.toUpperCase() === token.value.toUpperCase();
    });
    const namesTable =
      this.#inTableList.at(-1) &&
      before &&
      (before.key === ')' || /word|name/.test(before.kind)) &&
      !KEY_WORDS.has(before.key) &&
      !/^(LIMIT|OFFSET|FETCH|NATURAL)$/.test(token.key);
    return isAlias || namesTable || !this.#crossing
      ? this.#alias(name, token)
      : refuse(`it uses ${token.raw}`);
  }

  #relation(names: readonly string[]): Renamed | undefined {
    if (names.length === 0) return undefined;
    const [name, schema] = names.toReversed() as [string, string?];
    const inSchema = (wanted: string): Renamed[] =>
      this.#scope.relations.filter(({ from }) => from.schema === wanted);
    const nameOf = ({ from }: { from: TableName }): string => from.name;
    return (
      this.#find(inSchema(schema ?? this.#owner.from.schema), nameOf, name) ??
      (schema ? undefined : this.#find(this.#scope.relations, nameOf, name))
    );
  }

  #find<Item>(
    items: readonly Item[],
    nameOf: (item: Item) => string,
    name: string,
  ): Item | undefined {
    return hasSchemas(this.#scope.from)
      ? items.find((item) => nameOf(item) === name)
      : findNamed(items, nameOf, name);
  }
}
