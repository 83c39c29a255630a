import { TextDocumentSyncKind } from 'vscode-languageserver/node';
import { openStore } from '../disk/user-store';
import { registerAuthoring } from './authoring/authoring';
import { connect } from './connection';
import { ServerContext } from './context';
import { registerDiagnostics } from './diagnostics';
import { registerHover } from './hover';
import { registerInstances } from './instances';
import { registerSolving } from './solving/requests';
import { registerView } from './view';

const LAST_WRITE_MS = 1000;

if (!process.argv.some((argument) => /^--(stdio|node-ipc|socket|pipe)\b/.test(argument))) process.argv.push('--stdio');

const context = new ServerContext(connect(), openStore);
context.addCapabilities({ textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental } });

registerDiagnostics(context);
registerHover(context);
registerAuthoring(context);
registerSolving(context);
registerInstances(context);
registerView(context);

// Workers would keep the process alive after its editor has gone.
process.on('disconnect', () => {
  setTimeout(() => process.exit(0), LAST_WRITE_MS);
  void context.keeper.store.flush().finally(() => process.exit(0));
});
process.on('unhandledRejection', (reason) => console.error(reason));
context.listen();
