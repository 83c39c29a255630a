/** Why a network cannot be covered, or not as its user means, and the flags that mend it. */
import { counted, numeral } from '../../../graph/wording';
import type { ImportChoice } from '../../../protocol/import';
import { quoted } from '../errors';
import type { ImportOptions } from '../options';
import type { Reporter } from '../report';
import type { ImportedTimetable } from '../runs';
import type { Changes } from './changes';
import { PlaceIndex } from './geography';
import { Pieces, visitedStations, type Gap } from './pieces';
import { nameOf, routesNamed, type Route } from './routes';
import type { Station } from './stations';

interface Survey {
  readonly timetable: ImportedTimetable;
  readonly changes: Changes;
  /** By vertex. */
  readonly stops: readonly Station[];
  readonly names: readonly string[];
  /** By line. */
  readonly routeIds: readonly string[];
  readonly routes: ReadonlyMap<string, Route>;
}

const MERGE_RADII = [25, 50, 100, 150, 200, 250];
/** Stops this near are one place, whatever their names. */
const SAME_PLACE = 15;
/** Coordinates know no water and no motorway, so a longer walk is left to the user. */
const LONGEST_ADVISED_WALK = 1000;
const MOST_ROUTES_LEFT_OUT = 12;

export function advise(survey: Survey, options: ImportOptions, reporter: Reporter): ImportChoice[] {
  const { timetable, changes, names } = survey;
  const targets = visitedStations(timetable);
  const pieces = new Pieces(names.length, timetable);
  const parts = pieces.split(targets);
  const first = (vertices: readonly number[]): string => quoted(vertices.map((vertex) => names[vertex]).sort()[0]);
  const remedies = merging(survey, targets, pieces, options);
  if (parts.length > 1) {
    const smallest = parts[parts.length - 1];
    const gaps = new Pieces(names.length, timetable).bridge(changes.places, (from, to) => changes.isLeftOpen(from, to));
    reporter.warn(
      `The network is in ${counted(parts.length, 'piece')}, so no journey visits every station. The smallest has ${counted(smallest.length, 'station')}, such as ${first(smallest)}.`,
    );
    reporter.pieces = { count: parts.length, walk: leastWalk(new Pieces(names.length, timetable), gaps, targets) };
    remedies.push(...joining(survey, targets, pieces, gaps, options));
  }
  for (const { label, flags } of remedies)
    reporter.warn(`${label}: ${flags.map((word) => (/\s/.test(word) ? JSON.stringify(word) : word)).join(' ')}`);

  const joined = new Set(targets.map((vertex) => pieces.find(vertex)));
  if (
    timetable.connecting?.size &&
    !timetable.patterns.some(
      ({ line, calls }) => timetable.connecting?.has(line) && joined.has(pieces.find(calls[0].vertex)),
    )
  )
    reporter.warn('No connecting line meets the lines to visit. Join their stops with --walk 250 or the like.');
  const isLeft = new Set(timetable.walks.map(({ from }) => from));
  for (const { calls } of timetable.patterns) for (const { vertex } of calls.slice(0, -1)) isLeft.add(vertex);
  const ends = targets.filter((vertex) => !isLeft.has(vertex));
  if (ends.length > 0) {
    reporter.warn(
      `Nothing leaves ${counted(ends.length, 'station')}, such as ${first(ends)}. To change between stops near each other, give --walk or --merge-within.`,
    );
  }
  return remedies;
}

