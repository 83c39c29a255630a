import { statSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import type { ImportReport } from '../../../server/src/protocol/import';
import type { ServerHandle } from '../server';
import { firstFlags } from './feed';
import { offerWalks } from './feed-questions';
import { answerFailure, argumentsOf, editFlags, type Flags } from './questions';
import { runImport } from './run';
import { askForSources, pathsOf, targetFor } from './sources';
import { plain, summarise } from './summary';

/** `tvg.import`: writes a new .tvg beside the files, and opens it. */
export function registerImport(context: vscode.ExtensionContext, server: ServerHandle): void {
  const cli = context.asAbsolutePath('dist/cli.js');

  async function importInto(sources: readonly string[], target: string, flags: Flags): Promise<void> {
    const outcome = await vscode.window.withProgress(
      {
        location: vscode.ProgressLocation.Notification,
        title: `Importing ${sources.length > 1 ? `${sources.length} files` : plain(path.basename(sources[0]))}`,
        cancellable: true,
      },
      (_, token) => runImport(cli, sources, target, argumentsOf(flags), token),
    );
    if (!outcome) return;
    // Neither branch waits for its notification, which may stay for ever.
    if ('error' in outcome) {
      const failure = { ...outcome.error, message: plain(outcome.error.message) };
      void answerFailure(failure, flags).then(async (next) => {
        // By now the name may be that of a file which the user has saved.
        const free = next && (await targetFor(sources));
        if (free) await importInto(sources, free, next);
      });
      return;
    }
    const withWalks = await offerWalks(outcome.report, flags);
    if (withWalks) return importInto(sources, target, withWalks);
    server.output.appendLine(`Imported ${sources.join(', ')} to ${target}\n${outcome.text}`);
    await vscode.commands.executeCommand('vscode.open', vscode.Uri.file(target));
    void followUp(sources, target, flags, outcome.report, outcome.text);
  }

  async function followUp(
    sources: readonly string[],
    target: string,
    flags: Flags,
    report: ImportReport,
    text: string,
  ): Promise<void> {
    const written = statSync(target).mtimeMs;
    const [first, ...further] = summarise(report, text);
    const isInDoubt = report.warnings.length > 0 || (report.imported < report.rows && report.format !== 'gtfs');
    const show = isInDoubt ? vscode.window.showWarningMessage : vscode.window.showInformationMessage;
    // Only a notification with a button opens to its full length.
    for (const message of further.reverse()) void show(message, 'Close');
    const wanted = await show(first, 'Show Report', 'Change Options');
    if (wanted === 'Show Report') server.output.show(true);
    const next = wanted === 'Change Options' && (await editFlags(flags, report));
    if (!next) return;
    const isEdited =
      statSync(target, { throwIfNoEntry: false })?.mtimeMs !== written ||
      vscode.workspace.textDocuments.some(({ isDirty, uri }) => isDirty && uri.fsPath === target);
    const again = isEdited ? await targetFor(sources) : target;
    if (again) await importInto(sources, again, next);
  }

  async function importAll(uris: readonly vscode.Uri[]): Promise<void> {
    const sources = pathsOf(uris);
    if (sources.length === 0) return;
    const flags: Flags | null = sources.length === 1 ? await firstFlags(cli, sources[0]) : new Map();
    const target = flags && (await targetFor(sources));
    if (target) await importInto(sources, target, flags);
  }

  /** The Explorer gives the item that was clicked, and then all that are selected. */
  async function importFiles(given?: vscode.Uri | string, selected?: unknown): Promise<void> {
    if (Array.isArray(selected) && selected.length > 0) return importAll(selected as vscode.Uri[]);
    if (!given) return importAll(await askForSources('files'));
    return importAll([typeof given === 'string' ? vscode.Uri.parse(given) : given]);
  }

  context.subscriptions.push(
    vscode.commands.registerCommand('tvg.import', importFiles),
    // A context menu shows no category, so its entry needs a title, and so a command, of its own.
    vscode.commands.registerCommand('tvg.importHere', importFiles),
    vscode.commands.registerCommand('tvg.importFolder', async () => importAll(await askForSources('folder'))),
  );
}
