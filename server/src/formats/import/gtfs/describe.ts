import { counted } from '../../../graph/wording';
import type { FeedDescription } from '../../../protocol/import';
import { isZip, openZip } from '../archives';
import { ImportCallError } from '../errors';
import type { ImportInput } from '../import';
import type { ImportOptions } from '../options';
import { sourceOf } from '../sources';
import { printDay } from '../typed-times';
import { parseDateFlag, printWeekday } from './calendar';
import { Feed, isFeed } from './feed';
import { chooseRoutes, groupByMode, printRoutes, readRoutes } from './routes';
import { readServices } from './trips';

/**
 * The choices that a feed offers, without its stop times. The week begins on `--date` if anything runs in it, and
 * otherwise on the busiest day. It is widened by `around` days on either side.
 */
export function describeFeed(
  given: ImportInput,
  options: ImportOptions,
  around: number = 0,
): { feed: FeedDescription; text: string } {
  const input = given instanceof Uint8Array ? sourceOf(given) : given;
  const folder = 'names' in input ? input : isZip(input.slice(0, 4)) ? openZip(input) : null;
  if (!folder || !isFeed(folder)) throw new ImportCallError('--describe is for a GTFS feed, and this is none.');
  const feed = new Feed(folder, options.encoding);
  const routes = readRoutes(feed, options);
  const { calendar, runs } = readServices(feed, chooseRoutes(routes, options));
  const runsByDay = calendar.runsByDay(runs);
  const weekFrom = (start: number, more: number): FeedDescription['week'] =>
    Array.from({ length: 7 + 2 * more }, (_, later) => start - more + later)
      .filter((day) => runsByDay[day - calendar.first] > 0)
      .map((day) => ({ date: printDay(day), weekday: printWeekday(day), runs: runsByDay[day - calendar.first] }));
  const busiest = calendar.busiestDay(runs);
  const asked = options.date ? parseDateFlag(options.date) : busiest;
  const week = weekFrom(weekFrom(asked, 0).length > 0 ? asked : busiest, around);
  const modes = groupByMode(routes.values()).map(([mode, members]) => ({
    mode,
    routes: members.length,
    names: printRoutes(members),
  }));
  const first = printDay(calendar.first);
  const last = printDay(calendar.last);
  const lines = [
    `The calendar runs from ${first} to ${last} (--date).`,
    ...week.map(({ date, weekday, runs: count }) => `  ${date} ${weekday}: ${counted(count, 'run')}`),
    ...(modes.length > 0 ? ['The routes by mode (--modes, --routes):'] : []),
    ...modes.map(({ mode, names }) => `  ${mode}: ${names}`),
  ];
  return { feed: { first, last, busiest: printDay(busiest), week, modes }, text: `${lines.join('\n')}\n` };
}
