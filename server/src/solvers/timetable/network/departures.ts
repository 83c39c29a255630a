import type { Steps, WorkBudget } from '../../core/budget';
import { inSlices } from '../slices';
import type { Connections } from './connections';
import { NO_VERTEX } from './turn-graph';

/** The connections that can be boarded along one link, by rising departure. */
export interface Departures {
  readonly link: number;
  readonly isPlatform: boolean;
  readonly connections: Int32Array;
  readonly times: Int32Array;
  /** For each place, the next at or after it that is not replaceable. */
  readonly nextIrreplaceable: Int32Array;
}

export interface DepartureBoard {
  /** Each by vertex. */
  readonly links: readonly (readonly Departures[])[];
  /** The links on which a line leaves it. Plain edges are line -1. */
  readonly linksByLine: readonly ReadonlyMap<number, ReadonlySet<Departures>>[];
  readonly platforms: readonly (Departures | undefined)[];
  /** By connection: whether anyone who is free to board at its head when it arrives can do all that its passengers can. */
  readonly isReplaceable: Uint8Array;
}

export function* departureBoardOf(all: Connections, vertexCount: number, budget: WorkBudget): Steps<DepartureBoard> {
  const { series, seriesOf, arrive, next, goesOnAs } = all;
  const boards = (connection: number): boolean => series[seriesOf[connection]].boards;
  const departOf = (connection: number): number => arrive[connection] - series[seriesOf[connection]].duration;
  const isReplaceable = new Uint8Array(arrive.length);
  const along: (number[] | undefined)[] = [];
  yield* inSlices(arrive.length, budget, (from, to) => {
    for (let connection = from; connection < to; connection++) {
      const { link, from: tail } = series[seriesOf[connection]];
      const isOpen = next[connection] >= 0 ? boards(next[connection]) : goesOnAs.get(connection)?.every(boards);
      isReplaceable[connection] = Number(tail !== NO_VERTEX && (isOpen ?? true));
      if (boards(connection)) (along[link] ??= []).push(connection);
    }
    return 20 * (to - from);
  });
  const links = Array.from({ length: vertexCount }, (): Departures[] => []);
  const linksByLine = links.map(() => new Map<number, Set<Departures>>());
  const platforms = new Array<Departures | undefined>(vertexCount);
  for (const list of along) {
    if (!list) continue;
    const { link, from, to } = series[seriesOf[list[0]]];
    const connections = Int32Array.from(list.sort((a, b) => departOf(a) - departOf(b)));
    const nextIrreplaceable = new Int32Array(list.length + 1).fill(list.length);
    for (let at = list.length - 1; at >= 0; at--)
      nextIrreplaceable[at] = isReplaceable[list[at]] ? nextIrreplaceable[at + 1] : at;
    const departures = {
      link,
      isPlatform: from === NO_VERTEX,
      connections,
      times: connections.map(departOf),
      nextIrreplaceable,
    };
    if (budget.spend(200 + 30 * list.length)) yield;
    if (departures.isPlatform) {
      platforms[to] = departures;
      continue;
    }
    links[from].push(departures);
    for (const line of new Set(list.map((connection) => series[seriesOf[connection]].line)))
      linksByLine[from].set(line, (linksByLine[from].get(line) ?? new Set<Departures>()).add(departures));
  }
  return { links, linksByLine, platforms, isReplaceable };
}
