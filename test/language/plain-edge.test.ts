import { expect, test } from 'vitest';
import { Random } from '../../server/src/graph/random';
import type { Finding } from '../../server/src/language/diagnostic';
import { StatementReader } from '../../server/src/language/parse';
import { plainEdgeAt } from '../../server/src/language/plain-edge';
import { CORPUS, mutate } from '../support/mutants';

const PLAIN = [
  'a -- b',
  '007 -> _ latency 0',
  'start -- at at 0',
  '"a # b" -> "" pattern 0120 latency 12',
  '1e -- 5 at 1, 9..3,4,\n  5,\r\n  999999999999999 every 7 latency 2',
];
const NEARLY_PLAIN = `a -- b\nat 5\na -- bé\n1e+5 -- a\na -- b at 1.5\na -- b at 5..\na -- b at 1,\n  2 -- 3
a -- b at 9007199254740993\na -- b at 1 every 2 until 9\n"a\\"" -- b\na -- b -- c\na -- b pattern 01x # note\r`;

function readAll(text: string, method: 'next' | 'nextByGrammar') {
  const errors: Finding[] = [];
  const reader = new StatementReader(text, 0, (error) => errors.push(error));
  const statements = [];
  for (let statement = reader[method](); statement; statement = reader[method]()) statements.push(statement);
  return { statements, errors: errors.map(({ span }) => span) };
}

test.each(PLAIN)('%j takes the short cut', (text) => {
  expect([plainEdgeAt(text, 0)]).toEqual(readAll(text, 'nextByGrammar').statements);
});

test('the short cut never reads a file differently from the grammar', () => {
  const random = new Random(1);
  const edges = `${PLAIN.join('\n')}\n${NEARLY_PLAIN}`;
  const cuts = [...edges].map((_, at) => edges.slice(0, at) + edges.slice(at + 1));
  const mutants = Array.from({ length: 2000 }, (_, i) =>
    mutate(i % 2 ? edges : CORPUS[random.below(CORPUS.length)], random),
  );
  for (const text of [edges, ...CORPUS, ...cuts, ...mutants])
    expect(readAll(text, 'next'), text).toEqual(readAll(text, 'nextByGrammar'));
});
