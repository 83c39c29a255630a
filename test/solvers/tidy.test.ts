import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edgesBetween } from '../../server/src/graph/adjacency';
import { journeyAlong, type Journey } from '../../server/src/graph/journey';
import { plainCover, type CoverQuery } from '../../server/src/graph/query';
import { replay } from '../../server/src/graph/replay';
import { analyse } from '../../server/src/language/analyse';
import { tidied } from '../../server/src/solvers/core/tidy';
import { unlessInvalid } from '../../server/src/solvers/core/walks';
import { solve } from '../../server/src/solvers/solve';
import { anyCover, anyInstance, graphOf } from '../support/instance';

function tidy(text: string, walk: string) {
  const { graph, queries } = analyse(text);
  const vertices = [...walk].map((name) => graph.names.indexOf(name));
  const edges = vertices.slice(1).map((to, index) => edgesBetween(graph, vertices[index], to)[0]);
  const query = (queries[0]?.query as CoverQuery) ?? plainCover(0);
  const [{ start, steps }] = tidied(graph, query, [journeyAlong(vertices[0], edges, 0)!]);
  return [start, ...steps.map(({ to }) => to)].map((vertex) => graph.names[vertex]).join('');
}

test.each([
  ['a round trip over old ground', 'a -- b\nb -- c at 9', 'ababc', 'abc'],
  ['a round trip to a vertex that is passed later', 'a -- b -- d\na -- c\nc -- b at 9', 'abacbd', 'acbd'],
  ['a way round', 'a -- b -- c -- a\nb -- x\nc -- d\na -- e at 9', 'abxbcdcbae', 'abxbcdcae'],
  ['not the only visit', 'a -- b\na -- c at 9', 'abac', 'abac'],
  ['not a crossing', 'c -- a -- b\nsolve cover from a visit c cross a -- b', 'abac', 'abac'],
  ['not a task', 'a -- b -- c\na -- d\ntask b at 1', 'abadabc', 'abadabc'],
])('becomes a wait: %s', (_, text, walk, expected) => {
  expect(tidy(text, walk)).toBe(expected);
});

test('no result has a round trip that it could do without', async () => {
  const cases = anyInstance(7).chain((instance) => fc.tuple(fc.constant(instance), anyCover(instance.size, 2)));
  let roundTrips = 0;
  for (const [instance, query] of fc.sample(cases, { seed: 1, numRuns: 500 })) {
    const graph = graphOf(instance);
    const { journeys, value } = await solve(graph, query, { using: 'search' });
    const valueWith = (agent: number, journey: Journey) =>
      unlessInvalid(() => replay(graph, query, journeys.with(agent, journey)).value);
    journeys.forEach(({ start, steps }, agent) => {
      for (let last = 0; last < steps.length - 1; last++) {
        const first = steps.findLastIndex(({ from }, index) => index <= last && from === steps[last].to);
        if (first < 0) continue;
        roundTrips++;
        expect(
          valueWith(agent, { start, steps: steps.toSpliced(first, last - first + 1) }) ?? Infinity,
        ).toBeGreaterThan(value!);
      }
    });
  }
  expect(roundTrips).toBeGreaterThan(50);
});
