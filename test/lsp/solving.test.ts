import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { HARBOUR } from '../service/edited-file';
import { startServer, type TestServer } from '../support/lsp';
import { ENDLESS, lensTitles, untilLenses } from './files';

const STREAMING = /Stop \| (\d+) steps · at most [\d.]+ % above optimal/;

let server: TestServer;
afterEach(async () => {
  await server.request('tvg/clearAnswers', {});
  expect(server.errors()).toEqual([]);
});

describe('on request', () => {
  beforeAll(async () => void (server = await startServer({ settings: { solver: { timeLimit: 600 } } })));
  afterAll(() => server.stop());

  test('an untitled file is solved, and its result is never shown as current after an edit', async () => {
    const uri = server.open(HARBOUR, 'untitled:Untitled-1');
    const reply = await server.request('tvg/solve', { uri, queryIndex: 0 });
    expect(reply).toEqual({ outcome: 'finished', queryIndex: 0, hasJourney: true });
    server.replace(uri, 'start', '# a comment\nstart');
    expect(await lensTitles(server, uri)).toContain('| 10 steps · optimal | Show');
    server.replace(uri, '0110', '0100');
    expect(await lensTitles(server, uri)).toContain('| Solve | outdated: 10 steps');
    server.replace(uri, '0100', '0110');
    expect(await lensTitles(server, uri)).toContain('| 10 steps · optimal | Show');
  });

  test('a client that does not fetch the lenses of a new file, or of a new result, is reminded', async () => {
    const other = await startServer();
    const told = () => other.received.filter(({ method }) => method === 'workspace/codeLens/refresh').length;
    const uri = other.open(HARBOUR);
    await other.next('workspace/codeLens/refresh');
    await lensTitles(other, uri);
    await other.request('tvg/solve', { uri, queryIndex: 0 });
    const before = told();
    // The result itself accounts for at most one.
    await expect.poll(told, { timeout: 20_000 }).toBeGreaterThan(before + 1);
    await other.stop();
  });

  test('a line picks its query, and Solve all puts a failed expectation in Problems', async () => {
    const uri = server.open(HARBOUR.replace('solve cover', 'solve cover expect 9'));
    expect(await server.request('tvg/solve', { uri, line: 7 })).toMatchObject({ queryIndex: 1 });
    expect(await server.diagnostics(uri)).toEqual([]);
    expect(await server.request('tvg/solveAll', { uri })).toMatchObject([{ queryIndex: 0 }, { queryIndex: 1 }]);
    expect(await server.diagnostics(uri, (found) => found.length > 0)).toMatchObject([{ code: 'expectation-failed' }]);
    server.replace(uri, 'expect 9', 'expect 10');
    expect(await server.diagnostics(uri)).toEqual([]);
  });

  test('a run streams, leaves hovers live, outlasts moved lines, and Stop and Keep going keep its best', async () => {
    const uri = server.open(ENDLESS);
    const reply = server.request('tvg/solve', { uri });
    const streamed = Number((await untilLenses(server, uri, STREAMING))[1]);
    server.edit(uri, 0, 0, 'vertex v150 at (0, 0)\nsolve shortest from v0 to v9\n');
    expect((await server.ask('hover', uri, 8)).contents.value).toContain('visited at step');
    await server.request('tvg/stop', { uri, queryIndex: 1 });
    expect(await reply).toEqual({ outcome: 'stopped', queryIndex: 1, hasJourney: true });
    const kept = Number((await untilLenses(server, uri, /(\d+) steps · at most .* Show \| Keep going/))[1]);
    expect(kept).toBeLessThanOrEqual(streamed);

    const more = server.request('tvg/keepGoing', { uri, queryIndex: 1 });
    expect(Number((await untilLenses(server, uri, STREAMING))[1])).toBeLessThanOrEqual(kept);
    await server.request('tvg/stop', { uri });
    expect(await more).toMatchObject({ outcome: 'stopped', hasJourney: true });
  });

  test('an edit to the graph ends a run, and so does closing the file', async () => {
    const uri = server.open(ENDLESS);
    const first = server.request('tvg/solve', { uri });
    await untilLenses(server, uri, STREAMING);
    server.edit(uri, 0, 0, 'v0 -- extra\n');
    expect(await first).toEqual({ outcome: 'superseded' });
    expect(await lensTitles(server, uri)).toContain('Solve | outdated');
    const second = server.request('tvg/solve', { uri });
    await untilLenses(server, uri, /Stop/);
    server.close(uri);
    expect(await second).toEqual({ outcome: 'superseded' });
    expect(server.received.findLast(({ method }) => method === 'tvg/running')?.params).toEqual({ uris: [] });
  });

  test('Stop ends the queue of Solve all too', async () => {
    const uri = server.open(`${ENDLESS}solve cover from v1\nsolve cover from v0\n`);
    const replies = server.request('tvg/solveAll', { uri });
    await untilLenses(server, uri, /Stop all .* Stop \| Queued/);
    await server.request('tvg/stop', { uri });
    expect(await replies).toMatchObject([{ outcome: 'stopped' }, { hasJourney: false }, { outcome: 'stopped' }]);
    expect(await lensTitles(server, uri)).not.toContain('Stop');
  });

  test('Compare reports every algorithm that fits, and the hover keeps the table', async () => {
    const uri = server.open('solve cover from a\na -- b -- c pattern 01\n');
    expect(await server.request('tvg/compare', { uri })).toMatchObject({ outcome: 'finished' });
    const { text } = server.received.findLast(({ method }) => method === 'tvg/comparison')!.params;
    expect(text).toMatch(/^Algorithm +Value +Ratio +Time +Status$/m);
    expect(text).toMatch(/^held-karp +4 +1\.00 +<?\d+ ms +optimal$/m);
    expect(text).toMatch(/^search +4 +1\.00/m);
    expect((await server.ask('hover', uri, 7)).contents.value).toMatch(/\| held-karp\S* \| 4\S* \| 1\.00/);
  });

  test.each([
    ['tvg/solve', 'a -- b\nb --\nsolve cover from a', /^Fix the error on line 2 first/],
    ['tvg/solve', 'a -- b\nstart a\nsolve cover visit z', /^Fix the error on line 3 first/],
    ['tvg/solve', 'a -- b\nstart a\nsolve cover\nsolve cover by', /^Fix the error on line 4 first/],
    ['tvg/solve', 'a -- b\nstart a\nsolve cover using magic', /no algorithm called magic/],
    ['tvg/solve', '', /nothing to solve/],
    ['tvg/compare', 'a -- b\nsolve fastest from a to b', /for cover queries/],
  ])('%s on %j is refused with the cause', async (method, text, message) => {
    const reply = await server.request(method, { uri: server.open(text), line: 9 });
    expect(reply).toEqual({ outcome: 'refused', message: expect.stringMatching(message) });
  });

  test('requests that make no sense get an answer, not an exception', async () => {
    const uri = server.open(HARBOUR);
    for (const params of [{}, { uri: 7 }, { uri, queryIndex: 99 }, { uri, queryIndex: -1 }]) {
      expect(await server.request('tvg/solve', params)).toMatchObject({ outcome: 'refused' });
      expect(await server.request('tvg/stop', params)).toBeNull();
    }
    const closed = { textDocument: { uri: 'file:///closed.tvg' }, position: { line: 0, character: 0 } };
    expect(await server.request('textDocument/hover', closed)).toBeNull();
    expect(await server.request('textDocument/codeLens', closed)).toEqual([]);
    expect(await server.ask('hover', uri, undefined, { position: { line: 1e9, character: 1e9 } })).toBeNull();
  });
});

