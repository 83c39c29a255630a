/**
 * Exhaustive search on a timetable or a plain graph, read straight from the definitions: from wherever an agent stands,
 * with and without doing the task there, it tries every whole ride, plain edge and walk. It shares no code with the product.
 */
import type { CoverQuery, RouteQuery } from '../../server/src/graph/query';
import type { Link } from './instance';
import { isOpen, longRun } from './oracle';
import type { TimetableInstance } from './timetable';

type Way = Pick<Link, 'from' | 'to' | 'directed'>;

/** A cover whose corridors are also given by their ends, since the oracle knows no edge ids. */
export interface RoundQuery extends CoverQuery {
  cross?: { ways: Way[]; needsRide: boolean }[];
}

/** Just arrived at a vertex, by a run of `line` or with line -1 in any other way. */
interface Stand {
  vertex: number;
  line: number;
  step: number;
  /** A bit for each vertex visited, and then one for each corridor crossed. */
  done: number;
  /** Under `once`, a bit for each vertex entered. */
  entered: number;
  moves: number;
  hasWalked: boolean;
  /** After a walk: the line whose rule it followed and which must come next, or else the lines whose rules it did not. */
  boundFor: number;
  barred: number[];
}

const NO_COVER: RoundQuery = { kind: 'cover', starts: [], visit: [], returns: false, after: 0, by: Infinity };

function standAt(vertex: number, line: number, step: number, done: number, moves: number): Stand {
  return { vertex, line, step, done, entered: 0, moves, hasWalked: false, boundFor: -1, barred: [] };
}

function changeTime({ changeTime, changeRules }: TimetableInstance, vertex: number, from: number, to: number) {
  const here = changeRules.filter((rule) => rule.vertex === vertex);
  const forLines = here.findLast(({ lines }) => lines?.[0] === from && lines[1] === to);
  return (forLines ?? here.findLast(({ lines }) => !lines))?.time ?? changeTime;
}

/** After step `settled`, edges, runs and tasks repeat with `period`. */
function rhythm(instance: TimetableInstance) {
  const runs = instance.routes.map(({ starts, calls, every }) => ({
    at: starts.map((start): [number, number] => [start, start + calls.at(-1)!.depart]),
    every,
  }));
  const others = [...runs, ...(instance.tasks ?? [])].map((timing) => ({ ...timing, from: 0, to: 0 }));
  return longRun({ ...instance, links: [...instance.links, ...others] });
}

function rulesOf(instance: TimetableInstance, query: RoundQuery) {
  const { settled, period } = rhythm(instance);
  const { visit, on, cross = [] } = query;
  const needed = visit ? visit.reduce((set, vertex) => set | (1 << vertex), 0) : 2 ** instance.size - 1;
  const firstOpen = (timing: Omit<Link, 'from' | 'to'>, from: number, lifetime?: number) => {
    for (let step = from; step <= Math.max(from, settled) + period; step++)
      if (isOpen(timing, step, lifetime)) return step;
    return Infinity;
  };
  const counts = (line: number) => !on || on.includes(line);
  return {
    instance,
    query,
    wanted: needed | ((2 ** cross.length - 1) << instance.size),
    settled,
    period,
    firstOpen,
    counts,
    /** When the work at the vertex is over for someone who is there from `step` on, and how long it takes. */
    work(vertex: number, step: number) {
      if (!((needed >> vertex) & 1)) return { over: Infinity, duration: 0 };
      const task = instance.tasks?.find((task) => task.vertex === vertex);
      return task
        ? { over: firstOpen(task, step) + task.duration, duration: task.duration }
        : { over: step, duration: 0 };
    },
    crossed({ from, to, directed }: Way, line: number) {
      if (cross.length === 0) return 0;
      const isIt = (way: Way) =>
        !way.directed === !directed &&
        ((way.from === from && way.to === to) || (!directed && way.from === to && way.to === from));
      const isCrossed = ({ ways, needsRide }: (typeof cross)[0]) =>
        ways.some(isIt) && (!needsRide || (line >= 0 && counts(line)));
      return cross.reduce((set, corridor, index) => set | (Number(isCrossed(corridor)) << (instance.size + index)), 0);
    },
  };
}

type Rules = ReturnType<typeof rulesOf>;

