import { presenceOf } from '../../graph/graph';
import { recurs } from '../../graph/rhythm';
import { previousPresent } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import { spanOf } from '../../language/ast';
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
  return claim
    ? [guess(`Give the graph a lifetime of ${lifetime}`, insertBelow(model, claim, [`lifetime ${lifetime}`]))]
    : [];
}

export function raiseLifetime(model: Model, { span }: Diagnostic): Candidate[] {
  const { syntax, timeline, text } = model;
  const statement = syntax.at(span.start);
  const lifetime = statement?.kind === 'edge' ? lastWrittenStep(statement.schedule) + 1 : timeline?.total;
  if (!lifetime || lifetime > LAST_STEP) return [];
  const title = `Raise the lifetime to ${lifetime}`;
  // Going through the statements would parse a huge file again.
  for (const { index } of text.matchAll(/lifetime/gi)) {
    const written = syntax.at(index);
    if (written?.kind === 'lifetime') return [fix(title, replace(written.steps, `${lifetime}`))];
  }
  return timeline ? [fix(title, insertBelow(model, timeline.statement, [`lifetime ${lifetime}`]))] : [];
}

export function removeLateSteps({ syntax, graph }: Model, { span }: Diagnostic): Candidate[] {
  const statement = syntax.at(span.start);
  if (statement?.kind !== 'edge' || statement.schedule?.kind !== 'at') return [];
  const { ranges, until } = statement.schedule;
  const last = graph.lifetime - 1;
  const kept = ranges
    .filter(({ from }) => from.value <= last)
    .map(({ from, to }) => {
      const end = to && Math.min(to.value, last);
      return end === from.value ? `${end}` : `${from.value}..${end ?? ''}`;
    });
  if (kept.length === 0) return [];
  const edits = [replace(spanOf(ranges[0], ranges.at(-1)), kept.join(', '))];
  if (until && until.value > last) edits.push(replace(until, `${last}`));
  return [{ title: 'Remove the steps past the lifetime', edits }];
}
