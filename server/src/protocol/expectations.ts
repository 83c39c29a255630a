/** The requests of the Testing view. Types only. */
import type { Range } from 'vscode-languageserver';

/** The parameters of `tvg/expectations/list`. */
export interface TestedFile {
  readonly uri: string;
  /** The bytes of a file that is not open. */
  readonly base64?: string;
}

/** An item of the reply to `tvg/expectations/list`. */
export interface ListedExpectation {
  /** It lasts through edits to other lines and to the expected value. */
  readonly id: string;
  /** The query without its `expect`. */
  readonly label: string;
  readonly clause: string;
  readonly range: Range;
}

/** The parameters of `tvg/expectations/run`, which is answered after its last notification. */
export interface ExpectationRun extends TestedFile {
  readonly run: number;
  readonly ids: readonly string[];
}

export type Verdict =
  | { readonly state: 'started' }
  /** `found` is the result as a lens words it. */
  | { readonly state: 'passed'; readonly found: string; readonly elapsedMs: number }
  | {
      readonly state: 'failed';
      readonly message: string;
      readonly expected: string;
      readonly actual: string;
      readonly elapsedMs: number;
    }
  /** The query could not be solved. */
  | { readonly state: 'errored'; readonly message: string };

/** The parameters of the notification `tvg/expectations/verdict`. */
export interface RunVerdict {
  readonly run: number;
  readonly id: string;
  readonly verdict: Verdict;
}
