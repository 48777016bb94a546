// CREATE ALIAS, by which version 1 gave a Java method a name in SQL.
import { builtInForJavaMethod, builtInNames } from '../../functions/registry.ts';
import { quoteIdentifier } from '../../syntax/identifiers.ts';
import type { CreateAlias } from '../../syntax/tree/definition.ts';
import { fail } from '../../types/errors.ts';

const OWN_METHOD = /^(?:org\.hsql(?:db)?\.Library|java\.lang\.Math)\.(\w+)$/;
const PARAMETER_COUNTS: Readonly<Record<string, number>> = {
  RAND: 0,
  ATAN2: 2,
  GREATEST: 2,
  LEAST: 2,
  POWER: 2,
};

/** The function that takes an alias's place. Null for the built-ins, which 1.6 and 1.7 list too. */
export function functionForAlias({ name: { name }, method }: CreateAlias): string | null {
  const own = OWN_METHOD.exec(method)?.[1];
  if (own && (own.toUpperCase() === name || builtInNames().includes(name))) return null;
  const builtIn = method.startsWith('java.lang.Math.') ? builtInForJavaMethod(method) : undefined;
  if (!builtIn) fail('46000', `${name} is the Java method ${method}, and Java cannot run here`);
  const parameters = ['X DOUBLE', 'Y DOUBLE'].slice(0, PARAMETER_COUNTS[builtIn] ?? 1);
  return `CREATE FUNCTION PUBLIC.${quoteIdentifier(name)}(${parameters.join()}) RETURNS DOUBLE
    LANGUAGE JAVA NO SQL RETURNS NULL ON NULL INPUT EXTERNAL NAME 'CLASSPATH:${method}'`;
}
