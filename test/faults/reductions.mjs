const covers = ['test/solvers/free-covers.test.ts'];
const clauses = ['test/solvers/frame/clauses.test.ts'];
const measures = ['test/solvers/measures.test.ts'];

export default [
  {
    name: 'a departure is settled one step too soon',
    file: 'server/src/solvers/reductions/fastest-cover.ts',
    right: 'bound - best + 1));',
    wrong: 'bound - best + 2));',
    tests: covers,
  },
  {
    name: 'departures ignore the hours of tasks',
    file: 'server/src/solvers/reductions/fastest-cover.ts',
    right: '[...tasksOf(graph, query).values()]',
    wrong: '[...tasksOf(graph, query).values()].slice(0, 0)',
    tests: clauses,
  },
  {
    name: 'the plain cover sets out with the last agent',
    file: 'server/src/solvers/reductions/simpler-bounds.ts',
    right: 'Math.min(...agents',
    wrong: 'Math.max(...agents',
    tests: clauses,
  },
  {
    name: 'the plain cover waits for an agent with nothing to do',
    file: 'server/src/solvers/reductions/simpler-bounds.ts',
    right: 'targets.length > 0 ?',
    wrong: 'targets.length >= 0 ?',
    tests: clauses,
  },
  {
    name: 'the plain cover always returns',
    file: 'server/src/solvers/reductions/simpler-bounds.ts',
    right: 'problem.isWithin(PLAIN) ? { ...plain, returns: false } : plain',
    wrong: '{ ...plain, returns: !problem.isWithin(PLAIN) }',
    tests: clauses,
  },
  {
    name: 'a strategy gets a feature that it does not name',
    file: 'server/src/solvers/frame/scheduler.ts',
    right: 'problem.isWithin(strategy.supports) && ',
    wrong: '',
    tests: ['test/solvers/frame/scheduler.test.ts'],
  },
  {
    name: 'the entry bound counts a free start as entered',
    file: 'server/src/solvers/reductions/entry-bound.ts',
    right: 'entry.length - free',
    wrong: 'entry.length',
    tests: covers,
  },
  {
    name: 'the scan forgets an edge of latency 0 within its step',
    file: 'server/src/solvers/measures/scan.ts',
    right: 'last[span] === first[span] && !hasInstant',
    wrong: 'last[span] === first[span]',
    tests: measures,
  },
  {
    name: 'the scan sends only the first word of sources',
    file: 'server/src/solvers/measures/scan.ts',
    right: 'messages[message + word] = sets[at + word]',
    wrong: 'messages[message + word] = word > 0 ? 0 : sets[at + word]',
    tests: measures,
  },
];
