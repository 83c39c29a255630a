import type { Draft } from '../../../server/src/formats/import/draft';
import { Pieces, visitedStations } from '../../../server/src/formats/import/gtfs/pieces';
import type { NetworkMap } from '../messages';

/** More would only blacken the map. */
const MOST_WALKS = 20_000;

/** Null unless it is a timetable with positions. */
export function mapOf({ timetable, positions, vertices: { names } }: Draft): NetworkMap | null {
  if (!timetable || !positions?.size) return null;
  const pieces = new Pieces(names.length, timetable).split(visitedStations(timetable));
  const pieceOf = new Map(pieces.flatMap((vertices, piece) => vertices.map((vertex) => [vertex, piece] as const)));
  const indexOf = new Map([...positions.keys()].map((vertex, index) => [vertex, index]));
  const link = (links: Map<number, number[]>, from: number, to: number): void => {
    const ends = [from, to].flatMap((vertex) => indexOf.get(vertex) ?? []);
    if (ends.length === 2) links.set(Math.min(from, to) * names.length + Math.max(from, to), ends);
  };
  const legs = timetable.lines.map(() => new Map<number, number[]>());
  for (const { line, calls } of timetable.patterns)
    calls.slice(1).forEach(({ vertex }, at) => link(legs[line], calls[at].vertex, vertex));
  const walks = new Map<number, number[]>();
  const stride = Math.ceil(timetable.walks.length / (2 * MOST_WALKS));
  for (let at = 0; at < timetable.walks.length; at += stride)
    link(walks, timetable.walks[at].from, timetable.walks[at].to);
  return {
    stations: [...positions].map(([vertex, { x, y }]) => ({
      name: names[vertex],
      x,
      y,
      piece: pieceOf.get(vertex) ?? -1,
    })),
    pieces: pieces.map(({ length }) => length),
    lines: timetable.lines.map(({ colour }, line) => ({
      colour,
      connects: timetable.connecting?.has(line) ?? false,
      pairs: [...legs[line].values()].flat(),
    })),
    walks: [...walks.values()].flat(),
  };
}
