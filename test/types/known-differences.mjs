// Where the type system knowingly differs from HSQLDB 2.7.1. docs/differences.md lists them too.
import { isTimeOfDay } from '../../src-engine/types/calendar.ts';
import { familyOf } from '../../src-engine/types/family.ts';
import {
  isBit,
  isDateTime,
  isLob,
  isNumber,
  isText,
  isZoned,
} from '../../src-engine/types/sql-type.ts';

const isState = (answer) => /^\w{5}$/.test(answer);
const isInterval = (type) => type.kind === 'INTERVAL';
const isComparison = (kind) => kind === '=' || kind === '<';
const isConversion = (kind) => ['cast', 'assign', 'common'].includes(kind);
const eitherWay = (a, b, first, second) => (first(a) && second(b)) || (first(b) && second(a));

const KNOWN = {
  'HSQLDB fails inside itself': ({ theirs }) => theirs === 'S1000' || theirs === 'crash',

  'HSQLDB wraps an interval that is far too long, or refuses it with another state': ({
    ours,
    literals,
  }) =>
    (ours === '22006' || ours === '22015') &&
    literals.split(' ').some((word) => Math.abs(Number(word)) >= 1e7),

  'HSQLDB misplaces the sign of a negative fraction of a second': ({
    kind,
    a,
    b,
    ours,
    theirs,
  }) => {
    if (!ours.startsWith('INTERVAL') || isState(theirs)) return false;
    const scalesNumber =
      ['*', '/', 'cast', 'assign'].includes(kind) && (isNumber(a) || isNumber(b));
    const isNegative = ours.includes(' -') || /\.9+$|\.9999/.test(theirs);
    return (
      (scalesNumber && isNegative && b.scale + a.scale > 0) ||
      ours.replace('-', '') === theirs.replace('-', '')
    );
  },

  'HSQLDB does the same to a negative number of days': ({ a, b, literals, ours, theirs }) =>
    isDateTime(a) &&
    isNumber(b) &&
    / -[\d.E-]+$/.test(literals) &&
    !isState(ours) &&
    !isState(theirs) &&
    !Number.isInteger(Math.round(Number(literals.split(' ').at(-1)) * 86_400e9) / 1e9),

  'HSQLDB drops the sign of an interval of less than a second': ({ a, b, ours, theirs }) =>
    (isInterval(a) || isInterval(b)) && ours.replace(/-(?=[0 :]+\.)/, '') === theirs,

  'HSQLDB swaps the fraction and the zone when it makes a TIMESTAMP of a TIME': ({ kind, a, b }) =>
    isConversion(kind) &&
    isTimeOfDay(a) &&
    b.kind.startsWith('TIMESTAMP') &&
    (a.scale > 0 || isZoned(a) || isZoned(b)),

  'HSQLDB counts the year before 1 as the year 1': ({ kind, a, b, literals }) =>
    kind === 'between' && isZoned(a) && isZoned(b) && literals.includes('0001-01-01'),

  'HSQLDB cannot divide an interval by an interval': ({ kind, a, b }) =>
    kind === '/' && isInterval(a) && familyOf(a) === familyOf(b),

  'HSQLDB overflows the type to which it casts a side of a comparison': ({ kind, a, b, theirs }) =>
    isComparison(kind) &&
    ((isText(a) && theirs === '22001') ||
      (eitherWay(a, b, isNumber, isInterval) && theirs === '22003')),

  'HSQLDB cuts text to the length of the BIT that it is compared with': ({ kind, a, b }) =>
    isComparison(kind) && eitherWay(a, b, isBit, isText),

  'HSQLDB ignores case only if the left column does': ({ kind, a, b }) =>
    isComparison(kind) && isText(a) && !a.collation && b.collation !== undefined,

  'HSQLDB cannot make bits of a BLOB that is shorter than they are': ({ a, b, theirs }) =>
    a.kind === 'BLOB' && isBit(b) && theirs === '42561',

  'HSQLDB compares arrays without converting their elements': ({ kind, a, b }) =>
    kind === '=' &&
    a.kind === 'ARRAY' &&
    b.kind === 'ARRAY' &&
    isText(a.element) !== isText(b.element),

  'HSQLDB counts bits as bytes or bytes as bits when they meet': ({ kind, a, b }) =>
    (isComparison(kind) || kind === 'common') &&
    eitherWay(a, b, isBit, (type) => familyOf(type) === 'bytes' && !isBit(type)),

  'HSQLDB joins arrays without converting their elements': ({ kind, a, b }) =>
    kind === '||' && a.kind === 'ARRAY' && b.kind === 'ARRAY' && a.element.kind !== b.element.kind,

  'HSQLDB refuses with another state what makes no sense': ({ kind, a, b, ours, theirs }) =>
    isState(ours) &&
    isState(theirs) &&
    ((isComparison(kind) && (isLob(a) || isLob(b))) ||
      (kind === 'assign' && isInterval(a) && isInterval(b))),

  'HSQLDB makes a VARBINARY of a UUID joined to a BLOB': ({ kind, a, b }) =>
    kind === '||' && a.kind === 'UUID' && b.kind === 'BLOB',
};

/** `a` and `b` are the operands' types. An answer is a SQLSTATE, or a type name and a value. */
export function isKnownDifference(question) {
  return Object.values(KNOWN).some((applies) => applies(question));
}
