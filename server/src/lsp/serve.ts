import { TextDocumentSyncKind } from 'vscode-languageserver';
import { registerAuthoring } from './authoring/authoring';
import { connect } from './connection';
import { ServerContext } from './context';
import { registerDiagnostics } from './diagnostics';
import { registerHover } from './hover';
import { registerInstances } from './instances';
import type { Shell } from './shell';
import { registerSolving } from './solving/requests';
import { registerView } from './view';

/** Starts the language server. */
export function serve(shell: Shell): ServerContext {
  const context = new ServerContext(connect(shell), shell);
  context.addCapabilities({ textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental } });
  registerDiagnostics(context);
  registerHover(context);
  registerAuthoring(context);
  registerSolving(context);
  registerInstances(context);
  registerView(context);
  context.listen();
  return context;
}
