import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { movesOf, type Peer } from './expansion';

/** Null unless npm has installed `or-tools-wasm` in `directory`. */
export async function findCpSat(directory: string | undefined): Promise<Peer | null> {
  const entry = path.resolve(directory ?? '', 'node_modules/or-tools-wasm/build/javascript/node/cp-sat.js');
  if (!directory || !existsSync(entry)) return null;
  const { CpModel, CpSolver, LinearExpr } = await import(pathToFileURL(entry).href);
  const solve: Peer['solve'] = async (instance, horizon, limitMs) => {
    // At each step the agent is at one vertex or has stopped; each position follows from one and leads to another.
    const { moves, firstAt } = movesOf(instance, horizon);
    const model = new CpModel();
    const steps = Array.from({ length: horizon + 1 }, (_, step) => step);
    const at = steps.map(() => firstAt.map(() => model.newBoolVar()));
    const stopped = steps.map(() => model.newBoolVar());
    model.addBoolOr([at[0][0]]);
    for (const step of steps) {
      model.addExactlyOne([...at[step], stopped[step]]);
      if (step === horizon) break;
      model.addImplication(stopped[step], stopped[step + 1]);
      const open = moves.filter((move) => move.step === step);
      const [now, next] = [at[step], at[step + 1]];
      for (const vertex of firstAt.keys()) {
        const onward = open.filter(({ from }) => from === vertex).map(({ to }) => next[to]);
        const before = open.filter(({ to }) => to === vertex).map(({ from }) => now[from]);
        model.addBoolOr([now[vertex].not(), next[vertex], stopped[step + 1], ...onward]);
        model.addBoolOr([next[vertex].not(), now[vertex], ...before]);
      }
    }
    for (const vertex of firstAt.keys()) model.addBoolOr(at.map((positions) => positions[vertex]));
    model.maximize(LinearExpr.sum(stopped));

    const solver = new CpSolver();
    const started = performance.now();
    const parameters = { numSearchWorkers: 1, maxTimeInSeconds: limitMs / 1000 };
    const status = solver.statusName(await solver.solve(model, parameters));
    const value = status === 'OPTIMAL' || status === 'FEASIBLE' ? horizon - Math.round(solver.objectiveValue()) : null;
    return { isProved: status === 'OPTIMAL', value, ms: performance.now() - started };
  };
  // The first call compiles the WebAssembly, which is no part of solving.
  await solve({ size: 2, links: [{ from: 0, to: 1 }] }, 1, 10_000);
  return { name: 'CP-SAT', solve };
}
