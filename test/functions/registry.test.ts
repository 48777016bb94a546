import { expect, it } from 'vitest';
import { JAVA_METHODS } from '../../src-engine/functions/java-methods.ts';
import {
  builtInForJavaMethod,
  findAggregate,
  findFunction,
} from '../../src-engine/functions/registry.ts';
import { findConditional } from '../../src-engine/planner/binder/conditionals.ts';
import { DEFAULT_RULES } from '../../src-engine/types/environment.ts';

it('maps each stock Java method to a function that exists', () => {
  const missing = [...JAVA_METHODS.values()].filter(
    (name) => !findFunction(name, DEFAULT_RULES) && !findConditional(name),
  );
  expect(missing).toEqual([]);
  expect(builtInForJavaMethod('org.hsqldb.Library.character')).toBe('CHAR');
  expect(builtInForJavaMethod('java.lang.Math.toDegrees')).toBe('DEGREES');
  expect(builtInForJavaMethod('java.lang.System.exit')).toBeUndefined();
});

it("has a dialect's functions only in that dialect", () => {
  expect(findFunction('NEWID', DEFAULT_RULES)).toBeUndefined();
  expect(findFunction('NEWID', { ...DEFAULT_RULES, syntaxOra: true })).toBeUndefined();
  expect(findFunction('NEWID', { ...DEFAULT_RULES, syntaxMss: true })).toBeDefined();
});

it('does not take the properties of an object for functions', () => {
  expect(findFunction('constructor', DEFAULT_RULES)).toBeUndefined();
  expect(findAggregate('__proto__')).toBeUndefined();
});
