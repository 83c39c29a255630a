import { finish, type Sliced } from '../graph/slices';
import { counted } from '../graph/wording';
import { checkChanges } from './checks/changes';
import { checkConnectivityClaims } from './checks/connectivity-claims';
import { checkGraph } from './checks/graph';
import { checkCovers, checkQueries } from './checks/queries';
import { checkSimilarNames } from './checks/similar-names';
import { diagnosticOf, finding, type Diagnostic, type Finding } from './diagnostic';
import { MOST_DIAGNOSTICS } from './limits';
import type { Model } from './model';

/** Everything that is wrong with a file, in file order, but for `expect`, which takes a run. */
export function check(model: Model): Diagnostic[] {
  return diagnosticsOf([...fastChecks(model), ...finish(slowChecks(model))]);
}

export function* slowChecks(model: Model): Sliced<Finding[]> {
  return [...(yield* checkConnectivityClaims(model)), ...(yield* checkCovers(model))];
}

/** All but those of `slowChecks`. */
export function fastChecks(model: Model): Finding[] {
  const { findings, pieceOf } = checkGraph(model);
  return [
    ...model.findings,
    ...findings,
    ...checkChanges(model),
    ...checkSimilarNames(model),
    ...checkQueries(model, pieceOf),
  ];
}

export function diagnosticsOf(findings: readonly Finding[]): Diagnostic[] {
  return worthShowing([...findings]).map(diagnosticOf);
}

/** The first few hundred, errors before the rest, and one more that counts those left out. */
function worthShowing(findings: Finding[]): Finding[] {
  const byPlace = (a: Finding, b: Finding): number => a.span.start - b.span.start;
  findings.sort(byPlace);
  if (findings.length <= MOST_DIAGNOSTICS) return findings;
  findings.sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  const message = `${counted(findings.length - MOST_DIAGNOSTICS, 'more problem is', 'more problems are')} not shown.`;
  return [
    ...findings.slice(0, MOST_DIAGNOSTICS).sort(byPlace),
    finding('more-problems', findings[MOST_DIAGNOSTICS].span, message),
  ];
}
