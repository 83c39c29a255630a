import { DAY_SECONDS, type Clock } from '../../../graph/clock';
import { append } from '../../../graph/multimap';
import { TimeZone } from '../../../graph/time-zone';
import { counted } from '../../../graph/wording';
import { quoted } from '../errors';
import type { ImportOptions } from '../options';
import type { Reporter } from '../report';
import { TimeRange, TimeScale } from '../time-scale';
import type { Feed } from './feed';
import type { Station } from './stations';
import { EARLIER_DAYS, type ChosenDays, type Trip } from './trips';

/** Where a feed's times stand on a line of seconds that no change of the clocks disturbs. */
export class ServiceDay {
  /** By feed. All agencies of a feed have one zone. */
  private readonly zones = new Map<string, string>();
  private readonly shifts = new Map<string, readonly number[]>();
  /** That of the first feed that has one. Without any, the clocks are taken never to change. */
  private readonly zone: string;
  /** In Unix seconds. */
  private readonly start: number;

  constructor(
    readonly days: ChosenDays,
    feed: Feed,
    private readonly reporter: Reporter,
  ) {
    feed.forEachRowIfAny('agency.txt', [], (row) => {
      if (!this.zones.has(row.feed) && this.isKnown(row('agency_timezone')))
        this.zones.set(row.feed, row('agency_timezone'));
    });
    [this.zone = 'UTC'] = this.zones.values();
    this.start = startOf(days.last, this.zone);
  }

  /** By days before: the seconds from the last chosen day's 00:00:00 to that of the trip on that day. */
  shiftsOf({ feed }: Trip): readonly number[] {
    const { last, count } = this.days;
    const zone = this.zones.get(feed) ?? this.zone;
    const shifts =
      this.shifts.get(zone) ??
      Array.from({ length: count + EARLIER_DAYS }, (_, ago) => startOf(last - ago, zone) - this.start);
    this.shifts.set(zone, shifts);
    return shifts;
  }

  /** The clock that most stations show, with step 0 at the second `first`. */
  clockOf(
    { first, last }: { first: number; last: number },
    stations: readonly Station[],
    options: ImportOptions,
  ): Clock {
    const shownIn = (zone: string, time: number): number => wallTime(this.start + time, zone);
    const byReading = new Map<number, string[]>();
    for (const station of stations) {
      const zone = this.isKnown(station.zone) ? station.zone : (this.zones.get(station.feed) ?? this.zone);
      append(byReading, shownIn(zone, first), zone);
    }
    const [[shown, zones]] = [...byReading].sort(([a, some], [b, others]) => others.length - some.length || a - b);
    const [zone] = zones.sort();
    const others = stations.length - zones.length;
    if (others > 0)
      this.reporter.warn(
        `Times are shown as in ${zone}. At ${counted(others, 'station')} the clocks show another time.`,
      );
    else if (shown !== shownIn(this.zone, first))
      this.reporter.note(`The feed counts in ${this.zone}, and times are shown as at the stations, in ${zone}.`);

    // A clock with a zone counts from an instant, and one without from what it shows.
    const timeZone = shownIn(zone, last) - shown === last - first ? undefined : zone;
    const origin = timeZone ? this.start + first : shown;
    const range = new TimeRange();
    for (const time of [origin, origin + last - first]) range.add(time);
    const axis = { name: "the feed's local times", unitSeconds: 1, resolution: 1, timeZone };
    const { clock } = new TimeScale(range, axis, options, this.reporter);
    if (!clock) throw new Error('Dates have a clock.');
    if (timeZone) this.reporter.note('The clocks change that night, and times are shown as the stations show them.');
    return clock;
  }

  private isKnown(zone: string): boolean {
    if (zone && !TimeZone.named(zone))
      this.reporter.warn(`The time zone ${quoted(zone)} is not known, and is passed over.`);
    return zone !== '' && TimeZone.named(zone) !== null;
  }
}

/** What the clocks show, in seconds from 1970 as if it were UTC. */
function wallTime(seconds: number, zone: string): number {
  return (TimeZone.named(zone)?.wallTime(1000 * seconds) ?? 1000 * seconds) / 1000;
}

/** A day's times count from noon less twelve hours, which is midnight unless the clocks change. */
function startOf(day: number, zone: string): number {
  const noon = (day + 0.5) * DAY_SECONDS * 1000;
  return (TimeZone.named(zone)?.instant(noon) ?? noon) / 1000 - DAY_SECONDS / 2;
}
