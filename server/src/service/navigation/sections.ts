import type { Statement } from '../../language/ast';
import type { Model } from '../../language/model';

/** The outline and the folds are asked for after each edit, so they read no more of a file than this. */
export const SURVEYED_LENGTH = 1_000_000;

/** The statements of the start of the file, and of the rest those that the model has at hand; in file order. */
function surveyedStatements(model: Model): Statement[] {
  const { syntax, snapshots, timeline, classClaims, topologyClaims, connectivityClaims, lines, queries, journeys } =
    model;
  const known = [
    ...snapshots.values(),
    ...classClaims,
    ...topologyClaims,
    ...connectivityClaims,
    ...[...lines.values()].flat(),
    ...[...queries, ...journeys, ...(timeline ? [timeline] : [])].flatMap(({ statement }) => statement ?? []),
  ];
  const later = known.filter(({ start }) => start > SURVEYED_LENGTH).sort((a, b) => a.start - b.start);
  return [...syntax.within(0, SURVEYED_LENGTH), ...later];
}

/** The statements that come in long lists, and what such a list is called. */
export const GROUP_NAMES: Partial<Record<Statement['kind'], string>> = {
  edge: 'edges',
  vertex: 'vertices',
  change: 'changes',
  walk: 'walks',
  task: 'tasks',
  closed: 'closures',
};

/** Groups the statements of one such kind that follow each other with no blank line between them. */
export function sectionsOf(model: Model): Statement[][] {
  const sections: Statement[][] = [];
  let previous: Statement | undefined;
  for (const statement of surveyedStatements(model)) {
    const isListed = statement.kind in GROUP_NAMES;
    const goesOn = isListed && previous?.kind === statement.kind && !hasBlankLine(model, previous, statement);
    if (goesOn) sections[sections.length - 1].push(statement);
    else sections.push([statement]);
    previous = statement;
  }
  return sections;
}

function hasBlankLine({ text }: Model, above: Statement, below: Statement): boolean {
  return /(?:\n|\r(?!\n))[ \t]*[\r\n]/.test(text.slice(above.end, below.start));
}
