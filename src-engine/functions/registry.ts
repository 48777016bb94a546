// Finds built-in functions and aggregates by their upper-case names.
import type { SqlRules } from '../types/environment.ts';
import { AGGREGATES } from './aggregates/table.ts';
import { ARRAY_FUNCTIONS } from './arrays.ts';
import { BINARY_FUNCTIONS, newId, systemGuid } from './binary.ts';
import { BITWISE_FUNCTIONS } from './bitwise.ts';
import { DATE_ARITHMETIC_FUNCTIONS, lastDay } from './dates/arithmetic.ts';
import { CLOCK_FUNCTIONS, databaseZoneText, systemTimestamp } from './dates/clock.ts';
import { DATE_CONVERSION_FUNCTIONS } from './dates/conversion.ts';
import { dateName, datePart, FIELD_FUNCTIONS } from './dates/fields.ts';
import type { AggregateDefinition, FunctionDefinition } from './definition.ts';
import { JAVA_METHODS } from './java-methods.ts';
import { JSON_FUNCTIONS } from './json.ts';
import { MATHEMATICAL_FUNCTIONS } from './mathematics.ts';
import { NUMBER_FUNCTIONS } from './numbers.ts';
import { RANDOM_FUNCTIONS } from './random.ts';
import { REGEX_FUNCTIONS } from './regex/functions.ts';
import { ROUNDING_FUNCTIONS } from './rounding.ts';
import { lastIdentity, SESSION_FUNCTIONS } from './session.ts';
import { SOUNDEX_FUNCTIONS } from './soundex.ts';
import { STRING_FUNCTIONS } from './strings.ts';
import { TEXT_FUNCTIONS } from './text.ts';

function byName<Entry>(...tables: Readonly<Record<string, Entry>>[]): Map<string, Entry> {
  return new Map(
    tables
      .flatMap((table) => Object.entries(table))
      .flatMap(([names, entry]) => names.split(' ').map((name) => [name, entry] as const)),
  );
}

const FUNCTIONS = byName(
  ARRAY_FUNCTIONS,
  BINARY_FUNCTIONS,
  BITWISE_FUNCTIONS,
  CLOCK_FUNCTIONS,
  DATE_ARITHMETIC_FUNCTIONS,
  DATE_CONVERSION_FUNCTIONS,
  FIELD_FUNCTIONS,
  JSON_FUNCTIONS,
  MATHEMATICAL_FUNCTIONS,
  NUMBER_FUNCTIONS,
  RANDOM_FUNCTIONS,
  REGEX_FUNCTIONS,
  ROUNDING_FUNCTIONS,
  SESSION_FUNCTIONS,
  SOUNDEX_FUNCTIONS,
  STRING_FUNCTIONS,
  TEXT_FUNCTIONS,
);

/** Functions that exist only in a compatibility mode. */
const DIALECTS = [
  ['syntaxMss', byName({ DATENAME: dateName, DATEPART: datePart, EOMONTH: lastDay, NEWID: newId })],
  [
    'syntaxOra',
    byName({ DBTIMEZONE: databaseZoneText, SYS_GUID: systemGuid, SYSTIMESTAMP: systemTimestamp }),
  ],
  ['syntaxPgs', byName({ LASTVAL: lastIdentity })],
] as const;

const AGGREGATES_BY_NAME = byName(AGGREGATES);

export function findFunction(name: string, rules: SqlRules): FunctionDefinition | undefined {
  return (
    FUNCTIONS.get(name) ??
    DIALECTS.find(([rule, functions]) => rules[rule] && functions.has(name))?.[1].get(name)
  );
}

export function findAggregate(name: string): AggregateDefinition | undefined {
  return AGGREGATES_BY_NAME.get(name);
}

/** The built-in that stands in for a method such as `java.lang.Math.abs`. */
export function builtInForJavaMethod(name: string): string | undefined {
  return JAVA_METHODS.get(name);
}

/** The built-in that a call names: directly, as MySQL does, or by the Java method that it replaces. */
export function builtInName(written: string, { syntaxMys }: SqlRules): string {
  return written === 'IF' && syntaxMys ? 'CASEWHEN' : (JAVA_METHODS.get(written) ?? written);
}

/** Those of the functions and aggregates that every database has, whatever its syntax settings. */
export function builtInNames(): string[] {
  return [...new Set([...FUNCTIONS.keys(), ...AGGREGATES_BY_NAME.keys()])];
}
