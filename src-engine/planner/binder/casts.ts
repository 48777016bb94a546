import type { UserType } from '../../catalog/objects.ts';
import { fail } from '../../types/errors.ts';
import type { Value } from '../../types/value.ts';
import { UNIT, compute } from '../plan.ts';
import { type Field, type Scalar, call, read } from '../scalar.ts';
import { rewrite } from '../traverse.ts';
import { bindValue } from './calls.ts';
import { convertTo } from './conversion.ts';
import { type NodeOf, bindCondition } from './predicates.ts';
import type { Scope } from './scope.ts';
import { placeless, storedDomainCondition, storedScope } from './stored.ts';
import { resolveTypeName } from './type-names.ts';

/** The value, once it has passed the domain's checks. */
function checked(value: Scalar, domain: UserType, scope: Scope): Scalar {
  const { type } = value;
  const candidate: Field = { name: 'VALUE', type };
  const inner = storedScope(scope, { domainValue: { slot: 0, type } });
  const result = domain.checks.reduce((passed, { name, condition }) => {
    const test = rewrite(
      placeless(() => bindCondition(storedDomainCondition(condition, scope.context.rules), inner)),
      (part) => (part.kind === 'variable' ? read(candidate) : undefined),
    );
    const require = (given: Value, holds: boolean | null): Value =>
      holds === false
        ? fail('23513', `The value fails the check ${name} of ${domain.name}`)
        : given;
    return call(`check ${name}`, type, [passed, test], require, { acceptsNull: true });
  }, read(candidate));
  const field: Field = { name: domain.name, type };
  const plan = compute(compute(UNIT, [{ field: candidate, value }]), [{ field, value: result }]);
  return { kind: 'subquery', mode: 'single', type, plan, fields: [field], args: [] };
}

export function bindCast(node: NodeOf<'cast'>, scope: Scope): Scalar {
  const operand = bindValue(node.operand, scope);
  const { type, userType } = resolveTypeName(node.type, scope.context, scope.binder.surroundings);
  const value = convertTo(operand, type, node.strict ? 'assign' : 'cast', scope);
  return userType && userType.checks.length > 0 ? checked(value, userType, scope) : value;
}
