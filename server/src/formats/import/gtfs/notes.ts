/** What the report says about a feed's network: all that can make an answer other than the user expects. */
import { counted } from '../../../graph/wording';
import { quoted } from '../errors';
import type { Reporter } from '../report';
import type { Changes } from './changes';
import type { Departures } from './departures';
import type { Feed } from './feed';
import type { Network } from './network';
import { TICKS_IN_SECOND, type Pace } from './pace';
import type { Stations } from './stations';

export function noteFeeds({ parts }: Feed, { list }: Departures, reporter: Reporter): void {
  if (parts.length === 1) return;
  const running = new Set(list.map(({ trip }) => trip.feed));
  reporter.note(`${parts.length} feeds are read as one network: ${parts.map(({ name }) => name).join(', ')}.`);
  for (const { name } of parts)
    if (!running.has(name)) reporter.warn(`No trip of ${name} is imported: see --date and --modes.`);
}

export function noteStations({ stops, stationOf, orphans }: Stations, { vertexOf }: Network, reporter: Reporter): void {
  const all = new Set(stationOf).size;
  reporter.note(
    `The feed lists ${counted(stops.length, 'stop')} in ${counted(all, 'station')}, and ${counted(reporter.rows, 'trip')}.`,
  );
  if (all > vertexOf.size)
    reporter.note(`${counted(all - vertexOf.size, 'station has', 'stations have')} no service, and so no vertex.`);
  const warn = (found: readonly number[], noun: string, fault: string): void => {
    if (found.length === 0) return;
    const subject = counted(found.length, `${noun} has`, `${noun}s have`);
    reporter.warn(`${subject} ${fault}. The first has the id ${quoted(stops[found[0]].id)}.`);
  };
  warn(
    orphans.filter((stop) => vertexOf.has(stationOf[stop])),
    'stop',
    'a parent_station that is not in stops.txt, and so no station to share',
  );
  warn(
    [...vertexOf.keys()].filter((station) => !stops[station].place),
    'station',
    'no coordinates that can be read, and so no walk by distance',
  );
}

export function noteChanges(
  { walks }: Changes,
  pace: Pace,
  cautious: number,
  unknown: number,
  reporter: Reporter,
): void {
  const seconds = (ticks: number): string => `${ticks / TICKS_IN_SECOND} s`;
  const least = pace.least > 0 ? `, and none takes less than ${seconds(pace.least)} (--min-change)` : '';
  reporter.note(`A change takes ${seconds(pace.change)} where the feed gives no time (--change)${least}.`);
  if (walks.length > 0)
    reporter.note(`Stations are joined by ${counted(walks.length, 'walk')}, counting each direction.`);
  if (pace.radius >= 0) {
    reporter.note(
      `A walk by distance is ${pace.detour} times the straight line (--detour), at ${pace.speed} m/s (--walk-speed), with ${pace.doors} s for the doors (--doors).`,
    );
  }
  if (cautious > 0) {
    reporter.warn(
      `${counted(cautious, 'change between lines depends', 'changes between lines depend')} on the platform or the trip. Read cautiously, the longest time holds.`,
    );
  }
  if (unknown > 0)
    reporter.note(`${counted(unknown, 'transfer names', 'transfers name')} a stop that is not in stops.txt.`);
}
