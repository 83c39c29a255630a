import { Option, type Command } from 'commander';
import { duration, longTime } from '../drawing/lettering';
import { measuresCsv } from '../formats/export/measures';
import type { Model } from '../language/model';
import { measureText, type MeasuredText, type MeasureReport } from '../library/measure';
import { describeMeasures } from '../service/measures';
import type { TypedWindow } from '../service/time-window';
import { forEachFile, readText } from './io';
import { failOnErrors, printDiagnostics, printJson } from './report';
import { harmless, showStatus, styled, table } from './terminal';
import { expandWildcards } from './wildcards';

/** Of a long ranking, this many are shown at each end. */
const RANKS_SHOWN = 5;

interface Flags extends TypedWindow {
  readonly json?: boolean;
  readonly csv?: boolean;
}

export function registerMeasure(program: Command): void {
  program
    .command('measure')
    .description('find who reaches whom and how soon: reach, eccentricity, closeness and the diameter')
    .argument('<files...>', '.tvg files; - is standard input')
    .option('--after <time>', 'set out at this step, or under a clock at this time (default: step 0)')
    .option('--by <time>', 'count only the journeys that arrive by then')
    .option('--json', 'print one line of JSON for each file')
    .addOption(new Option('--csv', 'print a row for each vertex').conflicts('json'))
    .action(measureFiles);
}

async function measureFiles(files: string[], flags: Flags): Promise<void> {
  const areSeveral = files.flatMap(expandWildcards).length > 1;
  let header = true;
  await forEachFile(files, async (file) => {
    const { model, diagnostics, report } = measureWithStatus(file, await readText(file), flags);
    failOnErrors(diagnostics);
    if (flags.json) return printJson(report);
    const remarks = flags.csv ? process.stderr : process.stdout;
    printDiagnostics(file, model.text, diagnostics, remarks);
    if (!model.isSound) return void remarks.write(`${file}: not measured, since the errors leave the graph in doubt\n`);
    if (!flags.csv) return printMeasures(model, report);
    process.stdout.write(measuresCsv(report.vertices, { header, ...(areSeveral ? { file } : { clock: model.clock }) }));
    header = false;
  });
}

/** There is no best so far, so Ctrl-C is left to end the program. */
function measureWithStatus(file: string, text: string, flags: Flags): MeasuredText {
  const measured = measureText(file, text, flags, (share) =>
    showStatus(`measuring · ${Math.floor(100 * share)}% · Ctrl-C stops`),
  );
  showStatus('');
  return measured;
}

function printMeasures({ clock }: Model, report: MeasureReport): void {
  const { file, after, by, vertices, reachablePairs, diameter } = report;
  const ranked = vertices.toSorted((a, b) => b.closeness - a.closeness || b.reaches - a.reaches);
  const isCut = ranked.length > 2 * RANKS_SHOWN + 1;
  let rank = 0;
  const rows = ranked.map(({ name, reaches, reachedBy, eccentricity, closeness }, at) => {
    if (closeness !== ranked[at - 1]?.closeness) rank = at + 1;
    const farthest = eccentricity === null ? '∞' : duration(clock, eccentricity);
    return [rank, name, reaches, reachedBy, farthest, closeness.toPrecision(3)];
  });
  const shown = isCut ? [...rows.slice(0, RANKS_SHOWN), ['…', '', '', '', '', ''], ...rows.slice(-RANKS_SHOWN)] : rows;
  const lines = [
    `${harmless(file)}: setting out at ${longTime(clock, after ?? 0)}${by === null ? '' : `, by ${longTime(clock, by)}`}`,
    `  ${styled('bold', describeMeasures({ vertices, diameter, reachablePairs: reachablePairs ?? 0 }, clock))}`,
    ...(rows.length > 0
      ? table(['rank', 'vertex', 'reaches', 'reached by', 'eccentricity', 'closeness'], shown, [4, 5]).map(
          (row) => `  ${row}`,
        )
      : []),
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
}