/** For platforms that are listed as stations, if they are many or part the network. The pieces are left as it would join them. */
function merging(
  { changes, stops, names }: Survey,
  targets: readonly number[],
  pieces: Pieces,
  options: ImportOptions,
): ImportChoice[] {
  // Platforms are told apart by a number, or by words at the end.
  const words = targets.map(
    (vertex) =>
      `${
        stops[vertex].name
          .toLowerCase()
          .replace(/[ _-](?:\d\w?|\p{L})$|\(.*\)$/u, '')
          .match(/[\p{L}\d]+/gu)
          ?.join(' ') ?? vertex
      } `,
  );
  const twins: Gap[] = [];
  new PlaceIndex(targets.map((vertex) => stops[vertex].place)).forEachNear(
    () => MERGE_RADII[MERGE_RADII.length - 1],
    (a, b) => twins.length < 10 * targets.length && changes.isLeftOpen(targets[a], targets[b]),
    (a, b, metres) =>
      void (
        (metres <= SAME_PLACE || words[a].startsWith(words[b])) &&
        twins.push({ from: targets[a], to: targets[b], metres })
      ),
  );
  twins.sort((a, b) => a.metres - b.metres || (names[a.from] < names[b.from] ? -1 : 1));
  const count = new Set(twins.flatMap(({ from, to }) => [from, to])).size;
  const needed = twins.filter(({ from, to }) => pieces.join(from, to)).at(-1);
  if (!needed && (count < 10 || count < targets.length / 5 || options.mergeWithin)) return [];
  const usual = twins[Math.floor(0.98 * twins.length)];
  const metres = Math.max(needed?.metres ?? 0, usual.metres, (options.mergeWithin ?? 0) + 1);
  const radius = MERGE_RADII.find((each) => each >= metres) ?? Math.ceil(2 * metres);
  const [one, other] = [names[(needed ?? usual).from], names[(needed ?? usual).to]].sort().map(quoted);
  return [
    {
      label: `Merge ${numeral(count)} stops that seem to be platforms, such as ${one} and ${other}`,
      flags: ['--merge-within', String(radius)],
    },
  ];
}

/** A walk to the pieces that are near, and the routes of those that are not. */
function joining(
  { timetable, names, routeIds, routes }: Survey,
  targets: readonly number[],
  pieces: Pieces,
  gaps: readonly Gap[],
  options: ImportOptions,
): ImportChoice[] {
  const remedies: ImportChoice[] = [];
  const span = ({ from, to, metres }: Gap): string =>
    `${numeral(Math.ceil(metres))} m from ${[names[from], names[to]].sort().map(quoted).join(' to ')}`;
  const near = gaps.filter(({ metres }) => metres <= LONGEST_ADVISED_WALK);
  const longest = lastNeeded(pieces, near, targets);
  if (longest) {
    const flags = ['--walk', String(Math.max(50, 50 * Math.ceil(longest.metres / 50)))];
    remedies.push({ label: `Join pieces on foot, at most the ${span(longest)}`, flags });
  }
  const [main, ...far] = pieces.split(targets);
  if (far.length === 0) return remedies;
  const isMain = (vertex: number): boolean => pieces.find(vertex) === pieces.find(main[0]);
  const routesWhere = (isIn: boolean): Set<string> =>
    new Set(
      timetable.patterns
        .filter(({ line, calls }) => isMain(calls[0].vertex) === isIn && (isIn || !timetable.connecting?.has(line)))
        .map(({ line }) => routeIds[line]),
    );
  const [staying, all] = [routesWhere(true), [...routes.values()]];
  const isSafe = (name: string): boolean =>
    !name.includes(',') && routesNamed(all, name).every(({ id }) => !staying.has(id));
  const leaving = [...routesWhere(false)]
    .map((id) => routes.get(id))
    .map((route) => route && [nameOf(route), route.id].find(isSafe));
  const way = gaps.find(({ from, to }) => isMain(from) !== isMain(to));
  const label = `Leave out ${counted(far.flat().length, 'station')} too far to walk to${way ? `, at least the ${span(way)}` : ''}`;
  const flags = ['--without', [...(options.without ?? []), ...new Set(leaving.sort())].join()];
  // A route that also serves the rest must stay, and the query's `except` then sets the stations aside.
  return leaving.length > MOST_ROUTES_LEFT_OUT || leaving.includes(undefined)
    ? remedies
    : [...remedies, { label, flags }];
}

/** Joins the pieces by the gaps in turn, and returns the last that joins stations to visit. */
function lastNeeded(pieces: Pieces, gaps: readonly Gap[], targets: readonly number[]): Gap | undefined {
  const wanted = new Set(targets.map((vertex) => pieces.find(vertex)));
  return gaps
    .filter(({ from, to }) => {
      const ends = [from, to].filter((vertex) => wanted.has(pieces.find(vertex))).length;
      const isNew = pieces.join(from, to);
      if (ends > 0) wanted.add(pieces.find(from));
      return isNew && ends === 2;
    })
    .at(-1);
}

function leastWalk(pieces: Pieces, gaps: readonly Gap[], targets: readonly number[]): number | null {
  const longest = lastNeeded(pieces, gaps, targets);
  return longest && pieces.split(targets).length === 1 ? Math.max(1, Math.ceil(longest.metres)) : null;
}
