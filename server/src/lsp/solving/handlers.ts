import type { CancellationToken } from 'vscode-languageserver';
import type { QueryTarget, Requests } from '../../protocol/server';

/** Each request to solve or to stop. Cancelling one stops its work, and what was found so far stays. */
export type Handlers = {
  readonly [Method in keyof Requests]: (target: QueryTarget, token: CancellationToken) => Promise<Requests[Method][1]>;
};
