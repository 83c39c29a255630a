import { expect, test } from 'vitest';
import { analyse } from '../../../server/src/language/analyse';
import { check } from '../../../server/src/language/check';
import { answerOf, defaultChoice, findChoice, isInDoubt } from '../../../server/src/service/view/choices';
import { viewState } from '../../../server/src/service/view/state';
import { solve } from '../../../server/src/solvers/solve';

function stateOf(text: string, stamp?: string) {
  const model = analyse(text);
  return viewState(model, check(model), [answerOf(model, defaultChoice(model))], { uri: '', chosen: [], stamp });
}

test('the graph is sent again only when it has changed, and the state survives JSON', () => {
  const state = stateOf('a -- b at 3..\nsolve cover from a');
  expect(JSON.parse(JSON.stringify(state))).toEqual(state);
  expect(stateOf('# note\na -- b at 3..\nsolve cover from b', state.stamp).world).toBeNull();
  expect(stateOf('a -- b at 4..\nsolve cover from a', state.stamp).world).not.toBeNull();
});

test('faulty edges, vertices out of reach and a broken line are all told', () => {
  const [{ notes, remark }] = stateOf('a -- b\nb -- c never\nsolve cover from a').answers;
  expect(notes).toMatchObject({ unreachable: [2], faults: [{ edge: 1, severity: 'warning' }] });
  expect(remark).toBe('1 vertex is out of reach.');
  expect(stateOf('a -- b\nb --').broken).toMatch(/^Line 2: /);
});

test('a heading gives the date of an end on another day, and an assumed start is named', async () => {
  const answer = async (text: string) => {
    const model = analyse(text);
    const result = await solve(model.graph, model.queries[0].query!);
    return answerOf(model, { kind: 'query', index: 0 }, { result });
  };
  const late = await answer('clock "2024-05-01T09:00" step 3600\na -- b at 30');
  expect(late.verdict).toBe('done at 2024-05-02 16:00 (step 31) · optimal');
  expect((await answer('a -> b\nc -> b')).remark).toBe(
    'No journey from a reaches c. With no start line, it sets out from a.',
  );
});

test('a search that has not had its time is no verdict, and a quick answer is offered Solve', async () => {
  const model = analyse('a -- b\nsolve cover from a');
  const found = { ...(await solve(model.graph, model.queries[0].query!)), status: 'feasible', lowerBound: 0 } as const;
  const none = { ...found, status: 'unknown', value: null, journeys: [] } as const;
  const shown = (standing) => {
    const { verdict, canKeepGoing } = answerOf(model, { kind: 'query', index: 0 }, standing);
    return [verdict, canKeepGoing];
  };
  expect(shown({ result: none, origin: 'live' })).toEqual([null, false]);
  expect(shown({ result: none, origin: 'partial', isRunning: true })[0]).toBeNull();
  expect(shown({ result: none, origin: 'full' })).toEqual(['no journey found', true]);
  expect(shown({ result: found, origin: 'live' })).toEqual(['1 step · not proved optimal', false]);
});

test('a choice follows its line through edits', () => {
  const choice = defaultChoice(analyse('a -- b\nsolve cover from b'));
  expect(findChoice(analyse('a -- b\nsolve cover from a\nsolve cover from b'), choice)?.index).toBe(1);
  expect(findChoice(analyse('a -- b\nsolve cover from b return'), choice)?.index).toBe(0);
  expect(isInDoubt(analyse('a -- b\nsolve cover from\nsolve cover from a'), choice)).toBe(true);
  expect(isInDoubt(analyse('a -- b\nsolve cover from b\nsolve'), choice)).toBe(false);
});

test('an outdated result is never drawn on the new graph', async () => {
  const model = analyse('a -- b\nsolve cover from a');
  const result = await solve(model.graph, model.queries[0].query!);
  expect(answerOf(model, defaultChoice(model), { result }).verdict).toBe('1 step · optimal');
  expect(answerOf(model, defaultChoice(model), { result, isOutdated: true })).toMatchObject({
    journeys: [],
    verdict: null,
  });
});
