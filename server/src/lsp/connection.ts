import {
  ErrorCodes,
  LSPErrorCodes,
  Message,
  ResponseError,
  type CancellationToken,
  type Connection,
  type RequestMessage,
  type ResponseMessage,
} from 'vscode-languageserver';
import type { Shell } from './shell';

type Phase = 'starting' | 'serving' | 'shut down';

/** The library lets only a handler reply, so a request that comes at a wrong time is handed to this one. */
const REFUSE = '$/tvg/refuse';

/** A connection that keeps LSP's rules for the server's life, and drops a request that is cancelled while it waits. */
export function connect(shell: Shell): Connection {
  let phase: Phase = 'starting';
  const connection = shell.connect({
    connectionStrategy: {
      cancelUndispatched: (): ResponseMessage => ({ jsonrpc: '2.0', id: null, error: cancelled().toJson() }),
    },
    messageStrategy: {
      handleMessage(message, handle) {
        if (Message.isNotification(message) && phase !== 'serving' && message.method !== 'exit') return undefined;
        if (!Message.isRequest(message)) return handle(message);
        if (phase !== (message.method === 'initialize' ? 'starting' : 'serving')) {
          const refused: RequestMessage = { ...message, method: REFUSE, params: {} };
          return handle(refused);
        }
        phase = message.method === 'shutdown' ? 'shut down' : 'serving';
        return handle(message);
      },
    },
  });
  connection.onRequest(REFUSE, () => refusalIn(phase));
  return connection;
}

function refusalIn(phase: Phase): ResponseError {
  if (phase === 'starting') return new ResponseError(ErrorCodes.ServerNotInitialized, 'Send initialize first.');
  const cause = phase === 'serving' ? 'is initialized already' : 'has been shut down';
  return new ResponseError(ErrorCodes.InvalidRequest, `The server ${cause}.`);
}

/** The reply of long work, or LSP's error as soon as the client cancels the request. Ending the work is the caller's. */
export function unlessCancelled<Reply>(token: CancellationToken, work: Promise<Reply>): Promise<Reply> {
  return new Promise((resolve, reject) => {
    token.onCancellationRequested(() => reject(cancelled()));
    work.then(resolve, reject);
  });
}

function cancelled(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
}
