import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { registerCheck } from './check';
import { registerExport } from './export';
import { registerFmt } from './fmt';
import { registerGenerate } from './generate';
import { registerImport } from './import';
import { failWith, reportFailure, watchStandardStreams } from './io';
import { registerAnswers } from './keeping';
import { registerMeasure } from './measure';
import { registerSolve } from './solve';

const program = new Command('tvg')
  .description('Check and solve time-varying graphs.')
  .version(version)
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride();

registerCheck(program);
registerSolve(program);
registerMeasure(program);
registerFmt(program);
registerImport(program);
registerExport(program);
registerGenerate(program);
registerAnswers(program);

program
  .command('lsp')
  .description('run the language server on standard input and output')
  .allowUnknownOption()
  .allowExcessArguments()
  .action(() => {
    process.argv.push('--stdio');
    createRequire(__filename)('./server.js');
  });

watchStandardStreams();

// Left to itself, commander expects no script among the arguments under Electron, where VS Code runs this file.
program.parseAsync(process.argv, { from: 'node' }).catch((error: unknown) => {
  if (!(error instanceof CommanderError)) reportFailure(error);
  else if (error.exitCode !== 0) failWith(2);
});
