import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exportCnf } from '../../server/src/formats/export/cnf/cnf';
import { ExportError } from '../../server/src/formats/export/presence';
import { plainCover } from '../../server/src/graph/query';
import { analyse } from '../../server/src/language/analyse';
import { anyInstance, graphOf } from '../support/instance';
import { anyRound, ROUND_FEATURES } from '../support/rounds';
import { anyTimetable, withoutRuns, withWalks } from '../support/timetable';
import { exhaustiveTimetableCover } from '../support/timetable-oracle';

const hasCadical = !spawnSync('cadical', ['--version']).error;

function isSatisfiable(formula: string) {
  const { status, stderr } = spawnSync('cadical', ['-q', '-n'], { input: formula, encoding: 'utf8' });
  expect([10, 20], stderr).toContain(status);
  return status === 10;
}

const plain = anyInstance(5).map(({ links, ...rest }) =>
  withoutRuns({ ...rest, links: links.map((link) => (link.latency === 0 ? { ...link, directed: true } : link)) }),
);
const timetables = withWalks(anyTimetable(5)).map((each) => ({
  ...each,
  walks: each.walks?.filter(({ lines }) => !lines),
}));

describe.skipIf(!hasCadical && !process.env.TVG_TEST_GIT_INSTALL)('CaDiCaL', () => {
  test.each([
    ['plain edges', anyRound(plain, 2, fc.subarray([...ROUND_FEATURES]))],
    ['runs and walks', anyRound(timetables, 2, fc.subarray(ROUND_FEATURES.filter((feature) => feature !== 'tasks')))],
  ])('confirms the optimum of exhaustive search on %s', (_, rounds) => {
    let confirmed = 0;
    const property = fc.property(rounds, ({ instance, graph, query }) => {
      Object.assign(query, { isFastest: false, by: 60 });
      const optimum = exhaustiveTimetableCover(instance, query);
      try {
        if (optimum !== null) expect(isSatisfiable(exportCnf(graph, { ...query, by: optimum }))).toBe(true);
        expect(isSatisfiable(exportCnf(graph, { ...query, by: (optimum ?? 61) - 1 }))).toBe(false);
        if (optimum) confirmed++;
      } catch (error) {
        if (!(error instanceof ExportError && error.message.includes('in no time'))) throw error;
      }
    });
    fc.assert(property, { seed: 25, numRuns: 80 });
    expect(confirmed).toBeGreaterThan(15);
  });
});

test.each([
  ['a -- b\nsolve cover from a', 'needs a deadline'],
  ['a -- b\nsolve fastest cover from a by 5', 'duration of a fastest cover'],
  ['a -- b\nsolve foremost from a to b by 5', 'this query is foremost'],
  ['a -- b latency 0\nsolve cover from a by 5', 'in no time'],
  ['walk a -- b in 2\ntask b for 1\nsolve cover from a by 5', 'tasks on a graph with lines or walks'],
  ['a -- b\nsolve cover from a by 1000000000', 'over 500,000'],
])('%j is refused', (text, cause) => {
  const { graph, queries } = analyse(text);
  expect(() => exportCnf(graph, queries[0].query!)).toThrow(cause);
});

test('a name stays within its comment', () => {
  const graph = { ...graphOf({ size: 2, links: [{ from: 0, to: 1 }] }), names: ['a\n1 0', 'b'] };
  const lines = exportCnf(graph, { ...plainCover(0), by: 1 }).split('\n');
  expect(
    lines
      .slice(
        0,
        lines.findIndex((line) => line.startsWith('p cnf')),
      )
      .every((line) => line.startsWith('c ')),
  ).toBe(true);
});
