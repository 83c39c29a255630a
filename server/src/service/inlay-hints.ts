import { classify } from '../graph/classes';
import { printReading } from '../graph/time-wording';
import { numeral } from '../graph/wording';
import type { Span } from '../language/ast';
import type { Model } from '../language/model';
import { nameLength, nameStep, nameSteps } from '../language/times';
import type { Settings } from '../protocol/server';

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
  /** Plain text. */
  readonly tooltip: string;
  /** The label is what the file could say here, and a double click writes it. */
  readonly isInsertable?: boolean;
}

const MOST_HINTS = 2000;

export function inlayHints(model: Model, span: Span, shown: Settings['inlayHints']): InlayHint[] {
  const isWithin = ({ end }: Span): boolean => span.start <= end && end <= span.end;
  return [
    ...(shown.timelineSteps ? timelineSteps(model, isWithin) : []),
    ...(shown.journeyArrivals ? journeyArrivals(model, isWithin) : []),
    ...(shown.classBounds ? classBounds(model, isWithin) : []),
  ].sort((a, b) => a.offset - b.offset);
}

type Filter = (span: Span) => boolean;

function timelineSteps({ timeline, notation }: Model, isWithin: Filter): InlayHint[] {
  if (!timeline) return [];
  const again = timeline.repeats ? `, and again every ${nameLength(notation, timeline.total)}` : '';
  return timeline.slots
    .filter(({ entry }) => isWithin(entry))
    .slice(0, MOST_HINTS)
    .map(({ entry, from, to }) => ({
      offset: entry.end,
      label: `at ${notation.step(from)}${from === to ? '' : `..${notation.step(to)}`}`,
      tooltip: `Shown at ${nameSteps(notation, from, to)}${again}.`,
    }));
}

function journeyArrivals({ journeys, clock, notation, isSound }: Model, isWithin: Filter): InlayHint[] {
  const hints: InlayHint[] = [];
  for (const { statement, journey, hopEnds } of isSound ? journeys : []) {
    const steps = journey?.steps ?? [];
    const words = [statement, ...statement.hops].flatMap(({ task }) => task ?? []);
    journey?.tasks?.forEach(({ begin, end }, index) => {
      if (!isWithin(words[index]) || hints.length >= MOST_HINTS) return;
      const tooltip = `The task begins at ${nameStep(notation, begin)} and ends at ${nameStep(notation, end)}.`;
      hints.push({ offset: words[index].end, label: `done ${notation.step(end)}`, tooltip });
    });
    hopEnds.forEach((end, index) => {
      const { depart } = steps[index > 0 ? hopEnds[index - 1] : 0];
      const { arrive } = steps[end - 1];
      const hop = statement.hops[index];
      if (!isWithin(hop) || hints.length >= MOST_HINTS) return;
      const tooltip = `Leaves at step ${numeral(depart)} and arrives at step ${numeral(arrive)}${clock ? ` (${printReading(clock, arrive)})` : ''}.`;
      hints.push({
        offset: (hop.depart ?? hop.walk ?? hop.line ?? hop.to).end,
        label: `arrives ${notation.step(arrive)}`,
        tooltip,
      });
    });
  }
  return hints;
}

function classBounds({ classClaims, graph, notation, isSound }: Model, isWithin: Filter): InlayHint[] {
  return classClaims.flatMap(({ claim, bound }) => {
    if (!isSound || bound || claim.name === 'R' || !isWithin(claim)) return [];
    const [keyword, what] = claim.name === 'B' ? (['delta', 'Δ'] as const) : (['period', 'period'] as const);
    const value = classify(graph)[keyword];
    const tooltip = `The smallest ${what} that holds.`;
    return value === null
      ? []
      : { offset: claim.end, label: `${keyword} ${notation.length(value)}`, tooltip, isInsertable: true };
  });
}
