// The language server under Node.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { openStore } from '../../disk/user-store';
import { nodePlatform } from '../../runner/node-platform';
import { askSolversToYield } from '../../runner/priority';
import { serve } from '../serve';

const LAST_WRITE_MS = 1000;

if (!process.argv.some((argument) => /^--(stdio|node-ipc|socket|pipe)\b/.test(argument))) process.argv.push('--stdio');

askSolversToYield();
const context = serve({
  connect: (options) => createConnection(ProposedFeatures.all, options),
  openStore,
  solvers: nodePlatform(path.join(__dirname, 'worker.js')),
  startTask(task, receive, fail) {
    const worker = new Worker(path.join(__dirname, 'task-worker.js'), { workerData: task });
    worker.on('message', receive).on('error', fail);
    return () => void worker.terminate();
  },
  soon: setImmediate,
  readManual() {
    const page = path.join(__dirname, '..', 'docs', 'diagnostics.md');
    try {
      return { href: pathToFileURL(page).href, text: readFileSync(page, 'utf8') };
    } catch {
      return null;
    }
  },
});

// Workers would keep the process alive after its editor has gone.
process.on('disconnect', () => {
  setTimeout(() => process.exit(0), LAST_WRITE_MS);
  void context.keeper.store.flush().finally(() => process.exit(0));
});
process.on('unhandledRejection', (reason) => console.error(reason));
