import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse } from '../../server/src/language/analyse';
import { contactCount } from '../../server/src/solvers/routes/contacts';
import { routeCosts } from '../../server/src/solvers/routes/costs';
import { solve } from '../../server/src/solvers/solve';
import { anyInstance, anyWindow, graphOf, type Instance, type Link } from '../support/instance';
import { exhaustiveRoute } from '../support/oracle';

function retimed(timing: fc.Arbitrary<Partial<Link>>): fc.Arbitrary<Instance> {
  return fc.tuple(anyInstance(7), fc.infiniteStream(timing)).map(([{ size, links }, timings]) => ({
    size,
    links: links.map(({ from, to, directed, latency }) => ({ from, to, directed, latency, ...timings.next().value })),
  }));
}

const contacts = retimed(
  fc.record({
    at: fc.array(
      fc.nat(30).map((step): [number, number] => [step, step]),
      { minLength: 1, maxLength: 6 },
    ),
  }),
);
const slowContacts = contacts.map(({ size, links }) => ({
  size,
  links: links.map((link) => ({ ...link, latency: link.latency || 1 })),
}));
const longStretches = retimed(
  fc
    .tuple(fc.nat(60), fc.nat(90), fc.nat(3), fc.nat(25))
    .map(([from, length, every, latency]) =>
      every > 1
        ? { at: [[from, from]], every, until: from + length, latency }
        : { at: [[from, from + length]], latency },
    ),
);

describe.each(['foremost', 'shortest', 'fastest'] as const)('%s', (kind) => {
  test.each([
    ['any schedule', anyInstance(6), 300],
    ['contact lists', contacts, 300],
    ['contact lists without latency 0', slowContacts, 300],
    ['long stretches', longStretches, 120],
  ])('equals exhaustive search on %s', async (name, instances, numRuns) => {
    const property = fc.asyncProperty(instances, anyWindow, fc.nat(), fc.nat(), async (instance, window, a, b) => {
      const by = name === 'long stretches' ? 4 * window.by : window.by;
      const query = { kind, from: a % instance.size, to: b % instance.size, after: window.after, by };
      const graph = graphOf(instance);
      const [result, optimum] = [await solve(graph, query), exhaustiveRoute(instance, query)];
      expect([result.status, result.value]).toEqual([optimum === null ? 'infeasible' : 'optimal', optimum]);
      if (name.startsWith('contact lists')) expect(contactCount(graph)).toBeLessThan(Infinity);
    });
    await fc.assert(property, { seed: 7, numRuns });
  });
});

async function answer(text: string, shouldStop?: () => boolean) {
  const { graph, queries } = analyse(text);
  return solve(graph, queries[0].query!, { timeLimitMs: Infinity }, { shouldStop });
}

test('fastest skips a trillion steps to a quicker service', async () => {
  const text =
    'a -> b pattern 110 latency 1000000000000\nb -> c latency 5\nb -> c at 1500000000001\nsolve fastest from a to c';
  expect(await answer(text)).toMatchObject({ status: 'optimal', value: 1e12 + 1 });
});

test('of equally fast journeys, the first is given', async () => {
  const { journeys } = await answer('lifetime 1000000000000\na -- b -- c pattern 010\nsolve fastest from a to c');
  expect(journeys[0].steps.map(({ depart }) => depart)).toEqual([1, 4]);
});

test('a stopped fastest keeps its journey and claims no proof', async () => {
  let calls = 0;
  const text = 'a -- b at 5 every 1000003\nb -- c at 900000 every 1000033\nsolve fastest from a to c';
  expect(await answer(text, () => ++calls > 3)).toMatchObject({ status: 'feasible', lowerBound: 2 });
});

test('contacts far apart in time are taken in their order', async () => {
  const text =
    'c -- d at 9007199254740000, 5\nb -- c at 4294967297, 2\na -- b at 4294967296\nsolve foremost from a to d';
  expect(await answer(text)).toMatchObject({ status: 'optimal', value: 9007199254740001 });
});

test('the three costs of a vertex', () => {
  const { graph } = analyse('a -> b at 0, 10\nb -> c at 3, 11\na -> c at 20 latency 9');
  const { foremost, shortest, fastest } = routeCosts(graph, 0, 2, 0, Infinity);
  expect([foremost.value, shortest.value, fastest.value]).toEqual([4, 1, 2]);
});
