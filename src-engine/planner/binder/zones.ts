import { rescale } from '../../types/exact.ts';
import { fail } from '../../types/errors.ts';
import { type SqlType, isDateTime, isText, isZoned } from '../../types/sql-type.ts';
import type { Exact, Zoned } from '../../types/value.ts';
import { namedZone } from '../../types/zone.ts';
import { type Scalar, call } from '../scalar.ts';
import { bindValue } from './calls.ts';
import { convert, isUntyped, needsType, typed } from './conversion.ts';
import type { NodeOf } from './predicates.ts';
import { type Scope, noteVariation } from './scope.ts';

const GREATEST_OFFSET = 18 * 3600;
const OFFSET: SqlType = {
  kind: 'INTERVAL',
  precision: 2,
  scale: 0,
  fields: { from: 'HOUR', to: 'MINUTE' },
};

function secondsOf(scaled: Exact, { scale }: SqlType): number {
  return Number(rescale(scaled, scale, 0, 'down'));
}

function withZone(type: SqlType): SqlType {
  return {
    ...type,
    kind: type.kind.startsWith('TIMESTAMP') ? 'TIMESTAMP WITH TIME ZONE' : 'TIME WITH TIME ZONE',
  };
}

/** AT TIME ZONE and AT LOCAL: the same moment, seen from another zone. */
export function bindAtZone(node: NodeOf<'at-zone'>, scope: Scope): Scalar {
  const { context } = scope;
  const operand = bindValue(node.operand, scope);
  if (isUntyped(operand)) needsType();
  if (!isDateTime(operand.type) || operand.type.kind === 'DATE') {
    fail('42563', 'Only a TIME or a TIMESTAMP can be moved to a zone');
  }
  const type = isZoned(operand.type) ? operand.type : withZone(operand.type);
  const moment = convert(operand, type, 'cast', scope);
  const epochSeconds = ({ utc }: Zoned): number =>
    type.kind === 'TIME WITH TIME ZONE' ? context.statementTime() / 1e6 : secondsOf(utc, type);
  noteVariation(scope.binder, 'session');
  if (!node.zone) {
    const local = (value: Zoned): Zoned => ({
      utc: value.utc,
      offset: context.zoneOffset(epochSeconds(value)),
    });
    return call('at local', type, [moment], local, { varies: 'session' });
  }
  const zone = typed(bindValue(node.zone, scope), OFFSET, scope);
  if (isText(zone.type)) {
    const named = (value: Zoned, name: string): Zoned => ({
      utc: value.utc,
      offset: namedZone(name)(epochSeconds(value)),
    });
    return call('at zone', type, [moment, zone], named, { varies: 'session' });
  }
  if (zone.type.fields?.from !== 'HOUR' || zone.type.fields.to !== 'MINUTE') {
    fail('42563', 'A zone is an INTERVAL HOUR TO MINUTE, or a name', node.zone);
  }
  return call('at zone', type, [moment, zone], ({ utc }: Zoned, interval: Exact): Zoned => {
    const offset = secondsOf(interval, zone.type);
    if (Math.abs(offset) > GREATEST_OFFSET) fail('22009', 'A zone lies within 18 hours of UTC');
    return { utc, offset };
  });
}
