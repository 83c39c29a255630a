import type { Edge, Graph } from '../../graph/graph';
import type { Ranges } from '../../graph/ranges';
import { clipSchedule, isNever, unroll, type Schedule } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import { counted, printEdge } from '../../graph/wording';
import { LIMITS } from '../../language/limits';
import { TextBuilder } from '../text-builder';

/** The graph cannot be written as asked. The message names the flag that would help. */
export class ExportError extends Error {}

/** Below the limits of import, so that whatever is exported can be read again. */
export const EXPORT_LIMITS = { contacts: 2_000_000, spells: 2_000_000, characters: LIMITS.characters } as const;

/** When one edge is present at one latency. Empty for an edge that is never present. */
export interface Presence {
  readonly edge: Edge;
  readonly latency: number;
  readonly ranges: Ranges;
}

export interface Unrolling {
  readonly presences: readonly Presence[];
  /** The graph's, or less where `until` cuts it short. */
  readonly lifetime: number;
}

/** Every schedule as plain ranges, up to and including step `until`. */
export function unrollGraph(graph: Graph, until: number = Infinity): Unrolling {
  const last = Math.min(until, graph.lifetime - 1);
  const presences: Presence[] = [];
  let left: number = EXPORT_LIMITS.spells;
  for (const edge of graph.edges) {
    const before = presences.length;
    for (const { latency, schedule } of edge.services) {
      const clipped = clipSchedule(schedule, last);
      if (isNever(clipped)) continue;
      if (repeatsForEver(clipped)) throw endless(graph, edge);
      const ranges = rangesOf(clipped, left);
      left -= ranges.length / 2;
      presences.push({ edge, latency, ranges });
    }
    if (presences.length === before) presences.push({ edge, latency: edge.services[0].latency, ranges: [] });
  }
  return { presences, lifetime: last < LAST_STEP ? last + 1 : Infinity };
}

/** Once an open range begins, cycles add nothing. */
function repeatsForEver({ ranges, cycles }: Schedule): boolean {
  return ranges.at(-1) !== Infinity && cycles.some(({ until }) => until === Infinity);
}

function rangesOf(schedule: Schedule, most: number): Ranges {
  const { ranges, complete } =
    schedule.cycles.length > 0 ? unroll(schedule, 0, Infinity, most) : { ...schedule, complete: true };
  if (!complete || ranges.length / 2 > most) throw tooMany('spells');
  return ranges;
}

export function endless(graph: Graph, edge: Edge): ExportError {
  return new ExportError(`${printEdge(graph, edge)} goes on for ever. Give the last step to export with --until.`);
}

export function tooMany(what: 'contacts' | 'spells' | 'characters'): ExportError {
  return new ExportError(
    `The export would have more than ${counted(EXPORT_LIMITS[what], what, what)}, which is the limit. Give an earlier last step with --until.`,
  );
}

export function limitedText(): TextBuilder {
  return new TextBuilder((length) => {
    if (length > EXPORT_LIMITS.characters) throw tooMany('characters');
  });
}

/** A name must come back as it went. */
export function refuseNames(graph: Graph, unfit: RegExp, format: string): void {
  const name = graph.names.find((other) => unfit.test(other));
  if (name !== undefined)
    throw new ExportError(`The name ${JSON.stringify(name)} has a character that ${format} cannot hold.`);
}
