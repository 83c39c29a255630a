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
    // One unit of flow through the nodes (vertex, step), which enters every vertex. Its length is the value.
    const { moves, firstAt } = movesOf(instance, horizon);
    const waits = firstAt.flatMap((first, vertex) =>
      Array.from({ length: horizon - first }, (_, later) => ({ from: vertex, to: vertex, step: first + later })),
    );
    const model = new CpModel();
    const arcs = [...moves, ...waits].map((arc) => ({ ...arc, isUsed: model.newBoolVar() }));
    const used = (list: typeof arcs) => list.map((arc) => arc.isUsed);
    const ends: unknown[] = [];
    const endSteps: number[] = [];
    firstAt.forEach((first, vertex) => {
      const [into, out] = [arcs.filter((arc) => arc.to === vertex), arcs.filter((arc) => arc.from === vertex)];
      if (vertex > 0) model.addBoolOr(used(into.filter((arc) => arc.from !== vertex)));
      for (let step = first; step <= horizon; step++) {
        const end = model.newBoolVar();
        ends.push(end);
        endSteps.push(step);
        const onward = [end, ...used(out.filter((arc) => arc.step === step))];
        if (step === 0) model.addExactlyOne(onward);
        else model.addEquality(LinearExpr.sum(onward), LinearExpr.sum(used(into.filter((arc) => arc.step === step - 1))));
      }
    });
    model.addExactlyOne(ends);
    model.minimize(LinearExpr.weightedSum(ends, endSteps));

    const solver = new CpSolver();
    const started = performance.now();
    const parameters = { numSearchWorkers: 1, maxTimeInSeconds: limitMs / 1000, ...JSON.parse(process.env.CP ?? '{}') };
    const status = solver.statusName(await solver.solve(model, parameters));
    const value = status === 'OPTIMAL' || status === 'FEASIBLE' ? Math.round(solver.objectiveValue()) : null;
    return { isProved: status === 'OPTIMAL', value, ms: performance.now() - started };
  };
  // The first call compiles the WebAssembly, which is no part of solving.
  await solve({ size: 2, links: [{ from: 0, to: 1 }] }, 1, 10_000);
  return { name: 'CP-SAT', solve };
}
