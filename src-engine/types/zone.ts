import { fail } from './errors.ts';
import { quoteForMessage } from './messages.ts';

/** Gives a zone's offset at a moment, in seconds east of UTC. */
export type Zone = (epochSeconds: number) => number;

/** Java knows no offsets from before 1900, and takes the zone's present standard one for them. */
const YEAR_1900 = -2_208_988_800;
const LAST_DATE_SECOND = 8.64e12;
const SECONDS_PER_HOUR = 3600;
const HALF_YEAR = 182 * 86_400;

const namedZones = new Map<string, Zone>();

function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([-+])(\d+):?(\d\d)?:?(\d\d)?/.exec(text) ?? [];
  const size = Number(hours) * SECONDS_PER_HOUR + Number(minutes) * 60 + Number(seconds);
  return sign === '-' ? 0 - size : size;
}

function zoneOf(format: Intl.DateTimeFormat): Zone {
  const lookUp: Zone = (seconds) =>
    offsetIn(format.format(Math.min(seconds, LAST_DATE_SECOND) * 1000));
  // Asking Intl is slow, so the offsets of hours in which the clocks do not change are kept.
  const steadyHours = new Map<number, number>();
  return (seconds) => {
    if (seconds < YEAR_1900) {
      const now = Date.now() / 1000;
      return Math.min(lookUp(now), lookUp(now + HALF_YEAR));
    }
    const hour = Math.floor(seconds / SECONDS_PER_HOUR);
    const known = steadyHours.get(hour);
    if (known !== undefined) return known;
    const offset = lookUp(hour * SECONDS_PER_HOUR);
    if (offset !== lookUp((hour + 1) * SECONDS_PER_HOUR - 1)) return lookUp(seconds);
    if (steadyHours.size > 50_000) steadyHours.clear();
    steadyHours.set(hour, offset);
    return offset;
  };
}

function formatIn(timeZone: string | undefined): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat('en-US', {
    timeZone,
    year: 'numeric',
    timeZoneName: 'longOffset',
  });
}

let machine: Zone | undefined;

/** The machine's zone. Intl's zone data is not loaded until the first call. */
export function machineZone(epochSeconds: number): number {
  return (machine ??= zoneOf(formatIn(undefined)))(epochSeconds);
}

/** The name of the machine's zone, such as Europe/Paris. */
export function machineZoneName(): string {
  return formatIn(undefined).resolvedOptions().timeZone;
}

/** A zone by its IANA name. An unknown name is 22009. */
export function namedZone(name: string): Zone {
  let zone = namedZones.get(name);
  if (!zone) {
    try {
      zone = zoneOf(formatIn(name));
    } catch {
      return fail('22009', `There is no time zone named ${quoteForMessage(name)}`);
    }
    namedZones.set(name, zone);
  }
  return zone;
}
