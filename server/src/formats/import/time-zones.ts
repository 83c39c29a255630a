import { TimeZone } from '../../graph/time-zone';

const DAY_MS = 86_400_000;
/** Hours east of UTC. `CST` is read as the American one, as the standard for e-mail does. */
// prettier-ignore
const ABBREVIATIONS: Readonly<Record<string, number | undefined>> = {
  HST: -10, AKST: -9, AKDT: -8, PST: -8, PDT: -7, MST: -7, MDT: -6, CST: -6, CDT: -5, EST: -5, EDT: -4,
  Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1, CET: 1, MEZ: 1, CEST: 2, MESZ: 2, EET: 2, EEST: 3, MSK: 3,
  HKT: 8, SGT: 8, JST: 9, KST: 9, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13,
};
const OFFSET = /^(?:UTC|GMT)?([+-])(\d\d?):?(\d\d)?$/i;
const REGION = /^[a-z]+(?:\/[\w+-]+){1,2}$/i;

/** The seconds east of UTC of `Z`, `+02:00` or `CEST`; undefined for any other text. */
export function fixedOffsetOf(name: string): number | undefined {
  const match = OFFSET.exec(name);
  if (match) return (Number(match[2]) * 3600 + Number(match[3] ?? 0) * 60) * (match[1] === '-' ? -1 : 1);
  const hours = ABBREVIATIONS[name.toUpperCase()];
  return hours === undefined ? undefined : hours * 3600;
}

export function isRegionName(name: string): boolean {
  return REGION.test(name);
}

export function isKnownZone(name: string): boolean {
  return fixedOffsetOf(name) !== undefined || TimeZone.named(name) !== null;
}

/** The seconds east of UTC when a zone's clocks show `wall`. A time that they skip is read as if they had not yet changed. */
export function offsetAt(zone: string, wall: number): number {
  const fixed = fixedOffsetOf(zone);
  const clocks = fixed === undefined ? TimeZone.named(zone) : null;
  if (!clocks) return fixed ?? NaN;
  const time = Math.floor(wall) * 1000;
  const instant = clocks.instant(time);
  return (instant === null ? clocks.wallTime(time - DAY_MS) - (time - DAY_MS) : time - instant) / 1000;
}

export function printOffset(seconds: number): string {
  if (seconds === 0) return 'Z';
  return (seconds < 0 ? '-' : '+') + new Date(Math.abs(seconds) * 1000).toISOString().slice(11, 16);
}
