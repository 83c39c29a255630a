import { spawnSync } from 'node:child_process';
import { movesOf, type Peer } from './expansion';

/** The agent is at one vertex at each step until it stops, which it may only do once it has been everywhere. */
const RULES = `
at(0, 0).
{ going(T) } :- T = 0..h-1.
:- going(T), T > 0, not going(T-1).
1 { at(V, T+1) : can(V, T+1) } 1 :- going(T).
came(V, T+1) :- at(V, T).
came(V, T+1) :- at(U, T), move(U, V, T).
:- at(V, T), T > 0, not came(V, T).
can(V, F..h) :- first(V, F).
seen(V) :- at(V, _).
:- first(V, _), not seen(V).
#minimize { 1, T : going(T) }.
#show.`;

/** Null if `clingo` is not on the PATH. */
export function findClingo(): Peer | null {
  if (spawnSync('clingo', ['--version']).status !== 0) return null;
  return {
    name: 'clingo',
    async solve(instance, horizon, limitMs) {
      const { moves, firstAt } = movesOf(instance, horizon);
      const facts = [
        ...moves.map(({ from, to, step }) => `move(${from}, ${to}, ${step}).`),
        ...firstAt.map((step, vertex) => `first(${vertex}, ${step}).`),
      ];
      const args = [
        '--configuration=trendy',
        '--opt-strategy=bb',
        '--outf=2',
        '--quiet=1',
        `--time-limit=${Math.ceil(limitMs / 1000)}`,
        '-c',
        `h=${horizon}`,
      ];
      const { stdout } = spawnSync('clingo', args, { input: facts.join('\n') + RULES, encoding: 'utf8' });
      const { Result, Models, Time } = JSON.parse(stdout);
      return { isProved: Result === 'OPTIMUM FOUND', value: Models.Costs?.[0] ?? null, ms: 1000 * Time.Total };
    },
  };
}
