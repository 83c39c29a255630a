import { presenceOf, type Edge } from '../../graph/graph';
import {
  oncePerSchedule,
  previousPresent,
  scheduleAt,
  scheduleEvery,
  unroll,
  type Schedule,
} from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import { counted } from '../../graph/wording';
import { spanOf, type AtSchedule, type ScheduleNode } from '../../language/ast';
import type { Diagnostic, TextEdit } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import { printSchedule } from '../../language/print';
import { nameLength, type Notation } from '../../language/times';
import { fix, guess, insert, replace, type Candidate } from './edits';
import { countOf, missingSteps, stepsOf, type MissingSteps } from './missing-steps';
import { addStatements, edgesOf, nameEdges, soleStatement } from './sites';

/** A longer run of steps is written with `every`. */
const LONGEST_LIST = 8;
const MOST_PIECES = 10_000;
/** Of the links of a chain that each need statements of their own. */
const MOST_EDGES = 100;

export function addMissingSteps(model: Model, diagnostic: Diagnostic): Candidate[] {
  const { notation } = model;
  const edges = edgesOf(model, diagnostic);
  const delta = diagnostic.claim?.bound?.value ?? Infinity;
  const missingOf = oncePerSchedule((schedule) => missingSteps(schedule, model.graph.lifetime, delta));
  const missing = missingOf(presenceOf(edges[0]));
  if (!missing) return [];
  const parts = [
    ...(missing.once.length > 0 ? [counted(countOf(missing.once), 'step')] : []),
    ...(missing.repeated.length > 0
      ? [`${counted(missing.repeated.length, 'step')} in every ${notation.length(missing.period)}`]
      : []),
  ];
  const schedule = soleStatement(model, edges)?.schedule;
  const title = `Add ${schedule || edges.length === 1 ? parts.join(', then ') : 'steps'} to ${nameEdges(model, edges)}`;
  const inPlace = schedule && addInPlace(schedule, missing, delta, notation);
  if (inPlace) return [fix(title, ...inPlace)];
  if (edges.length > MOST_EDGES) return [];
  const additions = edges.flatMap((edge) => {
    const own = missingOf(presenceOf(edge));
    return own ? [[edge, clausesOf(own, delta, notation)] as const] : [];
  });
  return additions.length === edges.length ? [fix(title, addStatements(model, additions))] : [];
}

function addInPlace(
  node: ScheduleNode,
  { once, repeated, period }: MissingSteps,
  delta: number,
  notation: Notation,
): TextEdit[] | null {
  if (node.kind === 'pattern' && once.length === 0 && node.digits.text.length % period === 0) {
    const added = new Set(repeated);
    const digits = [...node.digits.text].map((digit, step) => (added.has(step % period) ? '1' : digit));
    return [replace(node.digits, digits.join(''))];
  }
  if (node.kind !== 'at' || node.until) return null;
  if (node.every) return once.length === 0 && node.every.value === period ? addToList(node, repeated, notation) : null;
  return once.every(({ count }) => count <= LONGEST_LIST) ? addToList(node, stepsOf(once, delta), notation) : null;
}

/** The steps rise, and each goes before the first range that starts after it. */
function addToList({ ranges }: AtSchedule, steps: readonly number[], { step }: Notation): TextEdit[] {
  let next = 0;
  const edits = ranges.flatMap(({ start, from }) => {
    const first = next;
    while (steps[next] < from.value) next++;
    return next > first ? [insert(start, `${steps.slice(first, next).map(step).join(', ')}, `)] : [];
  });
  const end = ranges[ranges.length - 1].end;
  return next < steps.length ? [...edits, insert(end, `, ${steps.slice(next).map(step).join(', ')}`)] : edits;
}

function clausesOf({ once, repeated, period }: MissingSteps, delta: number, { step, length }: Notation): string[] {
  const listed = stepsOf(
    once.filter(({ count }) => count <= LONGEST_LIST),
    delta,
  );
  const long = once.filter(({ count }) => count > LONGEST_LIST);
  return [
    ...(listed.length > 0 ? [`at ${listed.map(step).join(', ')}`] : []),
    ...long.map(
      ({ first, count }) => `at ${step(first)} every ${length(delta)} until ${step(first + (count - 1) * delta)}`,
    ),
    ...(repeated.length > 0 ? [`at ${repeated.map(step).join(', ')} every ${length(period)}`] : []),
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
  const title = `Make ${nameEdges(model, edges)} repeat every ${nameLength(model.notation, period)}`;
  if (period > LAST_STEP) return [];
  if (!node) {
    const additions = edges.slice(0, MOST_EDGES).flatMap((edge) => {
      const schedule = repeatOf(edge);
      return schedule ? [[edge, printSchedule(schedule, Infinity, model.notation)] as const] : [];
    });
    return additions.length === edges.length ? [fix(title, addStatements(model, additions))] : [];
  }
  const schedule = repeatOf(edges[0]);
  if (!schedule) return [];
  return [fix(title, rewrite(model, node, schedule, period))];
}

/** Gives the statement that breaks the claimed period that period, keeping the steps of its first round. */
export function mendPeriod(model: Model, diagnostic: Diagnostic): Candidate[] {
  const statement = model.syntax.at(diagnostic.span.start);
  const period = diagnostic.claim?.bound?.value;
  if ((statement?.kind !== 'edge' && statement?.kind !== 'closed') || !statement.schedule || !period) return [];
  const node = statement.schedule;
  const subject = statement.kind === 'closed' ? 'this closure' : nameEdges(model, edgesOf(model, diagnostic));
  const title = `Make ${subject} repeat every ${nameLength(model.notation, period)}`;
  if (node.kind === 'pattern' && period <= MOST_PIECES)
    return [guess(title, replace(node.digits, ''.padEnd(period, node.digits.text)))];
  const schedule = node.kind === 'at' && repeating(scheduleAt(pairsOf(node)), period, undefined);
  return schedule ? [guess(title, rewrite(model, node, schedule, period))] : [];
}

function pairsOf({ ranges }: AtSchedule): number[] {
  return ranges.flatMap(({ from, to }) => [from.value, to?.value ?? Infinity]);
}

/** The author's own list is kept wherever it can be. */
function rewrite({ notation }: Model, node: AtSchedule, schedule: Schedule, period: number): TextEdit {
  const [wanted] = printSchedule(schedule, Infinity, notation);
  const isKept = printSchedule(scheduleEvery(pairsOf(node), period), Infinity, notation).join() === wanted;
  const ending = { start: node.ranges[node.ranges.length - 1].end, end: node.end };
  return isKept ? replace(ending, ` every ${notation.length(period)}`) : replace(spanOf(node), wanted);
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
