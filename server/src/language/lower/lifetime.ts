import { nextPresent, scheduleEvery } from '../../graph/schedule';
import { printName } from '../../graph/wording';
import { spanOf, type AtSchedule, type Span } from '../ast';
import type { Timeline } from '../model';
import type { Lowering } from './context';

function report(context: Lowering, span: Span, what: string, lifetime: number): void {
  context.report(
    'outside-lifetime',
    span,
    `${what} past the lifetime: edges can be entered up to ${context.printStep(lifetime - 1)}.`,
  );
}

function subject(context: Lowering, step: number): string {
  return context.printStep(step).replace('step', 'Step');
}

/** Warns of the written steps that the lifetime cuts off. An open range or an endless repeat is meant to be cut. */
export function checkStepsWithin(context: Lowering, { ranges, every, until }: AtSchedule, lifetime: number): void {
  const late = ranges.filter(({ from, to }) => (to ?? from).value >= lifetime);
  if (late.length > 0) {
    const first = late.reduce((least, { from }) => Math.min(least, from.value), Infinity);
    report(
      context,
      spanOf(late[0], late[late.length - 1]),
      `${subject(context, Math.max(first, lifetime))} is`,
      lifetime,
    );
  } else if (every && until) {
    const pairs = ranges.flatMap(({ from, to }) => [from.value, to?.value ?? Infinity]);
    const first = nextPresent(scheduleEvery(pairs, every.value, until.value), lifetime);
    if (first < Infinity) report(context, until, `${subject(context, first)} is`, lifetime);
  }
}

export function checkTimelineWithin(context: Lowering, { slots, repeats }: Timeline, lifetime: number): void {
  const late = slots.find(({ from, to }) => (repeats ? from : to) >= lifetime);
  if (late)
    report(
      context,
      late.entry,
      `${subject(context, Math.max(late.from, lifetime))}, of ${printName(late.entry.snapshot.text)}, is`,
      lifetime,
    );
}
