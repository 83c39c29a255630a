import { afterEach, expect, test, vi } from 'vitest';
import { Importer } from '../../../client/import/importer';
import type { StartWorker, ToPage } from '../../../client/import/messages';
import { importAgain } from '../../../client/import/worker/again';
import { servePreviews } from '../../../client/import/worker/serve';

const BEFORE = 'line red stops a,\n  start in 5,\n  at 0\na -- b at 1\n\nsolve cover from *\n';
const AFTER = 'a -> b at 1\n\nsolve cover from * on *\n';
const again = (mine: string, after = AFTER) => importAgain(mine, BEFORE, after, '# head\n');

afterEach(() => void vi.useRealTimers());

test('an untouched file becomes the new import, however its lines end', () => {
  expect(again(BEFORE)).toEqual({ text: `# head\n${AFTER}`, edits: null });
  expect(again(BEFORE.replaceAll('\n', '\r\n'))).toEqual(again(BEFORE));
});

test("the user's queries, journeys and comments are kept whole, from anywhere in the file", () => {
  const own = '# mine\nSOLVE cover visit a, # "first",\n  # and\n  b\njourney a -> b at 1';
  expect(again(`${own}\n${BEFORE}`)).toEqual({ text: `# head\n${AFTER}${own}\n`, edits: null });
});

test('a query that the user has changed does not come back, unless the import now writes another', () => {
  const mine = BEFORE.replace('from *', 'from * expect 3');
  expect(again(mine, 'x -- y\n\nsolve cover from *\n').text).toBe('# head\nx -- y\n\nsolve cover from * expect 3\n');
  expect(again(mine).text).toBe(`# head\n${AFTER}solve cover from * expect 3\n`);
});

test.each(['change 5 at a', 'solve -- start', 'snapshot s {\n  start a\n}'])(
  '%j is an edit, which can be kept',
  (added) => {
    const { text, edits } = again(`${BEFORE}${added}\n`);
    expect(text).toBe(`# head\n${AFTER}`);
    expect(edits).toEqual({ count: 1, first: added, textWithThem: `${text}${added}\n` });
  },
);

test.each([
  ['a -- b at 1\n', ''],
  ['in 5', 'in 6'],
  ['at 1\n', 'at 1 # checked\n'],
])('changing %j to %j is an edit that cannot be merged', (from, to) => {
  expect(again(BEFORE.replace(from, to)).edits?.textWithThem).toBeNull();
});

/** The worker runs in this thread, and its first `hanging` starts never answer. */
function importerOf(text: string, hanging = 0) {
  const shown: ToPage[] = [];
  const counts = { started: 0, stopped: 0 };
  const start: StartWorker = (receive) => ({
    post: counts.started++ < hanging ? () => undefined : servePreviews(receive),
    stop: () => void counts.stopped++,
  });
  const importer = new Importer(
    start,
    async () => Buffer.from(text),
    (message) => shown.push(message),
  );
  const excerpts = () =>
    shown.flatMap((message) => (message.type === 'previewed' ? message.preview.result!.excerpt : []));
  return { importer, counts, excerpts };
}

test('only the latest preview is shown and written, and an earlier file is told from edits by its recorded reading', async () => {
  const { importer, excerpts } = importerOf('from,to,time\na,b,1\n');
  importer.preview(['--undirected']);
  await vi.waitFor(() => expect(excerpts()).toHaveLength(1));
  const { text } = await importer.print(['t.csv'], null);
  importer.preview(['--latency', '7']);
  importer.preview(['--directed']);
  await vi.waitFor(() =>
    expect(excerpts()).toEqual([expect.stringContaining('a -- b'), expect.stringContaining('a -> b')]),
  );
  expect(await importer.print(['t.csv'], `${text}solve cover\n`)).toMatchObject({
    text: expect.stringMatching(/^# tvg import t.csv .*--directed[^]*a -> b at 0\n\nsolve cover\n$/),
    edits: null,
  });
});

test('a long preview is given up for a newer one', async () => {
  vi.useFakeTimers();
  const { importer, counts, excerpts } = importerOf('from,to,time\na,b,1\n', 1);
  importer.preview([]);
  await vi.advanceTimersByTimeAsync(10);
  importer.preview(['--directed']);
  await vi.advanceTimersByTimeAsync(1000);
  expect(counts).toEqual({ started: 2, stopped: 1 });
  expect(excerpts()).toEqual([expect.stringContaining('a -> b')]);
});

test('what an import writes below a query stays where it is', () => {
  const text = 'a -- b\nsolve cover from a\n\ntask b for 2\n';
  expect(importAgain(text, text, text, '')).toEqual({ text, edits: null });
});
