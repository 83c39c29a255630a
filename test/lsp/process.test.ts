import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readSettings } from '../../server/src/lsp/settings';
import { HARBOUR } from '../service/edited-file';
import { startServer, type ServerOptions } from '../support/lsp';
import { ENDLESS, lensTitles, untilLenses } from './files';

async function solvingServer(options: ServerOptions = {}) {
  const server = await startServer({ settings: { solver: { timeLimit: 600 } }, ...options });
  onTestFinished(() => server.stop());
  const uri = server.open(ENDLESS);
  server.request('tvg/solve', { uri }).catch(() => undefined);
  await untilLenses(server, uri, /Stop \| \d+ steps/);
  return server;
}

test('shutdown and exit end the server while it solves', async () => {
  const server = await solvingServer();
  await server.connection.sendRequest('shutdown');
  await server.connection.sendNotification('exit');
  expect(await server.exited).toEqual([0, null]);
});

test('the end of its input ends the server while it solves', async () => {
  const server = await solvingServer();
  server.process.stdin.end();
  expect(await server.exited).toEqual([expect.any(Number), null]);
});

test('the death of its editor ends the server while it solves', async () => {
  const editor = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
  const server = await solvingServer({ processId: editor.pid });
  editor.kill();
  expect(await server.exited).toEqual([1, null]);
});

test('over IPC it leaves the commands to the extension, and ends with the channel', async () => {
  const child = fork('dist/server.js', ['--node-ipc'], { execArgv: [] });
  onTestFinished(() => void child.kill());
  const params = { processId: null, capabilities: {}, initializationOptions: { registersCommands: true } };
  child.send({ jsonrpc: '2.0', id: 1, method: 'initialize', params });
  const [{ result }] = await once(child, 'message');
  expect(result.capabilities.codeLensProvider).toBeDefined();
  expect(result.capabilities.executeCommandProvider).toBeUndefined();
  child.disconnect();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('a worker that dies is reported, and the next run gets a new one', async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'tvg-'));
  const [serverPath, workerPath] = ['server.js', 'worker.js'].map((name) => path.join(folder, name));
  copyFileSync('dist/server.js', serverPath);
  writeFileSync(workerPath, `require('node:worker_threads').parentPort.on('message', () => process.exit(3));`);
  const server = await startServer({ serverPath });
  onTestFinished(() => server.stop().then(() => rmSync(folder, { recursive: true })));

  const uri = server.open(HARBOUR);
  const message = expect.stringContaining('exit code 3');
  expect(await server.request('tvg/solve', { uri })).toEqual({ outcome: 'failed', message });
  expect(await lensTitles(server, uri)).toContain('Solve | The solver failed');
  expect(server.errors()).toEqual([message]);

  copyFileSync('dist/worker.js', workerPath);
  expect(await server.request('tvg/solve', { uri })).toMatchObject({ outcome: 'finished' });
  expect(await lensTitles(server, uri)).toContain('Solve all | 10 steps · optimal');
});

test('the defaults are those that the extension declares, and stand in for unfit values', () => {
  const { properties } = JSON.parse(readFileSync('package.json', 'utf8')).contributes.configuration;
  const unfit = { solver: { timeLimit: -1, memoryLimit: 'lots', seed: null }, liveSolving: 3 };
  for (const [group, values] of Object.entries(readSettings(unfit))) {
    for (const [name, value] of Object.entries(values)) expect(value).toBe(properties[`tvg.${group}.${name}`].default);
  }
});
