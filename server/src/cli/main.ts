import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { registerCheck } from './check';
import { registerExport } from './export';
import { registerFmt } from './fmt';
import { registerGenerate } from './generate';
import { registerImport } from './import';
import { failWith, reportFailure } from './io';
import { registerSolve } from './solve';

const program = new Command('tvg')
  .description('Check and solve time-varying graphs.')
  .version(version)
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride();

registerCheck(program);
registerSolve(program);
registerFmt(program);
registerImport(program);
registerExport(program);
registerGenerate(program);

program
  .command('lsp')
  .description('run the language server on standard input and output')
  .allowUnknownOption()
  .allowExcessArguments()
  .action(() => {
    process.argv.push('--stdio');
    createRequire(__filename)('./server.js');
  });

// A reader such as `head` may leave early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') reportFailure(error);
  process.exit();
});

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) reportFailure(error);
  else if (error.exitCode !== 0) failWith(2);
});
