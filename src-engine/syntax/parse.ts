import { DEFAULT_RULES } from '../types/environment.ts';
import { fail } from '../types/errors.ts';
import { condition, operand, value } from './parser/expressions.ts';
import { type Grammar, Parser, type ParseRules, type Progress } from './parser/parser.ts';
import { cursorQuery, query } from './parser/queries.ts';
import { statement } from './parser/statements.ts';
import { joinAsQuery } from './parser/table-references.ts';
import { typeName } from './parser/type-names.ts';
import type { Expression } from './tree/expression.ts';
import type { TypeName } from './tree/names.ts';
import type { Query } from './tree/query.ts';
import type { Statement } from './tree/statement.ts';

export type { ParseRules };

export interface ParsedStatement {
  readonly statement: Statement;
  readonly parameterCount: number;
}

const GRAMMAR: Grammar = { value, condition, operand, query, statement };
const DEFAULTS: ParseRules = { ...DEFAULT_RULES, script: false };

function parse<Result>(
  sql: string,
  rules: Partial<ParseRules> | undefined,
  rule: (parser: Parser) => Result,
): Result {
  const parser = new Parser(sql, rules ? { ...DEFAULTS, ...rules } : DEFAULTS, GRAMMAR);
  try {
    const result = rule(parser);
    if (!parser.atEnd) parser.unexpected();
    return result;
  } catch (error) {
    // The limit on nesting suits an empty stack; a caller may already be deep in its own.
    if (!(error instanceof RangeError && /call stack/.test(error.message))) throw error;
    return fail('54001', 'This statement is nested too deeply', parser.token);
  }
}

/** Statements may follow each other with or without semicolons. Spans count from `sql`'s start. */
export function parseStatements(sql: string, rules?: Partial<ParseRules>): ParsedStatement[] {
  return parse(sql, rules, (parser) => {
    const statements: ParsedStatement[] = [];
    while (!parser.atEnd) {
      parser.beginStatement();

      statements.push({ statement: statement(parser), parameterCount: parser.parameterCount });
      parser.accept(';');
    }
    return statements;
  });
}

/** What the parser had read of the first statement of `sql` by the time that it met a fault. */
export function readBeforeFault(
  sql: string,
  rules?: Partial<ParseRules>,
): Progress & { first?: ParsedStatement } {
  const parser = new Parser(sql, { ...DEFAULTS, ...rules }, GRAMMAR);
  const progress: Progress = { tables: [] };
  // In a routine or a schema's elements, a name may be of something that the text itself makes.
  if (!parser.is('CREATE') || parser.is('CREATE', 'INDEX') || parser.is('CREATE', 'UNIQUE')) {
    parser.progress = progress;
  }
  try {
    return {
      tables: [],
      first: { statement: statement(parser), parameterCount: parser.parameterCount },
    };
  } catch {
    return progress;
  }
}

export function parseQuery(sql: string, rules?: Partial<ParseRules>): Query {
  return parse(sql, rules, (parser) => joinAsQuery(parser) ?? cursorQuery(parser));
}

/** A value or a condition. */
export function parseExpression(sql: string, rules?: Partial<ParseRules>): Expression {
  return parse(sql, rules, condition);
}

/** A domain's check, in which VALUE is the value being checked and not a column. */
export function parseDomainCondition(sql: string, rules?: Partial<ParseRules>): Expression {
  return parse(sql, rules, (parser) => {
    parser.inDomain = true;
    return condition(parser);
  });
}

export function parseTypeName(sql: string, rules?: Partial<ParseRules>): TypeName {
  return parse(sql, rules, (parser) => typeName(parser, { isColumn: true }));
}
