import type { Stage } from '../../graph/stages';
import { agentName } from '../../graph/wording';
import { legible } from '../lettering';
import type { Network } from '../network';
import type { Colour } from '../shapes';
import { namesAgents, type Tour } from '../tour';

/** With a row for each of more lines than this, a tour is a thicket of links between rows that are out of sight. */
const MOST_LINES = 10;

/** One agent's rides on one line, with the walks that lead to them; or all of its rides. */
export interface LineRow {
  readonly label: string;
  /** Null unless the row is of one line. */
  readonly colour: Colour | null;
  readonly stages: readonly Stage[];
}

/** Agent by agent, in the order in which the lines are first ridden. */
export function lineRowsOf({ lines }: Network, tours: readonly Tour[]): LineRow[] {
  return tours.flatMap((tour) =>
    tour.stages.flatMap((stages, agent): LineRow | LineRow[] => {
      const who = namesAgents(tours) ? `${agentName(tour.firstAgent + agent)}: ` : '';
      const lineOf = linesFor(stages);
      if (new Set(lineOf).size > MOST_LINES) return { label: `${who}rides`, colour: null, stages };
      return [...new Set(lineOf)].map((line) => ({
        label: who + (line === null ? 'walk' : legible(lines[line].name)),
        colour: line === null ? null : lines[line].colour,
        stages: stages.filter((_, index) => lineOf[index] === line),
      }));
    }),
  );
}

/** A walk goes with the next ride, or at the end with the last. On a row of their own, walks would zigzag the chart. */
function linesFor(stages: readonly Stage[]): (number | null)[] {
  let line = stages.findLast(({ signs }) => signs)?.signs?.line ?? null;
  return stages
    .toReversed()
    .map(({ signs }) => (line = signs?.line ?? line))
    .reverse();
}
