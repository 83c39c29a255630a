/** The words for stages, which the terminal, the hovers and the view share. */
import type { Clock } from './clock';
import type { Graph } from './graph';
import type { TimeSpent } from './journey';
import type { Job } from './stage-account';
import type { Stage } from './stages';
import { printDuration, printMoment, timePrinter } from './time-wording';
import { counted, numeral } from './wording';

/** A stage as the cells of a table. */
export interface StageCells {
  /** "2 min, tight", "stay aboard", or nothing where one just goes on. */
  readonly change: string;
  readonly depart: string;
  readonly from: string;
  readonly line: string;
  readonly toward: string;
  readonly arrive: string;
  readonly to: string;
  /** "+12 min", "tour lost" or "no delay"; nothing where there is no change to miss. */
  readonly ifMissed: string;
}

export function stageCells(
  { names }: Graph,
  clock: Clock | null,
  stages: readonly Stage[],
  print: (name: string) => string = String,
  time: (step: number) => string = timePrinter(
    clock,
    stages.flatMap(({ depart, arrive }) => [depart, arrive]),
  ),
): StageCells[] {
  return stages.map((stage) => ({
    change: describeChange(clock, stage),
    depart: time(stage.depart),
    from: print(names[stage.from]),
    line: stage.signs ? print(stage.signs.name) : 'walk',
    toward: stage.signs ? print(stage.signs.toward) : '',
    arrive: time(stage.arrive),
    to: print(names[stage.to]),
    ifMissed: describeMiss(clock, stage),
  }));
}

function describeChange(clock: Clock | null, { steps: [first], staysAboard, wait, spare, isTight }: Stage): string {
  if (staysAboard) return 'stay aboard';
  if (first === 0 || (wait === 0 && spare === null)) return '';
  return printDuration(clock, wait) + (isTight ? ', tight' : '');
}

/** "12 rides", "1 walk", "3 tight changes": those that there are. To stay aboard is no new ride. */
export function countStages(stages: readonly Stage[]): string[] {
  const counts = [
    [stages.filter(({ signs, staysAboard }) => signs && !staysAboard).length, 'ride'],
    [stages.filter(({ signs }) => !signs).length, 'walk'],
    [stages.filter(({ isTight }) => isTight).length, 'tight change'],
  ] as const;
  return counts.flatMap(([count, noun]) => (count > 0 ? counted(count, noun) : []));
}

export function describeMiss(clock: Clock | null, { ifMissed }: Stage): string {
  if (ifMissed === undefined) return '';
  return ifMissed === 'lost' ? 'tour lost' : ifMissed === 0 ? 'no delay' : `+${printDuration(clock, ifMissed)}`;
}

export function describeSpare(clock: Clock | null, { spare }: Stage): string {
  return spare === null ? '' : `${spare > 0 ? printDuration(clock, spare) : 'nothing'} to spare`;
}

/** "07:30", or "step 5". */
export function describeMoment(clock: Clock | null, step: number): string {
  return clock ? printMoment(clock, step) : `step ${numeral(step)}`;
}

export function riskiestOf(stages: readonly Stage[]): Stage[] {
  return stages.filter(({ risk }) => risk).sort((a, b) => (a.risk ?? 0) - (b.risk ?? 0));
}

/** "07:12 at c, to black: nothing to spare; +3 min if missed". */
export function describeRisk(
  { names }: Graph,
  clock: Clock | null,
  stage: Stage,
  print: (name: string) => string = String,
): string {
  const change = `${describeMoment(clock, stage.depart)} at ${print(names[stage.from])}, to ${print(stage.signs?.name ?? '')}`;
  return `${change}: ${describeSpare(clock, stage)}; ${describeMiss(clock, stage)} if missed`;
}

/** "slack 10 min" or "no slack"; nothing for hours that never close. */
export function describeSlack(clock: Clock | null, { slack }: Job): string {
  return slack === null ? '' : slack === 0 ? 'no slack' : `slack ${printDuration(clock, slack)}`;
}

/** "work 5 min, slack 10 min". */
export function describeJob(clock: Clock | null, job: Job): string {
  const work = job.end > job.begin ? `work ${printDuration(clock, job.end - job.begin)}` : 'call';
  return [work, describeSlack(clock, job)].filter(Boolean).join(', ');
}

/** "travel 21 min", "work 10 min", "waiting 3 min". */
export function describeSpent(
  clock: Clock | null,
  { travel, work, waiting }: TimeSpent,
  print: typeof printDuration = printDuration,
): string[] {
  return [
    `travel ${print(clock, travel)}`,
    ...(work > 0 ? [`work ${print(clock, work)}`] : []),
    `waiting ${print(clock, waiting)}`,
  ];
}
