// The current time, and the zones of the session and of the machine.
import { fromMoment, joinSeconds, splitSeconds, toMoment } from '../../types/calendar.ts';
import { intervalType } from '../../types/declare.ts';
import type { TypeEnvironment } from '../../types/environment.ts';
import { fail } from '../../types/errors.ts';
import { formatValue } from '../../types/format.ts';
import { MAX_FRACTION_DIGITS } from '../../types/interval.ts';
import { BIGINT, DATE, type SqlType, sqlType, TIME, TIMESTAMP } from '../../types/sql-type.ts';
import type { Present } from '../../types/value.ts';
import { machineZone } from '../../types/zone.ts';
import type { FunctionDefinition } from '../definition.ts';
import { dated, integer, TIMESTAMP_IN_SECONDS, ZONED_TIMESTAMP } from '../parameters.ts';
import { builtIn, type FunctionTable, type Implementation, optional } from '../signature.ts';

const DISPLACEMENT = intervalType({ from: 'HOUR', to: 'MINUTE' });

type ZoneOf = (environment: TypeEnvironment, epochSeconds: number) => number;

const sessionZone: ZoneOf = (environment, seconds) => environment.zoneOffset(seconds);
const databaseZone: ZoneOf = (_, seconds) => machineZone(seconds);

function now(environment: TypeEnvironment): { seconds: number; nanos: number } {
  return splitSeconds(environment.statementTime(), 6);
}

function reading(type: SqlType, environment: TypeEnvironment, zone = sessionZone): Implementation {
  return {
    type,
    varies: 'session',
    apply() {
      const { seconds, nanos } = now(environment);
      const offset = zone(environment, seconds);
      return fromMoment({ seconds: seconds + offset, nanos, offset }, type);
    },
  };
}

function clock(type: SqlType, zone?: ZoneOf): FunctionDefinition {
  return builtIn([], ({ environment }) => reading(type, environment, zone));
}

/** It may be given the digits of its fraction, as in LOCALTIME(3). */
function preciseClock(type: SqlType): FunctionDefinition {
  return builtIn([optional(integer)], ({ constants, environment }) => {
    const scale = constants.length === 0 ? type.scale : constants[0];
    if (typeof scale !== 'number') fail('42581', 'The digits of the seconds must be a literal');
    if (scale < 0 || scale > MAX_FRACTION_DIGITS) {
      fail('42592', `Seconds have from 0 to ${MAX_FRACTION_DIGITS} digits after the point`);
    }
    return reading({ ...type, scale }, environment);
  });
}

function displacement(zone: ZoneOf, asText = false): FunctionDefinition {
  return builtIn([], ({ environment }) => ({
    type: asText ? sqlType('VARCHAR', 6) : DISPLACEMENT,
    varies: 'session',
    apply() {
      const offset = zone(environment, now(environment).seconds);
      return asText ? formatValue(offset, DISPLACEMENT) : offset;
    },
  }));
}

/** A value without a zone is taken to be in UTC. */
function sinceEpoch(scale: number): FunctionDefinition {
  return builtIn([optional(dated)], ({ types: [type], environment }) => ({
    type: BIGINT,
    varies: type ? undefined : 'session',
    apply(value: Present) {
      const { seconds, nanos, offset } = type
        ? toMoment(value, type)
        : { ...now(environment), offset: 0 };
      return joinSeconds(seconds - offset, nanos, scale);
    },
  }));
}

export const systemTimestamp = clock(ZONED_TIMESTAMP, databaseZone);
export const databaseZoneText = displacement(databaseZone, true);

export const CLOCK_FUNCTIONS: FunctionTable = {
  'CURRENT_DATE CURDATE TODAY': builtIn([], ({ environment }) =>
    reading(environment.rules.syntaxOra ? TIMESTAMP_IN_SECONDS : DATE, environment),
  ),
  CURRENT_TIME: preciseClock(sqlType('TIME WITH TIME ZONE')),
  CURRENT_TIMESTAMP: preciseClock(ZONED_TIMESTAMP),
  LOCALTIME: preciseClock(TIME),
  LOCALTIMESTAMP: preciseClock(TIMESTAMP),
  CURTIME: clock(TIME),
  NOW: clock(TIMESTAMP),
  SYSDATE: clock(TIMESTAMP_IN_SECONDS, databaseZone),
  TRANSACTION_UTC: clock(ZONED_TIMESTAMP, () => 0),
  UNIX_TIMESTAMP: sinceEpoch(0),
  UNIX_MILLIS: sinceEpoch(3),
  'TIMEZONE SESSION_TIMEZONE': displacement(sessionZone),
  SESSIONTIMEZONE: displacement(sessionZone, true),
  DATABASE_TIMEZONE: displacement(databaseZone),
};
