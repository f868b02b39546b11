import { required } from '../errors/platform';
import { DAY, MAX_TIME, clip } from './calendar';
import { readOffset } from './offset';

/** A fixed offset, or a function from an instant to the offset then. */
export type Zone = number | ((time: number) => number);

/** By name in lower case, so it can grow no larger than the time zone database. */
const zones = new Map<string, Zone>();

/** Each zone's offsets by epoch second. One limit covers them all, since input can name zones. */
let offsets: Map<number, number>[] = [];
let offsetCount = 0;
const MAX_OFFSETS = 50_000;

/** ICU takes three-letter names that IANA does not, with surprises: its BST is Bangladesh. */
const ZONE_NAME = /^(?!(?![CEMW]E|[EHM]S|UC)..T$)[A-Z][\w/+-]{1,40}$/i;

/** The zone with this IANA name or offset, if there is one. */
export function findZone(name: string): Zone | undefined {
  const offset = /^(UTC|GMT)$/i.test(name) ? 0 : readOffset(name);
  if (!isNaN(offset)) return offset;
  if (!ZONE_NAME.test(name)) return undefined;
  required('Intl', `The time zone ${name}`);
  const key = name.toLowerCase();
  try {
    if (!zones.has(key)) zones.set(key, namedZone(name, zones.size));
  } catch {
    return undefined;
  }
  return zones.get(key);
}

function namedZone(timeZone: string, id: number): Zone {
  const intl = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });

  function lookUp(second: number): number {
    const known = (offsets[id] ??= new Map<number, number>());
    let offset = known.get(second);
    if (offset === undefined) {
      const text = intl.format(Math.max(-MAX_TIME, Math.min(second * 1000, MAX_TIME)));
      const [, sign, hours = 0, minutes = 0, seconds = 0] = text.split(/GMT(.)(\d+):(\d+):?(\d+)?/);
      offset = (+hours * 3600 + +minutes * 60 + +seconds) * (sign === '+' ? 1000 : -1000) + 0;
      known.set(second, offset);
      if (++offsetCount % MAX_OFFSETS === 0) offsets = [];
    }
    return offset;
  }

  // Intl takes microseconds, so it is asked only about the ends of three-day spans, which nearby
  // dates share. No zone has changed and changed back within one. A span with a change is halved.
  return (time) => {
    for (let span = 2 ** 18; ; span /= 2) {
      const start = Math.floor(time / 1000 / span) * span;
      const offset = lookUp(start);
      if (span === 1 || offset === lookUp(start + span)) return offset;
    }
  };
}

export function offsetAt(zone: Zone, time: number): number {
  return typeof zone === 'number' ? zone : zone(time);
}

/** When the zone's clocks show a wall time: the first time if twice, and as if unchanged if never. */
export function toInstant(zone: Zone, wall: number): number {
  if (typeof zone === 'number') return wall - zone;
  if (isNaN(wall)) return NaN;
  const before = zone(wall - DAY);
  const after = zone(wall + DAY);
  const changed =
    before !== after && zone(wall - before) !== before && zone(wall - after) === after;
  return wall - (changed ? after : before);
}

/**
 * The instant of a time of day in a zone, or NaN if no clock shows it. A `Date` has no leap
 * seconds, so 23:59:60 in UTC is read as the second before.
 */
export function readClock(
  zone: Zone,
  day: number,
  hour: number,
  minute: number,
  second: number,
  millis: number,
): number {
  const leap = second === 60;
  const time = toInstant(
    zone,
    day * DAY + ((hour * 60 + minute) * 60 + (leap ? 59 : second)) * 1000,
  );
  const exists = hour < 24 && minute < 60 && (leap ? (time + 1000) % DAY === 0 : second < 60);
  return exists ? clip(time + millis) : NaN;
}
