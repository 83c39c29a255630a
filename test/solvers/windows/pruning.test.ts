/** Each rule at the deadline where it matters most: the optimum itself, which a rule that is one step too eager loses. */
import { expect, test } from 'vitest';
import { Random } from '../../../server/src/graph/random';
import { replay } from '../../../server/src/graph/replay';
import { Beam } from '../../../server/src/solvers/windows/beam';
import { Completions } from '../../../server/src/solvers/windows/completions';
import { Course } from '../../../server/src/solvers/windows/course';
import { Neighbourhoods } from '../../../server/src/solvers/windows/neighbourhoods';
import { Pricing } from '../../../server/src/solvers/windows/pricing';
import { Records } from '../../../server/src/solvers/windows/records';
import { Round } from '../../../server/src/solvers/windows/round';
import { Walks } from '../../../server/src/solvers/windows/walks';
import { Windows } from '../../../server/src/solvers/windows/windows';
import { finish, noLimit } from '../../support/strategies';
import { randomRounds } from './support';

const ROUNDS = [
  ...randomRounds(60, 4, 20),
  ...randomRounds(60, 7, 40),
  ...randomRounds(24, 9, 100),
  ...randomRounds(4, 35, 25),
  ...randomRounds(2, 68, 20),
];

function coursesOf({ graph, query }: (typeof ROUNDS)[number], deadline: number) {
  const round = new Round(graph, query, noLimit(), 2 ** 24);
  finish(round.measure());
  const windows = new Windows(round);
  finish(windows.measure());
  const isPossible = finish(windows.tighten(deadline));
  return isPossible ? [false, true].map((isBackward) => new Course(windows, isBackward)) : [];
}

function valueFound({ graph, query }: (typeof ROUNDS)[number], course: Course, completions: Completions | null) {
  const search = new Beam(course.size, course.words).search(course, course.earliest[course.origin], 1e6, completions);
  const { tour, cuts } = finish(search);
  expect(cuts).toBe(0);
  return tour && replay(graph, query, [course.round.journeyOf(tour)]).value;
}

test('from either end, a full beam finds the optimum by that deadline, and nothing by an earlier one', () => {
  for (const round of ROUNDS) {
    const { optimum } = round;
    expect(coursesOf(round, optimum).map((course) => valueFound(round, course, null))).toEqual([optimum, optimum]);
    for (const course of coursesOf(round, optimum - 1)) expect(valueFound(round, course, null)).toBeNull();
  }
});

test('the tables of good prices keep the optimum, and their bound mostly meets it', () => {
  let tight = 0;
  for (const round of ROUNDS) {
    const { optimum } = round;
    for (const deadline of [optimum, optimum + 15]) {
      const [forward, backward] = coursesOf(round, deadline);
      const pricing = new Pricing(forward, optimum, 2 ** 26);
      for (let step = 0; step < 12 && !pricing.ascent.isSpent; step++) finish(pricing.ascent.step(forward));
      const bound = finish(pricing.tabulateForward(forward));
      finish(pricing.tabulateBackward(backward));
      expect(bound).toBeLessThanOrEqual(optimum);
      expect(valueFound(round, forward, pricing.forForward)).toBe(optimum);
      expect(valueFound(round, backward, pricing.forBackward)).toBeLessThanOrEqual(deadline);
      if (deadline > optimum && bound === optimum) tight++;
    }
  }
  expect(tight).toBeGreaterThan(ROUNDS.length / 2);
});

test('so do the tables of any prices, with any memories', () => {
  const random = new Random(5);
  for (const round of ROUNDS) {
    const [forward, backward] = coursesOf(round, round.optimum);
    const { size } = forward;
    const prices = new Float64Array(size).map((_, node) => (node % (size - 1) === 0 ? 0 : random.below(9) - 2));
    const walks = new Walks(size, new Neighbourhoods(forward.round, random.below(7)), 1e6);
    expect(finish(walks.run(backward, prices))).toBe(true);
    const completions = new Completions(walks, prices);
    expect(valueFound(round, forward, completions)).toBe(round.optimum);
    expect(finish(walks.run(forward, prices, { completions }))).toBe(true);
    expect(valueFound(round, backward, new Completions(walks, prices))).toBe(round.optimum);
  }
});

test('a walk is dominated exactly when an earlier one has as much prize and remembers no more', () => {
  const random = new Random(7);
  const { round } = coursesOf(ROUNDS[120], Number.MAX_SAFE_INTEGER)[0];
  const neighbourhoods = new Neighbourhoods(round, 4);
  const node = neighbourhoods.members.findIndex(({ length }) => length === 4);
  const records = new Records(round.size);
  records.clear(neighbourhoods, undefined);
  const kept: number[][] = [];
  for (let time = 0; time < 500; time++) {
    const [prize, memory] = [(time >> 3) + random.below(6), random.below(16)];
    const isDominated = kept.some(([had, remembered]) => had >= prize && (remembered & ~memory) === 0);
    expect(records.dominate(node, time, prize, memory)).toBe(isDominated);
    if (isDominated) continue;
    records.set(node, time, prize, memory);
    kept.push([prize, memory]);
  }
});

test('walks that outgrow their room give no bound and no table', () => {
  const round = ROUNDS[125];
  const [forward] = coursesOf(round, round.optimum + 50);
  const pricing = new Pricing(forward, round.optimum, 2000);
  expect([finish(pricing.tabulateForward(forward)), pricing.forBackward]).toEqual([0, null]);
});
