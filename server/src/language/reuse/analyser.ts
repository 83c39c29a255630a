import { analyseWith } from '../analyse';
import type { FileLowering } from '../lower/file';
import type { Model } from '../model';
import { SharedGraph } from './shared-graph';

/** Analyses one version of a file after another. An edit to queries, claims, journeys or comments keeps the very graph. */
export class Analyser {
  /** Of the last sound text that was read in full. */
  private shared: SharedGraph | undefined;

  analyse(text: string): Model {
    return analyseWith(text, (lowering: FileLowering): Model => {
      const reused = this.shared?.modelOf(text);
      if (reused) return reused;
      const model = lowering.run();
      if (model.isSound) this.shared = new SharedGraph(model, lowering);
      return model;
    });
  }
}
