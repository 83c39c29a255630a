import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Random } from '../../server/src/graph/random';
import { withCursor } from '../support/cursor';
import { startServer, type TestServer } from '../support/lsp';
import { AWKWARD, CORPUS, mutate } from '../support/mutants';

let server: TestServer;
beforeAll(async () => void (server = await startServer()));
afterEach(() => expect(server.errors()).toEqual([]));
afterAll(() => server.stop());

/** Opens the fixture in CRLF. */
function open(fixture: string, on = server) {
  const { text, offset } = withCursor(fixture.replaceAll('\n', '\r\n'));
  const uri = on.open(text);
  const at = on.positionAt(uri, offset);
  const apply = (edits: TextEdit[]) => TextDocument.applyEdits(on.document(uri), edits).replaceAll('\r\n', '\n');
  return {
    uri,
    apply,
    ask: (name: string, more: object = {}) => on.ask(name, uri, offset, { range: { start: at, end: at }, ...more }),
    applyAll: ({ documentChanges }: WorkspaceEdit) => apply((documentChanges![0] as { edits: TextEdit[] }).edits),
    whole: { start: { line: 0, character: 0 }, end: on.positionAt(uri, text.length) },
  };
}

test('completion replaces the word at the cursor, and a space opens it only where something must follow', async () => {
  const file = open('"🚢" -- "b c"\nstart "🚢", b$0\n');
  const { items } = await file.ask('completion');
  expect(file.apply([items[1].textEdit])).toBe('"🚢" -- "b c"\nstart "🚢", "b c"\n');
  const bySpace = { context: { triggerKind: 2, triggerCharacter: ' ' } };
  const kinds = (await open('solve $0').ask('completion', bySpace)).items.map(({ label }) => label);
  expect(kinds.sort()).toEqual(['cover', 'fastest', 'foremost', 'latest', 'shortest']);
  expect(await open('solve cover $0').ask('completion', bySpace)).toBeNull();
});

test('in a large file, completion reads the text as it is now', async () => {
  const edges = Array.from({ length: 5000 }, (_, at) => `v${at} -- v${at + 1}\n`).join('');
  const uri = server.open(edges);
  await server.diagnostics(uri);
  server.edit(uri, 0, 0, 'start v4999\n');
  expect((await server.ask('completion', uri, 11)).items).toMatchObject([{ label: 'v4999' }]);
  server.close(uri);
});

test('quick fixes come from anywhere on the line, and source actions when they are asked for', async () => {
  const file = open('class B delta 2\n$0"🚢" -- b pattern 100\n');
  const fixes = await file.ask('codeAction', { context: { diagnostics: [] } });
  expect(fixes).toMatchObject([
    { isPreferred: true, diagnostics: [{ code: 'bound-exceeded' }] },
    {},
    { kind: 'quickfix' },
  ]);
  expect(file.applyAll(fixes[1].edit)).toBe('class B delta 2\n"🚢" -- b pattern 101\n');

  const solved = open('a -- b at 2\nsolve cover from a$0\n');
  await server.request('tvg/solve', { uri: solved.uri, queryIndex: 0 });
  const [record, ...others] = await solved.ask('codeAction', {
    context: { diagnostics: [], only: ['source.tvg.recordExpect'] },
  });
  expect([solved.applyAll(record.edit), others]).toEqual(['a -- b at 2\nsolve cover from a expect 3\n', []]);
});

test('navigation counts UTF-16 columns, and a clash is an error that says why', async () => {
  const file = open('"🚢" -- b\nstart b$0\n');
  const range = { start: { line: 0, character: 8 }, end: { line: 0, character: 9 } };
  expect(await file.ask('definition')).toEqual({ uri: file.uri, range });
  expect(await file.ask('references', { context: { includeDeclaration: false } })).toHaveLength(1);
  expect(await file.ask('prepareRename')).toMatchObject({ placeholder: 'b' });
  expect(file.applyAll(await file.ask('rename', { newName: 'b c' }))).toBe('"🚢" -- "b c"\nstart "b c"\n');
  await expect(file.ask('rename', { newName: '🚢' })).rejects.toThrow('There is a vertex called "🚢" already.');
  expect((await file.ask('semanticTokens/full')).data).toEqual([0, 0, 4, 0, 1, 0, 8, 1, 0, 1, 1, 6, 1, 0, 0]);
  expect((await file.ask('semanticTokens/range')).data).toEqual([1, 6, 1, 0, 0]);
});

