import type { Result } from '../../solvers/contract';
import { clauseOf } from '../ast';
import { diagnosticOf, finding, type Diagnostic } from '../diagnostic';
import type { FileQuery } from '../model';

/** The diagnostic for an `expect` that a finished run did not bear out; null if it holds or there is none. */
export function checkExpectation(
  { statement, expect }: FileQuery,
  { status, value, lowerBound }: Result,
): Diagnostic | null {
  const clause = statement && clauseOf(statement, 'expect');
  if (!clause || (expect === 'none' ? status === 'infeasible' : value === expect)) return null;
  const found = {
    optimal: `the optimum is ${value}`,
    infeasible: 'it is proved that there is no journey',
    feasible: `the best journey found has value ${value}, and the optimum is at least ${lowerBound}`,
    unknown: 'the run ended with neither a journey nor a proof',
  }[status];
  const text = `expect ${value ?? 'none'}`;
  const fix = status === 'unknown' ? undefined : { title: `Change to ${text}`, edits: [{ span: clause, text }] };
  const message = `Expected ${expect === 'none' ? 'no journey' : expect}, but ${found}.`;
  return diagnosticOf(finding('expectation-failed', clause, () => ({ message, fix })));
}
