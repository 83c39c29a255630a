/** How steps read in the user's own time. It is for display only. */
export type Clock =
  | { readonly kind: 'number'; readonly origin: number; readonly step: number }
  | {
      readonly kind: 'date';
      /** The wall-clock time of step 0, in milliseconds as if it were UTC, so that it reads alike in every time zone. */
      readonly origin: number;
      /** In seconds. */
      readonly step: number;
      /** `Z` or an offset as it was written, or empty. */
      readonly zone: string;
    };

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;
const [MINUTE, DAY] = [60_000, 86_400_000];

/** A clock that starts at an ISO date such as `2019-06-13T09:35:00`; null if the text is not one. */
export function dateClock(text: string, step: number): Clock | null {
  const match = ISO_DATE.exec(text);
  if (!match) return null;
  const [, day, minutes = '00:00', seconds = ':00', zone = ''] = match;
  const origin = Date.parse(`${day}T${minutes}${seconds}Z`);
  // Date.parse rolls 30 February over into March.
  return Number.isNaN(origin) || !new Date(origin).toISOString().startsWith(day)
    ? null
    : { kind: 'date', origin, step, zone };
}

/** The clock's reading at a step, as precise as its origin and its step are. */
export function formatClock(clock: Clock, step: number): string {
  if (clock.kind === 'number') {
    const reading = clock.origin + step * clock.step;
    return String(Number.isInteger(reading) ? reading : Number(reading.toPrecision(15)));
  }
  const date = new Date(clock.origin + Math.round(step * clock.step * 1000));
  if (Number.isNaN(date.getTime())) return 'beyond the calendar';
  const [day, time] = date.toISOString().split('T');
  const isWhole = (unit: number): boolean => clock.origin % unit === 0 && (clock.step * 1000) % unit === 0;
  if (isWhole(DAY)) return day;
  return `${day} ${time.slice(0, isWhole(MINUTE) ? 5 : isWhole(1000) ? 8 : 12)}${clock.zone}`;
}
