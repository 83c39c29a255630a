import fc from 'fast-check';
import { expect, test } from 'vitest';
import { classify, steadyState } from '../../server/src/graph/classes';
import { isPresent } from '../../server/src/graph/schedule';
import { topologiesOf } from '../../server/src/graph/topology';
import { analyse } from '../../server/src/language/analyse';
import { check } from '../../server/src/language/check';
import { anyInstance, graphOf, textOf, type Instance } from '../support/instance';
import { isOpen } from '../support/oracle';

const HORIZON = 300;

/** The definitions of the classes, read literally on the steps written out. */
function classesByDefinition({ size, links, lifetime }: Instance) {
  const length = lifetime ?? HORIZON;
  const edges = new Map<string, Set<number>[]>();
  const reach = Array.from({ length: size }, (_, vertex) => new Set([vertex]));
  for (const link of links) {
    const key = link.directed ? `${link.from}>${link.to}` : [link.from, link.to].sort().join();
    if (!edges.has(key))
      edges.set(
        key,
        Array.from({ length }, () => new Set()),
      );
    edges.get(key)!.forEach((latencies, step) => isOpen(link, step) && latencies.add(link.latency ?? 1));
  }
  for (let round = 0; round < size; round++) {
    for (const set of reach) {
      for (const { from, to, directed } of links) {
        if (set.has(from)) set.add(to);
        if (set.has(to) && !directed) set.add(from);
      }
    }
  }
  const rows = [...edges.values()].map((row) => row.map((latencies) => [...latencies].sort().join()));
  const longestGap = Math.max(
    0,
    ...rows.flatMap((row) =>
      row
        .map((cell) => (cell ? '1' : '0'))
        .join('')
        .split('1')
        .map((gap) => gap.length),
    ),
  );
  const recurrent = reach.every((set) => set.size === size) && (lifetime !== undefined || longestGap < HORIZON / 2);
  const isBounded = (delta: number) => recurrent && longestGap < delta;
  const isPeriodic = (period: number) =>
    recurrent &&
    rows.every(
      (row) =>
        row.every((cell, step) => step < period || cell === row[step - period]) &&
        (length < period || row.some(Boolean)),
    );
  const period = Array.from({ length: Math.floor(length / 2) }, (_, index) => index + 1).find(isPeriodic) ?? null;
  return { recurrent, delta: recurrent ? longestGap + 1 : null, period, isBounded, isPeriodic };
}

test('computed classes, and the verdict on claims, follow the definitions', () => {
  const property = fc.property(anyInstance(3), fc.constantFrom(1, 2, 3, 4, 6, 12, 60), (instance, bound) => {
    const { isBounded, isPeriodic, ...classes } = classesByDefinition(instance);
    expect(classify(graphOf(instance))).toEqual({ ...classes, complete: true });
    const holds = (claim: string) =>
      check(analyse(textOf(instance) + claim)).every(({ severity }) => severity !== 'error');
    expect(holds('class R')).toBe(classes.recurrent);
    expect(holds(`class B delta ${bound}`)).toBe(isBounded(bound));
    expect(holds(`class P period ${bound}`)).toBe(isPeriodic(bound));
    expect(holds('class P')).toBe(instance.lifetime ? classes.recurrent : classes.period !== null);
  });
  fc.assert(property, { seed: 5, numRuns: 600 });
});

test('the steady state repeats', () => {
  const property = fc.property(anyInstance(4), (instance) => {
    const graph = graphOf(instance);
    const { from, period } = steadyState(graph);
    const steps = Array.from({ length: Math.min(graph.lifetime, HORIZON) - period - from }, (_, index) => from + index);
    const schedules = graph.edges.flatMap((edge) => edge.services.map((service) => service.schedule));
    expect(
      schedules.every((schedule) =>
        steps.every((step) => isPresent(schedule, step) === isPresent(schedule, step + period)),
      ),
    ).toBe(true);
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});

test.each([
  ['vertex a', 'path star spider comb tree'],
  ['a -> b -> a\nb -- c', 'path star spider comb tree'],
  ['a -- b -- c -- d', 'path spider comb tree'],
  ['a -- b -- c -- a', 'cycle'],
  ['a -- c -- b\nd -- c -- e', 'star spider tree'],
  ['a -- b -- c -- d\nb -- x\nc -- y', 'comb tree'],
  ['c -- x\nc -- y\nc -- z\nx1 -- x -- x2\ny1 -- y -- y2\nz1 -- z -- z2', 'tree'],
  ['a -- b -- c -- a\nx -- y -- z -- x', ''],
  ['', ''],
])('the topologies of %j are: %s', (text, expected) =>
  expect(topologiesOf(analyse(text).graph).join(' ')).toBe(expected),
);
