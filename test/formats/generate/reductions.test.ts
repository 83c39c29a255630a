import { expect, test } from 'vitest';
import { printConstruction } from '../../../server/src/formats/generate/reductions/construction';
import { withLongArm } from '../../../server/src/formats/generate/reductions/flashing';
import { onComb, partitionOf } from '../../../server/src/formats/generate/reductions/partition';
import { Random } from '../../../server/src/graph/random';
import { solve } from '../../../server/src/solvers/solve';
import { cleanModel, textOf } from './support';

const times = <Item>(length: number, item: (index: number) => Item) =>
  Array.from({ length }, (_, index) => item(index));

function hasCover(sets: number[][], k: number, left = [...new Set(sets.flat())]): boolean {
  if (left.length === 0 || k === 0) return left.length === 0;
  return sets.some((set) =>
    hasCover(
      sets,
      k - 1,
      left.filter((element) => !set.includes(element)),
    ),
  );
}

function splits(numbers: number[], room?: number[]): boolean {
  const groups = numbers.length / 3;
  room ??= times(groups, () => numbers.reduce((a, b) => a + b) / groups);
  const [first, ...rest] = numbers;
  return (
    numbers.length === 0 || room.some((free, group) => free >= first && splits(rest, room.with(group, free - first)))
  );
}

function hasHamiltonianPath(count: number, edges: number[][], path = [0]): boolean {
  const onward = edges.flatMap(([a, b]) => (a === path[0] ? [b] : b === path[0] ? [a] : []));
  return (
    path.length === count ||
    onward.some((next) => !path.includes(next) && hasHamiltonianPath(count, edges, [next, ...path]))
  );
}

async function decide(text: string) {
  const { graph, queries } = cleanModel(text);
  const { status } = await solve(graph, queries[0].query!, { timeLimitMs: 60_000 });
  expect(['optimal', 'infeasible'], text.slice(0, text.indexOf('\n'))).toContain(status);
  return status === 'optimal';
}

/** Draws until there are `each` instances with either answer. */
async function agrees(each: number, draw: (random: Random) => { answer: boolean; write: () => string }) {
  const [random, seen] = [new Random(1), [0, 0]];
  for (let tries = 0; tries < 100 * each; tries++) {
    const { answer, write } = draw(random);
    if (seen[+answer] === each) continue;
    seen[+answer]++;
    const text = write();
    expect(await decide(text), text.slice(0, text.indexOf('\n'))).toBe(answer);
  }
  expect(seen).toEqual([each, each]);
}

test.each(['theorem-1', 'theorem-2'])('%s decides set cover', (kind) =>
  agrees(25, (random) => {
    const sets = times(1 + random.below(4), () => times(1 + random.below(3), () => 1 + random.below(5)));
    const k = 1 + random.below(3);
    return { answer: hasCover(sets, k), write: () => textOf(kind, { sets: sets.join('/'), k }) };
  }),
);

function drawMultiset(random: Random, groups: number, most: number) {
  const numbers = times(3 * groups, () => 1 + random.below(most));
  while (numbers.reduce((a, b) => a + b) % groups !== 0) numbers[0]++;
  return random.shuffle(numbers);
}

test.each([
  ['theorem-3', 2, 25],
  ['theorem-3', 3, 8],
  ['theorem-4', 2, 10],
  ['theorem-4', 3, 3],
])('%s decides partition into %i groups', (kind, groups, each) =>
  agrees(each, (random) => {
    const [numbers, delta] = [drawMultiset(random, groups, 6), 2 + random.below(3)];
    return { answer: splits(numbers), write: () => textOf(kind, { numbers: numbers.join(), delta }) };
  }),
);

test('theorem-6 decides Hamiltonian path', () =>
  agrees(25, (random) => {
    const count = 4 + 2 * random.below(2);
    const pairs = times(count, (b) => times(b, (a) => [a, b])).flat();
    const edges = pairs.filter(([a, b]) => random.chance(0.45) || (a === 1 && b === count - 1));
    const write = () => textOf('theorem-6', { edges: edges.map((edge) => edge.join('-')).join(' ') });
    return { answer: hasHamiltonianPath(count, edges), write };
  }));

test('a drawn source problem is the one that the file states, and has either answer', async () => {
  const numbersIn = (text: string) => text.match(/\d+/g)!.map(Number);
  await agrees(3, (random) => {
    const text = textOf('theorem-1', { seed: random.below(1000) });
    const sets = [...text.matchAll(/= \{(.*?)\}/g)].map(([, set]) => numbersIn(set));
    return { answer: hasCover(sets, 2), write: () => text };
  });
  await agrees(3, (random) => {
    const text = textOf('theorem-3', { seed: random.below(1000) });
    const numbers = numbersIn(text.split('\n')[2]);
    expect(numbers.every((number) => number > 4 && number < 8)).toBe(true);
    return { answer: splits(numbers), write: () => text };
  });
  await agrees(3, (random) => {
    const text = textOf('theorem-6', { seed: random.below(1000) });
    return { answer: hasHamiltonianPath(6, text.match(/^v\d -- v\d$/gm)!.map(numbersIn)), write: () => text };
  });
});

test('Theorem 4 needs long checkpoint arms: with teeth, an agent can sit out the checks', async () => {
  const numbers = [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 5];
  expect(splits(numbers)).toBe(false);
  const withTeeth = onComb(partitionOf(numbers), { unit: 54, checkpoint: 1 });
  const { graph, queries } = cleanModel(printConstruction({ comments: [], ...withLongArm(withTeeth, 2) }));
  const query = queries[0].query!;
  expect((await solve(graph, query, { timeLimitMs: 60_000 })).value).toBe(query.by);
  expect(await decide(textOf('theorem-4', { numbers: numbers.join() }))).toBe(false);
});

test('with two groups, the small scale of the Figure 4 sample decides partition too', () =>
  agrees(15, (random) => {
    const numbers = drawMultiset(random, 2, 5);
    const tree = onComb(partitionOf(numbers), { unit: 2, checkpoint: 1 });
    const write = () => printConstruction({ comments: [numbers.join()], ...withLongArm(tree, 2) });
    return { answer: splits(numbers), write };
  }));
