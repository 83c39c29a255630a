import type { Finding } from '../diagnostic';
import type { Model } from '../model';
import { checkClasses } from './classes';
import { checkConnectivity } from './connectivity';
import { checkDeadEdges } from './dead-edges';
import { checkTopology } from './topology';

/** The quick checks of the graph and its claims. They need no solver. `pieceOf` has the pieces that they report. */
export function checkGraph(model: Model): { findings: Finding[]; pieceOf: Int32Array | null } {
  const { findings, markedEdges, pieceOf } = checkConnectivity(model);
  return {
    findings: [...findings, ...checkDeadEdges(model, markedEdges), ...checkClasses(model), ...checkTopology(model)],
    pieceOf,
  };
}
