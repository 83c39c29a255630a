import { execFileSync, spawnSync } from 'node:child_process';
import { movesOf, type Peer } from './expansion';

const MODEL = 'test/bench/peers/cp-sat.py';

/** Null unless `python` has Google's `ortools`. The time leaves out starting Python and building the model. */
export function findCpSat(python: string): Peer | null {
  if (spawnSync(python, ['-c', 'import ortools.sat.python.cp_model']).status !== 0) return null;
  return {
    name: 'CP-SAT',
    async solve(instance, horizon, limitMs) {
      const input = JSON.stringify({ size: instance.size, moves: movesOf(instance, horizon).moves, horizon, limitMs });
      return JSON.parse(execFileSync(python, [MODEL], { input, encoding: 'utf8' }));
    },
  };
}
