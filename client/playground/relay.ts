/** Joins Monaco's own LSP client to the server. That client takes no options, so its handshake is amended on the way. */
import { editor, lsp, Uri } from 'monaco-editor';
import type { InitializeParams, InitializeResult, ResponseError, ServerCapabilities } from 'vscode-languageserver';
import type { InitializationOptions } from '../../server/src/protocol/server';
import type { WorkerServer } from './server';

interface Outgoing {
  readonly id?: number | string;
  readonly method: string;
  readonly params: { readonly textDocument?: { readonly uri: string } };
}

/** Resolves with what the server can do. The client is not told of the features that providers.ts has. */
export function connectEditor(server: WorkerServer): Promise<ServerCapabilities> {
  const { connection } = server;
  const line = new EventTarget();
  const deliver = (message: object): void =>
    void line.dispatchEvent(new MessageEvent('message', { data: { jsonrpc: '2.0', ...message } }));
  server.onNotification('textDocument/publishDiagnostics', (params) =>
    deliver({ method: 'textDocument/publishDiagnostics', params }),
  );

  return new Promise((resolve) => {
    async function initialize(params: InitializeParams): Promise<InitializeResult> {
      const { capabilities } = await connection.sendRequest<InitializeResult>('initialize', amended(params));
      // A turn later, the client has taken the reply in.
      setTimeout(resolve, 0, capabilities);
      const taken = { codeLensProvider: undefined, hoverProvider: undefined, semanticTokensProvider: undefined };
      return { capabilities: { ...capabilities, ...taken } };
    }

    function postMessage({ id, method, params }: Outgoing): void {
      if (id === undefined) {
        void connection.sendNotification(method, params);
        if (method === 'textDocument/didOpen') server.markReady();
        return;
      }
      (method === 'initialize' ? initialize(params as InitializeParams) : connection.sendRequest(method, params)).then(
        (result) => deliver({ id, result: isClosed(params) ? null : result }),
        ({ code, message }: ResponseError) => deliver({ id, error: { code, message } }),
      );
    }

    new lsp.MonacoLspClient(lsp.createTransportToWorker(Object.assign(line, { postMessage }) as Worker));
  });
}

/** The client throws on a reply about a text that has been closed since. */
function isClosed({ textDocument }: Outgoing['params']): boolean {
  return textDocument !== undefined && editor.getModel(Uri.parse(textDocument.uri)) === null;
}

function amended({ capabilities, ...params }: InitializeParams): InitializeParams {
  const { textDocument, workspace } = capabilities;
  const completion = {
    ...textDocument?.completion,
    completionItem: { snippetSupport: true, documentationFormat: ['markdown' as const] },
  };
  return {
    ...params,
    capabilities: {
      textDocument: { ...textDocument, completion },
      workspace: { ...workspace, codeLens: { refreshSupport: true } },
    },
    initializationOptions: { registersCommands: true, lacksGrammar: true } satisfies InitializationOptions,
  };
}
