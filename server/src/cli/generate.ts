import { Option, type Command } from 'commander';
import { CATALOGUE, generate, kindNamed } from '../formats/generate/catalogue';
import type { Kind } from '../formats/generate/kind';
import { GenerateError, type Parameter } from '../formats/generate/parameters';
import { UsageError, writeOutput } from './io';

const OVERVIEW = `
Examples:
  tvg generate grid --rows 5 --columns 6 --dynamics B --delta 3 -o grid.tvg
  tvg generate tree --vertices 100000 --period 2 | tvg solve -
  tvg generate theorem-1 --sets 1,2,4/2,4/3,4/3,5 --k 2

tvg generate KIND --help lists the options of a kind, and their limits.`;

export function registerGenerate(program: Command): void {
  const command = program
    .command('generate')
    .description("write a seeded random graph, or one of the paper's reductions")
    .usage('<kind> [options]')
    .helpCommand(false)
    .addHelpText('after', OVERVIEW)
    .on('command:*', ([name]: string[]) => asUsage(() => kindNamed(name)));
  for (const kind of CATALOGUE) registerKind(command, kind);
}

function registerKind(parent: Command, { name, group, summary, parameters, example }: Kind): void {
  const command = parent
    .command(name)
    .helpGroup(`${group}:`)
    .description(summary)
    .addHelpText('after', `\nExample:\n  tvg generate ${name} ${example}`);
  const options = parameters.map((parameter) => {
    const option = new Option(`--${parameter.name} <${parameter.placeholder}>`, describe(parameter));
    command.addOption(option.helpGroup(headingOf(parameter)));
    return option;
  });
  command.option('-o, --output <FILE>', 'write to this file, not to standard output');
  command.action((values: Record<string, string | undefined>) => {
    const given = Object.fromEntries(options.map((option) => [option.name(), values[option.attributeName()]]));
    return writeOutput(
      values.output,
      asUsage(() => generate(name, given)),
    );
  });
}

function headingOf({ needs, unless }: Parameter): string {
  if (needs) return `With --${needs.option} ${needs.value} (which is then implied):`;
  return unless ? `Without --${unless}:` : 'Options:';
}

function describe({ help, accepts, choices, default: fallback }: Parameter): string {
  const values = choices?.map((choice) => `${choice.value} - ${choice.help}`) ?? [`(${accepts})`];
  return [fallback === undefined ? help : `${help}; default ${fallback}`, ...values].join('\n');
}

function asUsage<Value>(work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof GenerateError ? new UsageError(error.message) : error;
  }
}
