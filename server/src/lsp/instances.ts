import type { CancellationToken } from 'vscode-languageserver';
import type { InstanceRequest } from '../protocol/generate';
import { instanceForm, instanceKinds } from '../service/instances';
import { unlessCancelled } from './connection';
import type { ServerContext } from './context';
import { runTask } from './tasks';

export function registerInstances({ connection, shell }: ServerContext): void {
  connection.onRequest('tvg/instanceKinds', instanceKinds);
  connection.onRequest('tvg/instanceForm', instanceForm);
  connection.onRequest('tvg/generateInstance', (request: InstanceRequest, token: CancellationToken): Promise<unknown> =>
    unlessCancelled(token, runTask(shell.startTask, { kind: 'generate', request }, token)),
  );
}
