import type { TextDocument } from 'vscode-languageserver-textdocument';
import { diagnosticsOf, fastChecks } from '../language/check';
import type { Diagnostic, Finding } from '../language/diagnostic';
import type { Model } from '../language/model';
import { Analyser } from '../language/reuse/analyser';
import { SlowChecks } from '../language/slow-checks';
import { failedExpectations } from '../service/results/expectations';
import { FileResults } from '../service/results/store';

/** One version of a file. It is good until the next edit, so do not keep it across an `await`. */
export interface Analysis {
  readonly document: TextDocument;
  readonly model: Model;
  /** With the failed expectations, and the slow checks once they are done. The fast ones run when this is first read. */
  readonly diagnostics: readonly Diagnostic[];
  readonly slowChecks: SlowChecks;
  readonly results: FileResults;
}

/** Analyses a file when it is asked to, once for each version, and carries its results from one to the next. */
export class OpenFile {
  latestModel: Model | undefined;
  private readonly analyser = new Analyser();
  private cached: Analysis | undefined;
  private results: FileResults | undefined;

  constructor(private readonly document: TextDocument) {}

  invalidate(): void {
    this.cached = undefined;
  }

  get isAnalysed(): boolean {
    return this.cached !== undefined;
  }

  get analysis(): Analysis {
    return (this.cached ??= this.analyse());
  }

  private analyse(): Analysis {
    const { document } = this;
    const model = (this.latestModel = this.analyser.analyse(document.getText()));
    this.results?.update(model);
    const results = (this.results ??= new FileResults(model));
    const slowChecks = new SlowChecks(model);
    let fast: Finding[] | undefined;
    let checked: { slow: SlowChecks['findings']; diagnostics: Diagnostic[] } | undefined;
    return {
      document,
      model,
      results,
      slowChecks,
      get diagnostics(): Diagnostic[] {
        // On a small graph the first slice is all of the work, and nothing flickers.
        const slow = checked ? slowChecks.findings : slowChecks.advance();
        fast ??= fastChecks(model);
        if (checked?.slow !== slow) checked = { slow, diagnostics: diagnosticsOf([...fast, ...(slow ?? [])]) };
        return [...checked.diagnostics, ...failedExpectations(model, results)];
      },
    };
  }
}