/** The moves of someone who is free to leave from step `free` on, and who has done the vertex's work if `bit` says so. */
function successors(rules: Rules, stand: Stand, free: number, bit: number, mayWalk: boolean) {
  const { instance, counts } = rules;
  const { routes, links, walks = [], lifetime = Infinity } = instance;
  const next: Stand[] = [];
  const doneLeavingBy = (line: number) => stand.done | (counts(stand.line) || counts(line) ? bit : 0);
  const onFoot = (vertex: number, step: number) => standAt(vertex, -1, step, doneLeavingBy(-1), stand.moves + 1);
  for (const link of stand.boundFor < 0 ? links : []) {
    const far = link.from === stand.vertex ? link.to : link.to === stand.vertex && !link.directed ? link.from : -1;
    if (far < 0) continue;
    const step = rules.firstOpen(link, free, lifetime) + (link.latency ?? 1);
    const entered = rules.query.once ? stand.entered | (1 << far) : 0;
    if (!((stand.entered >> far) & 1))
      next.push(Object.assign(onFoot(far, step), { entered, done: doneLeavingBy(-1) | rules.crossed(link, -1) }));
  }
  for (const walk of mayWalk && stand.boundFor < 0 && free < lifetime ? walks : []) {
    if (walk.from !== stand.vertex) continue;
    const ruled = walks.filter(
      ({ from, to, lines }) => from === walk.from && to === walk.to && lines?.[0] === stand.line,
    );
    const walked = Object.assign(onFoot(walk.to, free + walk.time), { hasWalked: true });
    if (!walk.lines) next.push(Object.assign(walked, { barred: ruled.map(({ lines }) => lines![1]) }));
    else if (walk === ruled.findLast(({ lines }) => lines![1] === walk.lines![1]))
      next.push(Object.assign(walked, { boundFor: walk.lines[1] }));
  }
  const passed = (vertex: number, arrive: number, depart: number) => {
    const { over, duration } = rules.work(vertex, arrive);
    return duration === 0 && over <= depart ? 1 << vertex : 0;
  };
  const ride = (pattern: number, start: number, boarding: number, done: number, moves: number) => {
    const { calls, line } = routes[pattern];
    for (let call = boarding + 1; call < calls.length; call++) {
      if (start + calls[call - 1].depart >= lifetime) return;
      const { vertex, arrive, depart, alights } = calls[call];
      done |= rules.crossed({ from: calls[call - 1].vertex, to: vertex, directed: true }, line);
      moves++;
      if (alights) next.push(standAt(vertex, line, start + arrive, done, moves));
      if (counts(line)) done |= passed(vertex, start + arrive, start + depart);
    }
    const last = calls.at(-1)!;
    for (const { from, to } of instance.continuations) {
      if (from.pattern !== pattern || from.start !== start) continue;
      const between =
        counts(line) || counts(routes[to.pattern].line) ? passed(last.vertex, start + last.arrive, to.start) : 0;
      ride(to.pattern, to.start, 0, done | between, moves);
    }
  };
  routes.forEach(({ line, calls, starts, every }, pattern) => {
    if ((stand.boundFor >= 0 && stand.boundFor !== line) || stand.barred.includes(line)) return;
    calls.slice(0, -1).forEach(({ vertex, depart, boards }, call) => {
      if (vertex !== stand.vertex || !boards) return;
      const ready = Math.max(free, stand.step + (stand.line < 0 ? 0 : changeTime(instance, vertex, stand.line, line)));
      if (ready === Infinity) return;
      for (let start of starts) {
        while (every && start + depart < ready) start += every;
        // A later run may meet the hours of a task on its way.
        const last = every && instance.tasks?.length ? Math.max(start, rules.settled) + rules.period : start;
        for (; start <= last; start += every ?? 1) {
          if (start + depart >= ready) ride(pattern, start, call, doneLeavingBy(line), stand.moves);
        }
      }
    });
  });
  return next.filter(({ step }) => step < Infinity);
}

/** The earliest stand for each vertex, way of coming there, and what is done or (with `byMoves`) number of moves. */
function explore(rules: Rules, start: number, after: number, byMoves = false) {
  const { size } = rules.instance;
  const earliest = new Map<number, Stand>();
  const waiting: Stand[] = [standAt(start, -1, after, 0, 0)];
  for (const stand of waiting) {
    const { over, duration } = rules.work(stand.vertex, stand.step);
    if (over === stand.step && rules.counts(stand.line) && stand.moves > 0) stand.done |= 1 << stand.vertex;
    const { vertex, line, hasWalked, boundFor, barred, entered } = stand;
    const way = hasWalked ? barred.reduce((set, line) => set | (128 << line), 64 + boundFor + 1) : line + 1;
    const keyOf = (detail: number) => ((detail * 2 ** size + entered) * size + vertex) * 1024 + way;
    const noWorse = byMoves ? [...Array(stand.moves + 1).keys()] : [stand.done];
    if (noWorse.some((detail) => (earliest.get(keyOf(detail))?.step ?? Infinity) <= stand.step)) continue;
    earliest.set(keyOf(noWorse.at(-1)!), stand);
    if ((entered >> start) & 1) continue;
    if (over > stand.step) waiting.push(...successors(rules, stand, stand.step, 0, !hasWalked));
    if (over < Infinity) waiting.push(...successors(rules, stand, over, 1 << vertex, !hasWalked || duration > 0));
  }
  return [...earliest.values()];
}

