import * as vscode from 'vscode';
import type { ExpectationRun, RunVerdict, Verdict } from '../../../server/src/protocol/expectations';
import { messageOf } from '../../host/server';
import type { ServerHandle } from '../server';
import type { TestTree } from './tree';

/** Runs tests one at a time, so that each query has the machine to itself for its time limit. */
export class TestRuns {
  private lastRun = 0;

  constructor(
    private readonly controller: vscode.TestController,
    private readonly tree: TestTree,
    private readonly server: ServerHandle,
  ) {}

  async run(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    const run = this.controller.createTestRun(request);
    // The button of the whole view and that of the run each have a token.
    const stop = new vscode.CancellationTokenSource();
    const listeners = [token, run.token].map((each) => each.onCancellationRequested(() => stop.cancel()));
    if (token.isCancellationRequested) stop.cancel();
    const files = this.tree.files.filter((file) => asksFor(request, file));
    for (const file of files) for (const test of testsOf(request, file)) run.enqueued(test);
    try {
      for (const file of files) {
        if (!stop.token.isCancellationRequested) await this.runFile(run, request, file, stop.token);
      }
    } finally {
      for (const listener of listeners) listener.dispose();
      run.end();
    }
  }

  private async runFile(
    run: vscode.TestRun,
    request: vscode.TestRunRequest,
    parent: vscode.TestItem,
    token: vscode.CancellationToken,
  ): Promise<void> {
    const file = parent.uri && (await this.tree.update(parent.uri));
    if (!file) return parent.error ? run.errored(parent, new vscode.TestMessage(parent.error)) : undefined;
    const pending = new Map(testsOf(request, parent).map((test) => [test.id, test]));
    const params: ExpectationRun = { ...file, run: ++this.lastRun, ids: [...pending.keys()] };
    const listener = this.server.onNotification('tvg/expectations/verdict', (told: RunVerdict) => {
      const test = told.run === params.run && pending.get(told.id);
      if (!test) return;
      if (told.verdict.state !== 'started') pending.delete(test.id);
      report(run, test, told.verdict);
    });
    try {
      await this.server.request('tvg/expectations/run', params, token);
    } catch (error) {
      if (token.isCancellationRequested) return;
      const message = `The language server did not finish the run: ${messageOf(error)}`;
      for (const test of pending.values()) report(run, test, { state: 'errored', message });
      pending.clear();
    } finally {
      listener.dispose();
      for (const test of pending.values()) run.skipped(test);
    }
  }
}

/** Whether the request takes in the file, or a test of it. Items are compared by id, since an edit may replace them. */
export function asksFor({ include, exclude }: vscode.TestRunRequest, file: vscode.TestItem): boolean {
  if (exclude?.some(({ id }) => id === file.id)) return false;
  return include?.some(({ uri }) => uri?.toString() === file.id) ?? true;
}

function testsOf({ include, exclude }: vscode.TestRunRequest, file: vscode.TestItem): vscode.TestItem[] {
  const idsAmong = (items: readonly vscode.TestItem[]): Set<string> =>
    new Set(items.filter(({ uri }) => uri?.toString() === file.id).map(({ id }) => id));
  const included = idsAmong(include ?? [file]);
  const excluded = idsAmong(exclude ?? []);
  return [...file.children]
    .filter(([id]) => (included.has(file.id) || included.has(id)) && !excluded.has(id))
    .map(([, test]) => test);
}

function report(run: vscode.TestRun, test: vscode.TestItem, verdict: Verdict): void {
  if (verdict.state === 'started') return run.started(test);
  const words = verdict.state === 'passed' ? verdict.found : verdict.message;
  // The output is a terminal, which would obey the control characters in a name.
  const line = `${verdict.state}: ${test.parent?.label}: ${test.label}: ${words}`.replace(/\p{Cc}/gu, ' ');
  run.appendOutput(`${line}\r\n`, undefined, test);
  if (verdict.state === 'passed') return run.passed(test, verdict.elapsedMs);

  const message =
    verdict.state === 'failed'
      ? vscode.TestMessage.diff(words, verdict.expected, verdict.actual)
      : new vscode.TestMessage(words);
  if (test.uri && test.range) message.location = new vscode.Location(test.uri, test.range);
  if (verdict.state === 'failed') run.failed(test, message, verdict.elapsedMs);
  else run.errored(test, message);
}
