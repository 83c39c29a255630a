import { mkdirSync, readdirSync } from 'node:fs';
import { afterEach, expect, test } from 'vitest';
import { HARBOUR } from '../service/edited-file';
import { tvg } from '../support/cli';
import { startServer, type TestServer } from '../support/lsp';
import { ENDLESS, lensTitles, untilLenses } from './files';

const RUNNING = /Stop \| ([\d,]+) steps/;
const STOPPED = /([\d,]+ steps · [^|]+) \| Show \| Keep going/;

const servers: TestServer[] = [];
async function start(liveSolving = { enabled: false }) {
  const settings = { solver: { timeLimit: 600, threads: 1 }, liveSolving };
  servers.push(await startServer({ settings, answers: process.env.TVG_ANSWERS_DIR }));
  return servers.at(-1)!;
}
afterEach(async () => {
  expect(servers.flatMap((server) => server.errors())).toEqual([]);
  await Promise.all(servers.splice(0).map((server) => server.stop()));
});

test('a run goes on while a clause and a query are typed, and its answer follows Save As and an edit', async () => {
  const server = await start({ enabled: true });
  const uri = server.open(ENDLESS, 'untitled:Untitled-1');
  const reply = server.request('tvg/solve', { uri });
  await untilLenses(server, uri, RUNNING);
  let offset = ENDLESS.length - 1;
  for (const keys of [' e', 'xpect ', '400', '\ns', 'olve', ' foremost from v0 to v1']) {
    server.edit(uri, offset, offset, keys);
    offset += keys.length;
    await server.diagnostics(uri);
    expect(await lensTitles(server, uri)).toMatch(RUNNING);
  }
  const saved = server.open(ENDLESS.replaceAll(/\bv7\b/g, 'seven'));
  await server.request('tvg/stop', { uri });
  expect(await reply).toMatchObject({ outcome: 'stopped', queryIndex: 0 });
  const [, found] = await untilLenses(server, uri, STOPPED);
  server.close(uri);
  expect(await lensTitles(server, saved)).toContain(found);

  server.edit(saved, 0, 0, 'v0 -- v100 at 1000000\n');
  const [, value] = await untilLenses(server, saved, /([\d,]+) steps · [^|]+ \| Show/);
  expect(parseInt(value.replace(',', ''))).toBeLessThanOrEqual(parseInt(found.replace(',', '')));
});

test('a run that is killed has left its best so far', async () => {
  mkdirSync(process.env.TVG_ANSWERS_DIR!);
  const first = await start();
  void first.request('tvg/solve', { uri: first.open(ENDLESS) }).catch(() => undefined);
  const kept = () => readdirSync(process.env.TVG_ANSWERS_DIR!, { recursive: true, encoding: 'utf8' });
  const second = await start();
  await expect.poll(() => kept().some((name) => name.endsWith('.answer')), { timeout: 60_000 }).toBe(true);
  first.process.kill('SIGKILL');
  await untilLenses(second, second.open(ENDLESS), /\| Keep going/);
});

test('the editor shows what the command has kept, until the answers are cleared', async () => {
  tvg(['solve', '-'], HARBOUR);
  const server = await start();
  const uri = server.open(HARBOUR);
  await untilLenses(server, uri, /10 steps · optimal .* done at step 7 · optimal/);
  expect((await server.ask('hover', uri, HARBOUR.indexOf('cover'))).contents.value).toContain('kept from an earlier');
  await server.request('tvg/clearAnswers', {});
  expect(await lensTitles(server, uri)).not.toContain('optimal');
  expect(tvg(['answers']).stdout).toMatch(/: empty\n$/);
});

test('Compare hands its best to the query, and its report is marked while it is outdated', async () => {
  const server = await start();
  const uri = server.open('solve cover from a\na -- b -- c pattern 01\njourney a -> b at 5 -> c');
  await server.request('tvg/compare', { uri });
  expect(server.received.findLast(({ method }) => method === 'tvg/comparison')!.params.text).toMatch(
    /^best before +8 +2\.00/m,
  );
  expect(await lensTitles(server, uri)).toContain('4 steps · optimal');
  for (const [old, text, start] of [
    ['01', '001', /^OUTDATED/],
    ['001', '01', /^solve cover/],
  ] as const) {
    const report = server.next('tvg/comparison');
    server.replace(uri, old, text);
    expect((await report).text).toMatch(start);
  }
});