/** What agents have got done, where they started and what they entered, and when that was over. */
interface Share {
  done: number;
  starts: number;
  entered: number;
  end: number;
}

function earliestOf(shares: Share[]) {
  const best = new Map<number, Share>();
  for (const share of shares) {
    const key = (share.done * 2 ** 14 + share.starts) * 2 ** 14 + share.entered;
    if (share.end < (best.get(key)?.end ?? Infinity)) best.set(key, share);
  }
  return [...best.values()];
}

function sharesOf(rules: Rules, agent: number, start: number, after: number): Share[] {
  const { returns, ends, once, startTimes } = rules.query;
  const destination = returns ? start : (ends?.[agent] ?? -1);
  const starts = once ? 1 << start : 0;
  return explore(rules, start, Math.max(after, startTimes?.[agent] ?? 0)).flatMap((stand) => {
    if ((destination >= 0 && stand.vertex !== destination) || stand.boundFor >= 0) return [];
    const entered = returns ? stand.entered & ~starts : stand.entered;
    const asItIs = { done: stand.done, starts, entered, end: stand.moves > 0 ? stand.step : after };
    const { over } = rules.work(stand.vertex, stand.step);
    return rules.counts(stand.line)
      ? [asItIs, { ...asItIs, done: stand.done | (1 << stand.vertex), end: over }]
      : [asItIs];
  });
}

function earliestCover(rules: Rules, after: number) {
  const { instance, query } = rules;
  let team: Share[] = [{ done: 0, starts: 0, entered: 0, end: after }];
  query.starts.forEach((given, agent) => {
    const starts = given < 0 ? [...Array(instance.size).keys()] : [given];
    const own = earliestOf(starts.flatMap((start) => sharesOf(rules, agent, start, after)));
    const join = (theirs: Share, mine: Share): Share[] => {
      const [starts, entered] = [theirs.starts | mine.starts, theirs.entered | mine.entered];
      if (theirs.entered & mine.entered || starts & entered) return [];
      return [{ done: theirs.done | mine.done, starts, entered, end: Math.max(theirs.end, mine.end) }];
    };
    team = earliestOf(team.flatMap((theirs) => own.flatMap((mine) => join(theirs, mine))));
  });
  const best = Math.min(...team.filter(({ done }) => done === rules.wanted).map(({ end }) => end));
  return best > query.by ? Infinity : best;
}

/** The least time from any step from `after` on to the arrival that setting out then gives. */
function leastDuration(instance: TimetableInstance, after: number, arrivalFrom: (step: number) => number) {
  const { settled, period } = rhythm(instance);
  let best = Infinity;
  for (let step = after; step <= Math.max(after, settled) + period; step++) {
    const arrival = arrivalFrom(step);
    if (arrival === Infinity) break;
    best = Math.min(best, arrival - step);
  }
  return best;
}

const orNull = (value: number) => (Number.isFinite(value) ? value : null);

/** The optimum of a cover query, with every clause; null if there is no journey. */
export function exhaustiveTimetableCover(instance: TimetableInstance, query: RoundQuery) {
  const rules = rulesOf(instance, query);
  const arrivalFrom = (step: number) => earliestCover(rules, step);
  return orNull(
    query.isFastest
      ? leastDuration(instance, query.startTimes?.[0] ?? query.after, arrivalFrom)
      : arrivalFrom(query.after),
  );
}

/** The optimum of a journey query; null if there is no journey. A `latest` must have a last departure. */
export function exhaustiveTimetableRoute(instance: TimetableInstance, { kind, from, to, after, by }: RouteQuery) {
  const ends = (step: number) =>
    explore(rulesOf(instance, NO_COVER), from, step, kind === 'shortest').filter(
      (stand) => stand.vertex === to && stand.step <= by && stand.boundFor < 0,
    );
  const arrivalFrom = (step: number) => Math.min(...ends(step).map((stand) => stand.step));
  if (kind === 'foremost') return orNull(arrivalFrom(after));
  if (kind === 'shortest') return orNull(Math.min(...ends(after).map(({ moves }) => moves)));
  if (kind === 'fastest') return orNull(leastDuration(instance, after, arrivalFrom));
  let step = after;
  while (arrivalFrom(step) < Infinity) step++;
  return step > after ? step - 1 : null;
}