describe('live', () => {
  const configure = (liveSolving: object) =>
    server.notify('workspace/didChangeConfiguration', { settings: { tvg: { liveSolving } } });
  beforeAll(async () => void (server = await startServer()));
  afterAll(() => server.stop());

  test('turned on, it fills in lenses and checks expectations after each edit', async () => {
    const uri = server.open(HARBOUR.replace('solve cover', 'solve cover expect 10'));
    expect(await lensTitles(server, uri)).toMatch(/Solve \| Compare \| Solve$/);
    await configure({ enabled: true, timeLimit: 10_000 });
    await untilLenses(server, uri, /10 steps · optimal .* done at step 7 · optimal/);
    server.replace(uri, '0110', '1111');
    const [failure] = await server.diagnostics(uri, (found) => found.length > 0);
    expect(failure).toMatchObject({ code: 'expectation-failed', message: 'Expected 10, but the optimum is 7.' });
  });

  test('the reason why there is no journey follows a renaming', async () => {
    await configure({ enabled: true, timeLimit: 10_000 });
    const uri = server.open('a -- b at 5\nb -- old at 1\nsolve cover from a\n');
    const remark = async () => (await server.request('tvg/view/state', { uri, chosen: [] })).answers[0].remark;
    await expect.poll(remark, { timeout: 60_000 }).toBe('No journey from a reaches old.');
    server.replace(uri, 'old', 'new');
    await expect.poll(remark, { timeout: 60_000 }).toBe('No journey from a reaches new.');
  });

  test('running out of its budget fails no expectation, and leaves Solve', async () => {
    await configure({ enabled: true, timeLimit: 300 });
    const uri = server.open(ENDLESS);
    const hover = async () => (await server.ask('hover', uri, ENDLESS.indexOf('cover'))).contents.value;
    await expect.poll(hover, { timeout: 60_000 }).toContain('a quick answer');
    const bound = /Lower bound:\*\* step (\d+)/.exec(await hover())![1];
    server.replace(uri, 'solve cover', `solve cover expect ${bound}`);
    expect(await lensTitles(server, uri)).toMatch(/Solve \| Compare$/);
    expect(await server.diagnostics(uri)).toEqual([]);
  });
});

describe('in another editor', () => {
  beforeAll(async () => void (server = await startServer({ registersCommands: false })));
  afterAll(() => server.stop());

  test('every lens has a command that the server advertises and runs', async () => {
    const uri = server.open(`${HARBOUR}journey dock -> pier`);
    const commands = async () => (await server.ask('codeLens', uri)).map((lens: { command: object }) => lens.command);
    const run = async (title: string) => {
      const command = (await commands()).find((found: { title: string }) => found.title === title);
      expect(server.initialized.capabilities.executeCommandProvider?.commands).toContain(command.command);
      await server.request('workspace/executeCommand', command);
      return server.received.findLast(({ method }) => method === 'window/showMessage')?.params.message;
    };
    expect(await run('Solve')).toBe('solve cover: 10 steps · optimal');
    expect(await run('Show')).toMatch(/optimal\n {2}dock → \w+: leaves at \d, arrives at \d\n/);
    expect(await run('Compare')).toMatch(/^held-karp +10 /m);
    expect(await run('Solve all')).toMatch(/10 steps.*\n.*done at step 7/);
    expect(JSON.stringify(await commands())).not.toMatch(/\$\(|Play/);
  });
});
