/**
 * Where an arrival can lead. Arcs to each link after each footpath would be too many at a hub, or with thousands of walks.
 * There an arrival gets one arc to the platform: a node for "ready to board anything here", which all who come then share.
 */
import type { Graph } from '../../../graph/graph';
import { PLATFORM } from '../parameters';
import type { Choice } from './boarding';
import type { DepartureBoard, Departures } from './departures';
import type { Footpath, Footpaths } from './footpaths';

export class Platforms {
  /** The vertices that have one. */
  readonly vertices: number[];
  /** By vertex: whether so many edges leave it that changes go by the platform too. */
  readonly isHub: boolean[];

  constructor(
    { names, edges, timetable }: Graph,
    private readonly footpaths: Footpaths,
  ) {
    const ridden = timetable ? new Set(timetable.patterns.flatMap(({ legs }) => legs)) : edges.keys();
    const degree = names.map(() => 0);
    for (const edge of ridden) degree[edges[edge].from]++;
    this.isHub = degree.map((links) => links > PLATFORM.hubLinks);
    const ends = footpaths.from.flatMap((list) => list.filter((_, place) => this.isUsed(list, place)));
    this.vertices = [...new Set(ends.map(({ to }) => to))];
  }

  /** For those who arrive at the vertex on the line, or -1 for none: the choices after each footpath. */
  choicesAt(board: DepartureBoard, vertex: number, line: number): Choice[][] {
    const list = this.footpaths.from[vertex];
    return list.map((footpath, place) => {
      const { to, duration } = footpath;
      const platform = board.platforms[to];
      const { rules, usual } = timesAfter(footpath, line);
      const isQuick = [...(rules?.values() ?? [])].every((time) => time <= usual);
      if (!platform || !isQuick || !this.isUsed(list, place)) return choicesAlong(board.links[to], footpath, line);
      const sooner = [...(rules?.keys() ?? []), ...(duration < usual ? [-1] : [])];
      const links = new Set(sooner.flatMap((next) => [...(board.linksByLine[to].get(next) ?? [])]));
      const waiting = {
        footpath,
        departures: platform,
        rules: undefined,
        usual,
        shortest: usual,
        place: 0,
        transition: -1,
      };
      return [waiting, ...choicesAlong([...links], footpath, line)];
    });
  }

  private isUsed(list: readonly Footpath[], place: number): boolean {
    return (place > 0 && list.length - 1 > PLATFORM.directFootpaths) || this.isHub[list[place].to];
  }
}

export function choicesAlong(links: readonly Departures[], footpath: Footpath, line: number): Choice[] {
  const { rules, usual } = timesAfter(footpath, line);
  const shortest = [usual, ...(rules?.values() ?? [])].reduce((a, b) => Math.min(a, b), footpath.duration);
  return links.map((departures) => ({ footpath, departures, rules, usual, shortest, place: 0, transition: -1 }));
}

function timesAfter({ rules, usual, duration }: Footpath, line: number): Pick<Choice, 'rules' | 'usual'> {
  return { rules: rules.get(line), usual: line < 0 ? duration : usual };
}