test('formatting takes the file or a range', async () => {
  const file = open('a--"🚢"\nb--c$0\n');
  expect(file.apply(await file.ask('formatting'))).toBe('a -- "🚢"\nb -- c\n');
  expect(file.apply(await file.ask('rangeFormatting'))).toBe('a--"🚢"\nb -- c\n');
});

test('an inlay hint can be written in, and goes with its setting', async () => {
  const file = open('class P$0\na -- b pattern 01\n');
  const [hint] = await file.ask('inlayHint', { range: file.whole });
  expect(file.apply(hint.textEdits)).toBe('class P period 2\na -- b pattern 01\n');
  const refreshed = server.next('workspace/inlayHint/refresh');
  const tvg = { inlayHints: { classBounds: false }, liveSolving: { enabled: false } };
  await server.notify('workspace/didChangeConfiguration', { settings: { tvg } });
  await refreshed;
  expect(await file.ask('inlayHint', { range: file.whole })).toEqual([]);
});

test('a client without capabilities gets plain text, flat symbols and every kind of token', async () => {
  const plain = await startServer({ capabilities: {}, registersCommands: false });
  try {
    expect(JSON.stringify(await open('$0', plain).ask('completion'))).not.toMatch(/\$\{|triggerSuggest/);
    const file = open('a$0 -- b at 1', plain);
    expect(await file.ask('documentSymbol')).toMatchObject([{ name: 'edges' }, { containerName: 'edges' }]);
    expect(Object.keys(await file.ask('rename', { newName: 'c' }))).toEqual(['changes']);
    expect((await file.ask('semanticTokens/full')).data).toHaveLength(25);
  } finally {
    await plain.stop();
  }
});

test('no request fails on a cut or mangled file', async () => {
  const random = new Random(2);
  const requests =
    `completion hover codeLens codeAction definition references documentHighlight documentSymbol foldingRange
    semanticTokens/full semanticTokens/range inlayHint formatting rangeFormatting prepareRename rename`.split(/\s+/);
  const uri = server.open('');
  for (let round = 0; round < 80; round++) {
    const text =
      round % 2 ? mutate(CORPUS[random.below(CORPUS.length)], random) : AWKWARD.slice(0, random.below(AWKWARD.length));
    server.edit(uri, 0, server.document(uri).getText().length, text);
    const offset = random.below(text.length + 1);
    const position = server.positionAt(uri, offset);
    const more = {
      range: { start: position, end: { line: 999, character: 0 } },
      context: { diagnostics: [] },
      newName: 'x y',
    };
    const replies = await Promise.allSettled([
      ...requests.map((name) => server.ask(name, uri, offset, more)),
      server.request('tvg/view/state', { uri, chosen: [] }),
      server.request('tvg/view/subjects', { uri, position }),
    ]);
    const failures = replies.flatMap((reply) => (reply.status === 'rejected' ? reply.reason.message : []));
    expect(
      failures.filter((message) => !/can be renamed/.test(message)),
      text,
    ).toEqual([]);
  }
});

test('completions and symbols have only kinds that the client knows', async () => {
  const valueSet = [1, 7, 12];
  const listing = { completion: { completionItemKind: { valueSet } }, documentSymbol: { symbolKind: { valueSet } } };
  for (const [textDocument, isKnown] of [
    [listing, (kind: number) => valueSet.includes(kind)],
    [{}, (kind: number) => kind <= 18],
  ] as const) {
    const client = await startServer({ capabilities: { textDocument } });
    const file = open('snapshot s { a -- b }\ntimeline s\nsolve cover from a\na -- b $0', client);
    const kinds = [...(await file.ask('completion')).items, ...(await file.ask('documentSymbol'))].map(
      ({ kind }) => kind,
    );
    expect(kinds.length).toBeGreaterThan(8);
    expect(kinds.filter((kind) => !isKnown(kind))).toEqual([]);
    await client.stop();
  }
});
