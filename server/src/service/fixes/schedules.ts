import { presenceOf, type Edge } from '../../graph/graph';
import { oncePerSchedule, previousPresent, scheduleEvery, unroll, type Schedule } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import { counted } from '../../graph/wording';
import { spanOf, type AtSchedule, type ScheduleNode } from '../../language/ast';
import type { Diagnostic, TextEdit } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import { printSchedule } from '../../language/print';
import { fix, insert, replace, type Candidate } from './edits';
import { countOf, missingSteps, stepsOf, type MissingSteps } from './missing-steps';
import { addStatements, edgesOf, nameEdges, soleStatement } from './sites';

/** A longer run of steps is written with `every`. */
const LONGEST_LIST = 8;
const MOST_PIECES = 10_000;
/** Of the links of a chain that each need statements of their own. */
const MOST_EDGES = 100;

export function addMissingSteps(model: Model, diagnostic: Diagnostic): Candidate[] {
  const edges = edgesOf(model, diagnostic);
  const delta = diagnostic.claim?.bound?.value ?? Infinity;
  const missingOf = oncePerSchedule((schedule) => missingSteps(schedule, model.graph.lifetime, delta));
  const missing = missingOf(presenceOf(edges[0]));
  if (!missing) return [];
  const parts = [
    ...(missing.once.length > 0 ? [counted(countOf(missing.once), 'step')] : []),
    ...(missing.repeated.length > 0 ? [`${counted(missing.repeated.length, 'step')} in every ${missing.period}`] : []),
  ];
  const schedule = soleStatement(model, edges)?.schedule;
  const title = `Add ${schedule || edges.length === 1 ? parts.join(', then ') : 'steps'} to ${nameEdges(model, edges)}`;
  const inPlace = schedule && addInPlace(schedule, missing, delta);
  if (inPlace) return [fix(title, ...inPlace)];
  if (edges.length > MOST_EDGES) return [];
  const additions = edges.flatMap((edge) => {
    const own = missingOf(presenceOf(edge));
    return own ? [[edge, clausesOf(own, delta)] as const] : [];
  });
  return additions.length === edges.length ? [fix(title, addStatements(model, additions))] : [];
}

function addInPlace(node: ScheduleNode, { once, repeated, period }: MissingSteps, delta: number): TextEdit[] | null {
  if (node.kind === 'pattern' && once.length === 0 && node.digits.text.length % period === 0) {
    const added = new Set(repeated);
    const digits = [...node.digits.text].map((digit, step) => (added.has(step % period) ? '1' : digit));
    return [replace(node.digits, digits.join(''))];
  }
  if (node.kind !== 'at' || node.until) return null;
  if (node.every) return once.length === 0 && node.every.value === period ? addToList(node, repeated) : null;
  return once.every(({ count }) => count <= LONGEST_LIST) ? addToList(node, stepsOf(once, delta)) : null;
}

/** The steps rise, and each goes before the first range that starts after it. */
function addToList({ ranges }: AtSchedule, steps: readonly number[]): TextEdit[] {
  let next = 0;
  const edits = ranges.flatMap(({ start, from }) => {
    const first = next;
    while (steps[next] < from.value) next++;
    return next > first ? [insert(start, `${steps.slice(first, next).join(', ')}, `)] : [];
  });
  const end = ranges[ranges.length - 1].end;
  return next < steps.length ? [...edits, insert(end, `, ${steps.slice(next).join(', ')}`)] : edits;
}

function clausesOf({ once, repeated, period }: MissingSteps, delta: number): string[] {
  const listed = stepsOf(
    once.filter(({ count }) => count <= LONGEST_LIST),
    delta,
  );
  const long = once.filter(({ count }) => count > LONGEST_LIST);
  return [
    ...(listed.length > 0 ? [`at ${listed.join(', ')}`] : []),
    ...long.map(({ first, count }) => `at ${first} every ${delta} until ${first + (count - 1) * delta}`),
    ...(repeated.length > 0 ? [`at ${repeated.join(', ')} every ${period}`] : []),
  ];
}

/** Makes an edge that vanishes come back, in a way that keeps the period and the Δ that the file claims. */
export function repeatEdges(model: Model, diagnostic: Diagnostic): Candidate[] {
  const edges = edgesOf(model, diagnostic);
  const written = soleStatement(model, edges)?.schedule;
  const node = written?.kind === 'at' ? written : null;
  const last = edges.reduce((latest, edge) => Math.max(latest, previousPresent(presenceOf(edge), LAST_STEP)), 0);
  const period = claimed(model, 'P') ?? node?.every?.value ?? last + 1;
  const repeatOf = (edge: Edge): Schedule | null => repeating(presenceOf(edge), period, claimed(model, 'B'));
  const title = `Make ${nameEdges(model, edges)} repeat every ${counted(period, 'step')}`;
  if (period > LAST_STEP) return [];
  if (!node) {
    const additions = edges.slice(0, MOST_EDGES).flatMap((edge) => {
      const schedule = repeatOf(edge);
      return schedule ? [[edge, printSchedule(schedule)] as const] : [];
    });
    return additions.length === edges.length ? [fix(title, addStatements(model, additions))] : [];
  }
  const schedule = repeatOf(edges[0]);
  if (!schedule) return [];
  const [wanted] = printSchedule(schedule);
  // The author's own list is kept wherever it can be.
  const pairs = node.ranges.flatMap(({ from, to }) => [from.value, to?.value ?? Infinity]);
  const isKept = printSchedule(scheduleEvery(pairs, period)).join() === wanted;
  const ending = { start: node.ranges[node.ranges.length - 1].end, end: node.end };
  return [fix(title, isKept ? replace(ending, ` every ${period}`) : replace(spanOf(node), wanted))];
}

function claimed({ classClaims }: Model, name: 'B' | 'P'): number | undefined {
  return classClaims.find(({ claim, bound }) => claim.name === name && bound)?.bound?.value;
}

/** The steps of a schedule that ends, folded into one period. */
function repeating(schedule: Schedule, period: number, delta: number | undefined): Schedule | null {
  const { ranges } = unroll(schedule, 0, LAST_STEP, MOST_PIECES);
  const pairs: number[] = [];
  for (let at = 0; at < ranges.length; at += 2) {
    const [from, length] = [ranges[at] % period, Math.min(ranges[at + 1] - ranges[at] + 1, period)];
    pairs.push(from, Math.min(from + length, period) - 1);
    if (from + length > period) pairs.push(0, from + length - period - 1);
  }
  const folded = scheduleEvery(pairs, period);
  if (delta === undefined) return folded;
  const missing = missingSteps(folded, Infinity, delta);
  if (!missing || (period / missing.period) * missing.repeated.length > MOST_PIECES) return null;
  for (const step of missing.repeated) for (let at = step; at < period; at += missing.period) pairs.push(at, at);
  return scheduleEvery(pairs, period);
}
