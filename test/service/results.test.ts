import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { replay } from '../../server/src/graph/replay';
import { failedExpectations } from '../../server/src/service/results/expectations';
import { anyInstance, textOf } from '../support/instance';
import { EditedFile, HARBOUR } from './edited-file';

const solved = (text = HARBOUR) => new EditedFile(text).solveAll();

function expectCurrent({ model, results }: EditedFile, index: number, value: number) {
  const state = results.get(index)!;
  expect(state).toMatchObject({ isOutdated: false, result: { value } });
  expect(replay(model.graph, model.queries[index].query!, state.result!.journeys).value).toBe(value);
}

describe('a result survives', () => {
  test.each([
    ['a comment', 'start dock', '# 🚢\nstart dock # here'],
    ['white space', 'dock -- pier\n', '\n  dock   --  pier\r\n'],
    ['a position, which renumbers the vertices', 'class P', 'vertex buoy at (1, 2), shed\nclass P'],
    ['an expectation', 'solve cover', 'solve cover expect 3'],
    ['an edge written the other way round', 'dock -- pier', 'pier -- dock'],
    ['a claim', 'class P period 4', 'class B'],
    ['an error in another query', 'after 3', 'after'],
  ])('%s', async (_, old, text) => expectCurrent((await solved()).replace(old, text), 0, 10));

  test('any order of the lines', async () => {
    await fc.assert(
      fc.asyncProperty(anyInstance(6), fc.infiniteStream(fc.nat()), async (instance, keys) => {
        const text = textOf(instance);
        const file = await solved(`${text}\nsolve cover from ${new EditedFile(text).model.graph.names[0]}\n`);
        const { value } = file.results.get(0)!.result!;
        const lines = file.model.text.split('\n').map((line) => [keys.next().value, line] as const);
        file.set(
          lines
            .sort((a, b) => a[0] - b[0])
            .map(([, line]) => line)
            .join('\n'),
        );
        if (value === null) expect(file.results.get(0)).toMatchObject({ isOutdated: false });
        else expectCurrent(file, 0, value);
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});

test.each([
  ['a pattern', '0110', '0111'],
  ['a step', 'at 1 every', 'at 2 every'],
  ['a step past 32 bits', 'at 1 every', 'at 4294967297 every'],
  ['a latency', 'latency 2', 'latency 3'],
  ['a direction', 'shed -> buoy', 'buoy -> shed'],
  ['one way to both', 'shed -> buoy', 'shed -- buoy'],
  ['a lifetime', 'start dock', 'start dock\nlifetime 50'],
  ['a new vertex', 'start dock', 'start dock\nvertex reef'],
  ['the start', 'start dock', 'start pier'],
  ['a clause', 'solve cover', 'solve cover return'],
  ['a deadline', 'solve cover', 'solve cover by 9'],
  ['the algorithm', 'solve cover', 'solve cover using held-karp'],
  ['a half-typed edge', 'start dock', 'start dock\nreef --'],
])('a change of %s outdates a result, and undoing it brings the result back', async (_, old, text) => {
  const file = (await solved()).replace(old, text);
  expect(file.results.get(0)).toMatchObject({ isOutdated: true, result: { value: 10 } });
  expectCurrent(file.set(HARBOUR), 0, 10);
});

test('schedules that change places between edges make another graph', async () => {
  const file = await solved('a -- b at 1\nb -- c at 2\nsolve cover from a');
  expect(file.set('a -- b at 2\nb -- c at 1\nsolve cover from a').results.get(0)?.isOutdated).toBe(true);
});

test('results follow their queries, outdated ones too, and a new query has none', async () => {
  const file = (await solved()).replace('solve cover\n', '');
  file.set(`${file.model.text}solve cover\n`);
  expectCurrent(file, 0, 7);
  expectCurrent(file, 1, 10);
  file.replace('0110', '0100').replace('start dock', 'start dock\nsolve shortest to buoy');
  expect([0, 1, 2].map((index) => file.results.get(index)?.result?.value)).toEqual([undefined, 7, 10]);
});

test('undo finds a result again behind a newer one, but history is bounded', async () => {
  const file = await (await solved()).replace('0110', '1111').solveAll();
  expectCurrent(file.set(HARBOUR), 0, 10);
  for (let latency = 3; latency < 50; latency++) await file.set(HARBOUR.replace('ncy 2', `ncy ${latency}`)).solveAll();
  expect(file.set(HARBOUR).results.get(0)?.isOutdated).toBe(true);
});

describe('expect', () => {
  const failures = ({ model, results }: EditedFile) => failedExpectations(model, results).map(({ message }) => message);

  test('fails against a current result only', async () => {
    const file = (await solved()).replace('solve cover', 'solve cover expect 9');
    expect(failures(file)).toEqual(['Expected 9, but the optimum is 10.']);
    expect(failures(file.replace('0110', '0111'))).toEqual([]);
  });

  test.each([
    ['live', '9', false],
    ['partial', '9', false],
    ['full', '9', true],
    ['live', '7', true],
    ['live', '11', true],
    ['live', 'none', true],
  ] as const)('with 8 to 10 known from a %s run, expect %s fails: %s', async (origin, expected, fails) => {
    const file = await solved(HARBOUR.replace('solve cover', `solve cover expect ${expected}`));
    const result = { ...file.results.get(0)!.result!, status: 'feasible' as const, lowerBound: 8 };
    file.results.record(file.results.problem(0)!, { result, origin, isFinal: false });
    expect(failures(file)).toHaveLength(Number(fails));
  });
});
