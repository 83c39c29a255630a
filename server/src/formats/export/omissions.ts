import type { Graph } from '../../graph/graph';
import type { Timetable } from '../../graph/timetable';

/** What a format that has only edges cannot hold of the graph, in sentences. */
export function omissionsOf({ timetable, tasks }: Graph): string[] {
  const rules = timetable ? rulesOf(timetable) : [];
  return [
    timetable?.patterns.length && 'This format has no lines: each leg of a run is written as an edge.',
    rules.length && `It leaves out ${rules.join(' and ')}, so it can allow journeys that the timetable does not.`,
    timetable?.walks.length && 'This format has no walks: each is written as an edge, so one can follow another.',
    tasks?.length && 'This format has no tasks: they are left out.',
  ].filter((sentence) => typeof sentence === 'string');
}

function rulesOf({ changeTime, changeRules, patterns }: Timetable): string[] {
  const hasChanges = patterns.length > 0 && (changeTime > 0 || changeRules.some(({ time }) => time > 0));
  const hasBans = patterns.some(({ calls }) =>
    calls.some(({ boards, alights }, call) => (!boards && call < calls.length - 1) || (!alights && call > 0)),
  );
  return [...(hasChanges ? ['the change times'] : []), ...(hasBans ? ['the bans on boarding and alighting'] : [])];
}
