import { afterAll, beforeAll, expect, test } from 'vitest';
import { generate } from '../../server/src/formats/generate/catalogue';
import type { InstanceForm } from '../../server/src/protocol/generate';
import { startServer, type TestServer } from '../support/lsp';

let server: TestServer;
beforeAll(async () => void (server = await startServer()));
afterAll(() => server.stop());

const formOf = (options: object) => server.request<InstanceForm>('tvg/instanceForm', { kind: 'path', options });

test('the form has the options that apply, drops the others and reports a bad value', async () => {
  const { fields, options, problem } = await formOf({ period: '7', dynamics: 'B' });
  expect(fields.map(({ name, value }) => `${name} ${value}`).join()).toBe(
    'vertices 12,dynamics B,delta 4,agents 1,seed 1',
  );
  expect({ options, problem }).toEqual({ options: { dynamics: 'B' }, problem: null });
  expect((await formOf({ vertices: 'many' })).problem).toContain('a whole number');
});

test('the server answers other requests while it generates what the command line would', async () => {
  const options = { vertices: '5000' };
  const instance = server.request('tvg/generateInstance', { kind: 'tree', options });
  const first = await Promise.race([instance, server.request('tvg/instanceKinds', {})]);
  expect(first).toContainEqual({ name: 'tree', group: 'Families', summary: 'a random tree' });
  expect(await instance).toEqual({ text: generate('tree', options) });
});

test('options that clash come back as a problem', async () => {
  const reply = await server.request('tvg/generateInstance', { kind: 'tree', options: { leaves: '40' } });
  expect(reply).toEqual({ problem: '“leaves” must be less than “vertices”, which is 12.' });
});
