const rounds = ['test/solvers/rounds'];
const routes = ['test/solvers/routes-on-runs.test.ts'];

const fault = (name, file, right, wrong, tests = rounds) => ({ name, file: `server/src/${file}`, right, wrong, tests });

export default [
  fault(
    'a change takes no time in the route network',
    'graph/station-nodes.ts',
    'const changeTime = usualChangeTimeAt(timetable, vertex);',
    'const changeTime = 0;',
    routes,
  ),
  fault(
    'a walk can follow a walk',
    'graph/station-nodes.ts',
    'network.addWait(vertex, walking, 0);',
    'network.addWait(this.stations[vertex].tree[1], walking, 0);',
    routes,
  ),
  fault(
    'a rule for a pair of lines shuts out the other lines',
    'graph/station-nodes.ts',
    'if (!aboveRules.has(place ^ 1))',
    'if (place < 0)',
  ),
  fault(
    'runs that go on at different times share their nodes',
    'graph/route-network.ts',
    '[to.pattern, to.start - start, nameOf(to)]',
    '[]',
    [...routes, ...rounds],
  ),
  fault(
    'a beam that dropped states counts as exhaustive',
    'solvers/rounds/rounds-search.ts',
    'if (isExhaustive && !(journeys && isTeam))',
    'if (!(journeys && isTeam))',
  ),
  fault(
    'entering stops and crossing corridors add up',
    'solvers/rounds/goals.ts',
    'Math.max(entering, progress.crossing)',
    'entering + progress.crossing',
  ),
  fault(
    'the stop that an agent is at must be entered again',
    'solvers/rounds/goals.ts',
    'this.costs[goal].entering : 0',
    '0 : 0',
  ),
  fault(
    'the last chance for a task comes a step early',
    'solvers/rounds/goals.ts',
    'deadline - duration)',
    'deadline - duration - 1)',
  ),
  fault(
    'a later agent must enter its own start',
    'solvers/rounds/beam.ts',
    'deadline - from + goals.longestEntry',
    'deadline - from',
  ),
  fault(
    'only the first run is boarded for a task that is done from aboard',
    'solvers/rounds/moves.ts',
    'const isBoarding = isExact &&',
    'const isBoarding = false &&',
  ),
];
