/** Of the statements about one edge, the one that a fault comes from. */
import { memoised, type Edge } from '../../graph/graph';
import { append } from '../../graph/multimap';
import { isPresent } from '../../graph/schedule';
import type { ClosedStatement, ScheduleNode, Span } from '../ast';
import { Lowering } from '../lower/context';
import { linkKey } from '../lower/named-links';
import { ScheduleLowering } from '../lower/schedules';
import type { Model } from '../model';

/** A contact list can have a million statements about one edge. */
const MOST_SITES = 100;

const closuresByLink = memoised(({ closures, vertexIds }: Model): Map<number, ClosedStatement[]> => {
  const byLink = new Map<number, ClosedStatement[]>();
  for (const statement of closures) {
    const ends = statement.vertices.map(({ text }) => vertexIds.get(text) ?? 0);
    statement.directed.forEach((directed, link) =>
      append(byLink, linkKey({ from: ends[link], to: ends[link + 1], directed }), statement),
    );
  }
  return byLink;
});

/** Those that name the edge, or both of its ends. */
export function closuresOf(model: Model, edge: Edge): ClosedStatement[] {
  const byLink = closuresByLink(model);
  const keys = new Set([linkKey(edge), linkKey({ ...edge, directed: false })]);
  return [...keys].flatMap((key) => byLink.get(key) ?? []);
}

/** The schedule to blame for an edge that has this latency at one step and not at the other. */
export function blameDifference(
  model: Model,
  edge: Edge,
  latency: number,
  present: number,
  absent: number,
): Span | undefined {
  const sites = model.source.edgeSites(edge.id, MOST_SITES);
  const closures = closuresOf(model, edge);
  if (sites.length + closures.length < 2) return undefined;
  const schedules = new ScheduleLowering(new Lowering(model.text, Infinity));
  const holds = (node: ScheduleNode | null, step: number): boolean => {
    const schedule = schedules.lower(node);
    return schedule !== null && isPresent(schedule, step);
  };
  const differs = (node: ScheduleNode | null, at: number, notAt: number): boolean =>
    holds(node, at) && !holds(node, notAt);
  const own = sites
    .map(({ statement }) => statement)
    .filter((statement) => (statement.latency?.value ?? 1) === latency);
  const guilty =
    closures.find(({ schedule }) => differs(schedule, absent, present)) ??
    own.find(({ schedule }) => differs(schedule, present, absent));
  return guilty?.schedule ?? undefined;
}
