import { presenceOf } from '../../graph/graph';
import { recurs } from '../../graph/rhythm';
import { previousPresent } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import { indexAt, spanOf, type ScheduleNode, type Statement } from '../../language/ast';
import type { Diagnostic } from '../../language/diagnostic';
import { lastWrittenStep } from '../../language/lower/schedules';
import type { Model } from '../../language/model';
import { fix, guess, insert, insertBelow, replace, type Candidate } from './edits';

export function repeatTimeline({ timeline }: Model): Candidate[] {
  return timeline && !timeline.repeats
    ? [guess('Make the timeline repeat', insert(timeline.statement.end, ' repeat'))]
    : [];
}

/** A lifetime that ends with the last step of the edges that vanish. */
export function addLifetime(model: Model, { claim }: Diagnostic): Candidate[] {
  const vanishing = model.graph.edges.map(presenceOf).filter((schedule) => !recurs(schedule));
  const lifetime = 1 + vanishing.reduce((last, schedule) => Math.max(last, previousPresent(schedule, LAST_STEP)), 0);
  const steps = model.notation.step(lifetime);
  return claim
    ? [guess(`Give the graph a lifetime of ${steps}`, insertBelow(model, claim, [`lifetime ${steps}`]))]
    : [];
}

/** That of an edge, or of the departures of a line that hold the offset. */
function scheduleAt(statement: Statement | undefined, offset: number): ScheduleNode | null {
  if (statement?.kind === 'line') return statement.departures[indexAt(statement.departures, offset)].schedule;
  return statement?.kind === 'edge' || statement?.kind === 'closed' ? statement.schedule : null;
}

export function raiseLifetime(model: Model, { span }: Diagnostic): Candidate[] {
  const { syntax, timeline, text } = model;
  const statement = syntax.at(span.start);
  const schedule = scheduleAt(statement, span.start);
  const lifetime = schedule ? lastWrittenStep(schedule) + 1 : timeline?.total;
  if (!lifetime || lifetime > LAST_STEP) return [];
  const steps = model.notation.step(lifetime);
  const title = `Raise the lifetime to ${steps}`;
  // Going through the statements would parse a huge file again.
  for (const { index } of text.matchAll(/lifetime/gi)) {
    const written = syntax.at(index);
    if (written?.kind === 'lifetime') return [fix(title, replace(written.steps, steps))];
  }
  return timeline ? [fix(title, insertBelow(model, timeline.statement, [`lifetime ${steps}`]))] : [];
}

export function removeLateSteps({ syntax, graph, notation }: Model, { span }: Diagnostic): Candidate[] {
  const schedule = scheduleAt(syntax.at(span.start), span.start);
  if (schedule?.kind !== 'at') return [];
  const { ranges, until } = schedule;
  const last = graph.lifetime - 1;
  const kept = ranges
    .filter(({ from }) => from.value <= last)
    .map(({ from, to }) => {
      const end = to && Math.min(to.value, last);
      return end === from.value
        ? notation.step(end)
        : `${notation.step(from.value)}..${end === null ? '' : notation.step(end)}`;
    });
  if (kept.length === 0) return [];
  const edits = [replace(spanOf(ranges[0], ranges.at(-1)), kept.join(', '))];
  if (until && until.value > last) edits.push(replace(until, notation.step(last)));
  return [{ title: 'Remove the steps past the lifetime', edits }];
}
