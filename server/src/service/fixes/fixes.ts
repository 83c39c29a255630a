import type { Diagnostic, DiagnosticCode, Fix } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import { raiseDelta, removeClaim, setPeriod, strongestClaim } from './claims';
import { removeDeadEdges, removeLoop, reviveEdges } from './dead-edges';
import { joinPieces, leavePiecesOut, mergeNames, removeIsolatedVertex } from './connections';
import type { Candidate } from './edits';
import { dropUnreachable, endJourney, otherAlgorithms } from './queries';
import { addMissingSteps, mendPeriod, repeatEdges } from './schedules';
import { isDerived } from './sites';
import { createSnapshot, removeChange, removeDuplicate, removeSnapshot, showSnapshot } from './statements';
import { convertForeign, mendSyntax, mendValue } from './syntax';
import { mendTime } from './clock';
import { addLifetime, raiseLifetime, removeLateSteps, repeatTimeline } from './time';
import { Trial } from './trial';

type Fixer = (model: Model, diagnostic: Diagnostic) => Candidate[];

/** In order of preference, after the fix that a diagnostic may bring itself. */
const FIXERS: Partial<Record<DiagnosticCode, readonly Fixer[]>> = {
  syntax: [mendSyntax],
  'bad-value': [mendTime, mendValue],
  'unknown-snapshot': [createSnapshot],
  duplicate: [removeDuplicate],
  'not-recurrent': [repeatEdges, addLifetime, removeClaim],
  'bound-exceeded': [raiseDelta, addMissingSteps, repeatTimeline, strongestClaim],
  'period-mismatch': [setPeriod, mendPeriod, repeatTimeline, strongestClaim],
  'edge-never-present': [reviveEdges, removeDeadEdges],
  'periodic-disconnected': [reviveEdges],
  disconnected: [joinPieces, removeIsolatedVertex, leavePiecesOut],
  'topology-mismatch': [removeClaim],
  'not-temporally-connected': [removeClaim],
  'snapshot-disconnected': [removeClaim],
  'interval-disconnected': [removeClaim],
  unreachable: [repeatTimeline, dropUnreachable],
  'invalid-journey': [repeatTimeline, endJourney],
  'not-applicable': [otherAlgorithms],
  'self-loop': [removeLoop],
  'outside-lifetime': [raiseLifetime, repeatTimeline, removeLateSteps],
  'unused-change': [removeChange],
  'similar-name': [mergeNames],
  'unused-snapshot': [showSnapshot, removeSnapshot],
  'foreign-format': [convertForeign],
};

/** These go by an edge's steps, and would write what a line, a walk or a closure makes of them into the edge. */
const REWRITE_EDGES: readonly Fixer[] = [repeatEdges, addMissingSteps, reviveEdges, removeDeadEdges];

/** The fixes for one of the file's diagnostics, the best first. */
export function quickFixes(model: Model, diagnostics: readonly Diagnostic[], diagnostic: Diagnostic): Fix[] {
  const trial = new Trial(model, diagnostics);
  const mayRewrite = !isDerived(model, diagnostic);
  const fixers = (FIXERS[diagnostic.code] ?? []).filter((fixer) => mayRewrite || !REWRITE_EDGES.includes(fixer));
  const candidates = fixers.flatMap((fixer) => fixer(model, diagnostic));
  const sound = candidates.filter(
    (candidate) => candidate.isSure ?? trial.mends(diagnostic, candidate) ?? !candidate.isGuess,
  );
  const fixes = [...(diagnostic.fix ? [diagnostic.fix] : []), ...sound];
  return fixes.filter(({ title }, index) => fixes.findIndex((other) => other.title === title) === index);
}
