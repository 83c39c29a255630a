/** Why a hop of a written journey cannot be taken on a timetable. */
import type { Graph } from '../../graph/graph';
import type { Step } from '../../graph/journey';
import { mayAlight, mayBoard } from '../../graph/moves';
import { printName } from '../../graph/wording';
import type { JourneyHop } from '../ast';
import type { Explanation } from '../diagnostic';
import { nameLength, nameStep, type Notation } from '../times';
import { endOfWay, lastStepOf, readyFor, walksRightly, type Hop, type HopFinder, type Way } from './rides';

export interface FailedHop {
  readonly graph: Graph;
  readonly finder: HopFinder;
  readonly notation: Notation;
  readonly written: JourneyHop;
  readonly hop: Hop;
  /** The ways to come this far. */
  readonly ways: readonly Way[];
}

export function lineNameOf({ timetable }: Graph, { ride, isWalk }: Step): string {
  if (isWalk) return 'the walk';
  return timetable && ride ? printName(timetable.lines[timetable.patterns[ride.pattern].line].name) : 'the edge';
}

export function explainHop(failed: FailedHop): Explanation {
  const { graph, finder, notation, written, hop, ways } = failed;
  const [here, there] = [hop.from, hop.to].map((vertex) => printName(graph.names[vertex]));
  const line = written.line && printName(written.line.text);
  if (!finder.exists(hop)) {
    const subject = hop.isWalk
      ? 'No walk leads'
      : line === null
        ? 'No line or edge leads'
        : `The line ${line} does not run`;
    return { message: `${subject} from ${here} to ${there}.` };
  }
  const nothing = `${line === null ? 'Nothing' : `No run of ${line}`} leaves ${here} for ${there}`;
  const arrived = endOfWay(ways[0]);
  const wanted = hop.depart === null ? finder.leavingFrom(hop, arrived) : finder.leavingAt(hop, hop.depart);
  const when = hop.depart === null ? `from ${nameStep(notation, arrived)} on` : `at ${nameStep(notation, hop.depart)}`;
  const why = wanted.length === 0 ? `${nothing} ${when}.` : nearestMiss(failed, wanted);
  if (!written.depart || hop.depart === null) return { message: why };

  const notBefore = hop.depart;
  const later = ways.flatMap((way) => finder.soonest(hop, way, notBefore));
  const next = later.reduce((least, [{ depart }]) => Math.min(least, depart), Infinity);
  if (next === Infinity || next === notBefore) return { message: why };
  return {
    message: `${why} The next that can be taken leaves at ${nameStep(notation, next)}.`,
    fix: {
      title: `Leave at ${nameStep(notation, next)}`,
      edits: [{ span: written.depart, text: notation.step(next) }],
    },
  };
}

function nearestMiss({ graph, notation, hop, ways }: FailedHop, wanted: readonly Step[][]): string {
  const here = printName(graph.names[hop.from]);
  const attempts = ways.flatMap((way) =>
    wanted.map(([step]) => ({ way, step, late: readyFor(graph, way, step) - step.depart })),
  );
  const { way, step, late } = attempts.reduce((best, attempt) => (attempt.late < best.late ? attempt : best));
  const [last, boarded] = [lastStepOf(way), lineNameOf(graph, step)];
  if (!mayBoard(graph, step) && late === Infinity) return `One cannot board ${boarded} at ${here}.`;
  const miss = (): string =>
    `misses the departure at ${nameStep(notation, step.depart)} by ${nameLength(notation, late)}`;
  if (!last || (way.work && way.work.end === step.depart + late))
    return `The task at ${here} ends at ${nameStep(notation, endOfWay(way))}, so the journey ${miss()}.`;
  const left = lineNameOf(graph, last);
  if (late === Infinity) {
    if (!mayAlight(graph, last)) return `One cannot alight from ${left} at ${here}.`;
    if (!walksRightly(graph, way, step))
      return `The walk to ${here} is not allowed between what comes before and after it.`;
    return last.isWalk
      ? `A walk never follows a walk, as here at ${here}.`
      : `One cannot change from ${left} to ${boarded} at ${here}.`;
  }
  const change = late + step.depart - last.arrive;
  const changing =
    change > 0 ? `, and the change from ${left} to ${boarded} takes ${nameLength(notation, change)}` : '';
  return `The journey reaches ${here} at ${nameStep(notation, last.arrive)}${changing}, so it ${miss()}.`;
}
