import type { TextDocument } from 'vscode-languageserver-textdocument';
import { analyse } from '../language/analyse';
import { check } from '../language/check';
import type { Diagnostic } from '../language/diagnostic';
import type { Model } from '../language/model';
import { failedExpectations } from '../service/results/expectations';
import { FileResults } from '../service/results/store';

/** One version of a file. It is good until the next edit, so do not keep it across an `await`. */
export interface Analysis {
  readonly document: TextDocument;
  readonly model: Model;
  /** With the failed expectations. The checks run when this is first read. */
  readonly diagnostics: readonly Diagnostic[];
  readonly results: FileResults;
}

/** Analyses a file when it is asked to, once for each version, and carries its results from one to the next. */
export class OpenFile {
  latestModel: Model | undefined;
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
    const model = (this.latestModel = analyse(document.getText()));
    this.results?.update(model);
    const results = (this.results ??= new FileResults(model));
    let checked: Diagnostic[] | undefined;
    return {
      document,
      model,
      results,
      get diagnostics(): Diagnostic[] {
        return [...(checked ??= check(model)), ...failedExpectations(model, results)];
      },
    };
  }
}
