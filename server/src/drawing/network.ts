/** The lines of a timetable as a map shows them. It survives JSON. */
import { memoised, type Edge, type Graph } from '../graph/graph';
import type { Walk } from '../graph/timetable';
import type { Colour } from './shapes';

/** Two neighbouring stations, and the lines that run between them either way. */
export interface Track {
  /** One of the edges between them. */
  readonly edge: number;
  /** The end that its stripes are counted from. It follows a run, so that they keep their sides from track to track. */
  readonly from: number;
  /** Nothing runs back to `from`. */
  readonly isOneWay: boolean;
  /** Indices into `Network.lines`, ascending. */
  readonly lines: readonly number[];
}

export interface Network {
  readonly lines: readonly { readonly name: string; readonly colour: Colour }[];
  readonly tracks: readonly Track[];
  /** The edges that are drawn as ways on foot. */
  readonly walks: readonly number[];
  /** The schedules of the edges were left out, to save room. */
  readonly lacksDepartures?: true;
}

const FEW_WALKS = 100;

/** For lines that have no colour. Each shows on white and on black. */
// prettier-ignore
const SPARE_COLOURS: readonly Colour[] = [
  '#e0433a', '#2f86d6', '#2e9e57', '#e8890c', '#a35fd0', '#14a3a8', '#e05c9f', '#a8763e',
  '#86a813', '#6f74e8', '#c9a400', '#7d8b99', '#b8405e', '#58b3e8', '#e8825f', '#4f8a78',
];

export const networkOf = memoised(({ names, timetable }: Graph): Network | null => {
  if (!timetable) return null;
  const tracks = new Map<number, { edge: number; from: number; isOneWay: boolean; lines: Set<number> }>();
  for (const { line, calls, legs } of timetable.patterns.toSorted((a, b) => b.legs.length - a.legs.length)) {
    legs.forEach((edge, leg) => {
      const from = calls[leg].vertex;
      const to = calls[leg + 1].vertex;
      const pair = Math.min(from, to) * names.length + Math.max(from, to);
      const track = tracks.get(pair) ?? { edge, from, isOneWay: true, lines: new Set<number>() };
      tracks.set(pair, track);
      track.isOneWay &&= from === track.from;
      track.lines.add(line);
    });
  }
  return {
    lines: timetable.lines.map(({ name, colour }, line) => ({
      name,
      colour: isColour(colour) ? colour : SPARE_COLOURS[line % SPARE_COLOURS.length],
    })),
    tracks: [...tracks.values()].map((track) => ({ ...track, lines: [...track.lines].sort((a, b) => a - b) })),
    walks: [...timetable.plainEdges.map(({ id }) => id), ...shortestWalks(timetable.walks, names.length)],
  };
});

/** Thousands of walks would bury the lines. The shortest are the changes that a traveller looks for. */
function shortestWalks(walks: readonly Walk[], stations: number): number[] {
  const shortest = walks.toSorted((a, b) => a.time - b.time).slice(0, Math.max(FEW_WALKS, stations));
  return shortest.map(({ edge }) => edge);
}

/** The names of the lines that run between an edge's ends. */
export function linesAlong({ edges }: Graph, { lines, tracks }: Network, { from, to }: Edge): string[] {
  const joins = ({ edge }: Track): boolean =>
    [from, to].every((end) => end === edges[edge].from || end === edges[edge].to);
  return tracks.find(joins)?.lines.map((line) => lines[line].name) ?? [];
}

/** A colour is written into SVG, TeX and styles as it is, so nothing else may pass for one. */
function isColour(text: string | null): text is Colour {
  return text !== null && /^#[\da-f]{6}$/i.test(text);
}
