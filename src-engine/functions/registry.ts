import type { SqlRules } from '../types/environment.ts';
import type { AggregateDefinition, FunctionDefinition } from './definition.ts';

const FUNCTIONS = new Map<string, FunctionDefinition>();
const AGGREGATES = new Map<string, AggregateDefinition>();
const JAVA_METHODS = new Map<string, string>();

export function findFunction(name: string, _rules: SqlRules): FunctionDefinition | undefined {
  return FUNCTIONS.get(name);
}

export function findAggregate(name: string): AggregateDefinition | undefined {
  return AGGREGATES.get(name);
}

export function builtInForJavaMethod(name: string): string | undefined {
  return JAVA_METHODS.get(name);
}
