import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Errands } from '../../server/src/graph/obstacles/errands';
import { conflicts, singleObstacles, whyNoJourney } from '../../server/src/graph/obstacles/obstacles';
import { isFaithful, targetsLeftOut } from '../../server/src/graph/obstacles/partial-cover';
import { plainCover, targetsOf } from '../../server/src/graph/query';
import { finish } from '../../server/src/graph/slices';
import { anyInstance } from '../support/instance';
import { anyRound, ROUND_FEATURES } from '../support/rounds';
import { anyTimetable, timetableGraphOf, withoutRuns, withWalks } from '../support/timetable';
import { exhaustiveTimetableCover } from '../support/timetable-oracle';

const instances = fc.oneof(anyInstance(5).map(withoutRuns), anyTimetable(5), withWalks(anyTimetable(5)));

test('a query with an obstacle has no journey, and no clash is left once its vertices are set aside', () => {
  const kinds = new Set<string>();
  const property = fc.property(
    anyRound(instances, 2, fc.subarray([...ROUND_FEATURES], { maxLength: 2 })),
    ({ instance, graph, query }) => {
      const errands = new Errands(graph, query);
      const alone = singleObstacles(errands);
      const spare = (vertices: readonly number[]) =>
        targetsOf(graph, query).filter((vertex) => !vertices.includes(vertex));
      const [conflict] = finish(conflicts(errands));
      if (alone.length > 0) expect(exhaustiveTimetableCover(instance, query)).toBeNull();
      for (const { kind } of alone) kinds.add(kind);
      if (!conflict) return;
      kinds.add(`conflict of ${query.starts.length}`);
      const possible = targetsOf(graph, query).filter((vertex) => errands.fits(errands.visit(vertex)));
      const asked = Object.defineProperties({}, Object.getOwnPropertyDescriptors(query)) as typeof query;
      expect(exhaustiveTimetableCover(instance, Object.assign(asked, { visit: possible }))).toBeNull();
      expect(finish(conflicts(new Errands(graph, { ...query, visit: spare(conflict.vertices) })))).toEqual([]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1200 });
  expect([...kinds].sort()).toEqual([
    'conflict of 1',
    'conflict of 2',
    'end',
    'late',
    'stranded',
    'uncrossed',
    'unreached',
  ]);
});

test('a cover of two vertices has no journey exactly if a reason is given', () => {
  let clashes = 0;
  const property = fc.property(instances, (instance) => {
    const graph = timetableGraphOf(instance);
    for (let last = 1; last < instance.size; last++) {
      for (let first = 0; first < last; first++) {
        const query = { ...plainCover(0), visit: [first, last], by: 12 };
        const reason = whyNoJourney(graph, query).replace(/^Each vertex.*/, '');
        expect(reason !== '').toBe(exhaustiveTimetableCover(instance, query) === null);
        if (reason.includes('both')) clashes++;
      }
    }
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
  expect(clashes).toBeGreaterThan(3);
});

test('the vertices that are not left out have a cover', () => {
  let partial = 0;
  const rounds = anyRound(instances, 1, fc.subarray(['tasks', 'on', 'ends', 'startTimes'] as const, { maxLength: 2 }));
  const property = fc.property(rounds, ({ instance, graph, query }) => {
    const errands = new Errands(graph, query);
    const targets = targetsOf(graph, query).filter((vertex) => errands.canVisit(vertex));
    if (!isFaithful(errands) || targets.length === 0) return;
    const leftOut = targetsLeftOut(errands, targets, 1e6);
    const visit = targets.filter((vertex) => !leftOut.includes(vertex));
    expect(visit).not.toEqual([]);
    expect(exhaustiveTimetableCover(instance, { ...query, visit })).not.toBeNull();
    if (leftOut.length > 0) partial++;
  });
  fc.assert(property, { seed: 3, numRuns: 600 });
  expect(partial).toBeGreaterThan(10);
});

test('`once` is blamed only where there is a cover without it', () => {
  let blamed = 0;
  const property = fc.property(anyInstance(5).map(withoutRuns), fc.boolean(), (instance, returns) => {
    const free = { ...plainCover(0), returns, by: 30 };
    const query = { ...free, once: true };
    if (exhaustiveTimetableCover(instance, query) !== null) return;
    const isBlamed = whyNoJourney(timetableGraphOf(instance), query).includes('`once`');
    expect(isBlamed).toBe(exhaustiveTimetableCover(instance, free) !== null);
    if (isBlamed) blamed++;
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
  expect(blamed).toBeGreaterThan(10);
});
