// Installs the browser workbench ahead of time, for runs that will have no network.
import { main } from './lib/process.mjs';
import { ensureWorkbench } from './lib/workbench-install.mjs';

await main(() => console.log(`Workbench: ${ensureWorkbench().entry}`));
