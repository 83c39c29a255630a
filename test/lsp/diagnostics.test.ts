import { afterAll, beforeAll, expect, test } from 'vitest';
import { startServer, type TestServer } from '../support/lsp';

let server: TestServer;
beforeAll(async () => void (server = await startServer()));
afterAll(() => server.stop());

test('diagnostics follow edits, and go when the file is closed', async () => {
  const uri = server.open('class B delta 2\na -- b pattern 100\n');
  expect(await server.diagnostics(uri)).toMatchObject([{ code: 'bound-exceeded', severity: 1, source: 'tvg' }]);
  server.replace(uri, '100', '10');
  expect(await server.diagnostics(uri)).toEqual([]);
  server.replace(uri, '10', '12');
  expect(await server.diagnostics(uri)).toMatchObject([{ code: 'bad-value' }]);
  server.close(uri);
  expect(await server.diagnostics(uri)).toEqual([]);
});
