import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Span } from '../../language/ast';
import { lineAt } from '../../language/text';
import { quickFixes } from '../../service/fixes/fixes';
import { followAdvice } from '../../service/fixes/no-journey';
import { SOURCE_ACTIONS, sourceActions } from '../../service/source-actions';
import type { Analysis, ServerContext } from '../context';
import { toSpan } from '../convert';
import { toDiagnostic } from '../diagnostics';
import { aboutFile, toWorkspaceEdit } from './handler';

/** Of those in a selection, which may be the whole file. */
const MOST_DIAGNOSTICS = 5;
const APPLY_EDIT = 'tvg.applyEdit';

const sourceKind = (id: string): string => `${CodeActionKind.Source}.tvg.${id}`;

export function registerCodeActions(context: ServerContext): void {
  const codeActionKinds = [CodeActionKind.QuickFix, ...SOURCE_ACTIONS.map(sourceKind)];
  let takesLiterals = false;
  context.onInitialize(() => {
    takesLiterals = Boolean(context.clientCapabilities.textDocument?.codeAction?.codeActionLiteralSupport);
    context.addCapabilities({ codeActionProvider: takesLiterals ? { codeActionKinds } : true });
    if (takesLiterals || context.clientRegistersCommands) return;
    // An action is then a command, which has the server send its edit back.
    context.addCommand(APPLY_EDIT, ([edit]) => context.connection.workspace.applyEdit(edit as WorkspaceEdit));
  });
  context.connection.onCodeAction(
    aboutFile(context, (analysis, params: CodeActionParams): (CodeAction | Command)[] => {
      const { document, model, results } = analysis;
      const span = toSpan(document, params.range);
      const only = params.context?.only;
      const isWanted = (kind: string): boolean => only?.some((prefix) => `${kind}.`.startsWith(`${prefix}.`)) ?? true;
      // VS Code asks at each move of the cursor, but shows source actions only when it has asked for them by kind.
      const wantsSource = only ? codeActionKinds.slice(1).some(isWanted) : !context.clientRegistersCommands;
      const sources = (wantsSource ? sourceActions(model, results, span.start) : []).map(({ id, title, edits }) => ({
        title,
        kind: sourceKind(id),
        edit: toWorkspaceEdit(context, document, edits),
      }));
      const fixes = isWanted(CodeActionKind.QuickFix) ? fixActions(context, analysis, span) : [];
      const actions = [...fixes, ...sources.filter(({ kind }) => isWanted(kind))];
      return takesLiterals
        ? actions
        : actions.map(({ title, edit }) => ({ title, command: APPLY_EDIT, arguments: [edit] }));
    }),
  );
}

/** For the diagnostics that the span touches; failing any, for those on its line. */
function fixActions(
  context: ServerContext,
  { document, model, diagnostics, results }: Analysis,
  span: Span,
): CodeAction[] {
  const touching = ({ start, end }: Span): typeof diagnostics =>
    diagnostics.filter((diagnostic) => diagnostic.span.start <= end && start <= diagnostic.span.end);
  const direct = touching(span);
  const near = direct.length > 0 ? direct : touching(lineAt(model.text, span.start));
  const actions = near.slice(0, MOST_DIAGNOSTICS).flatMap((diagnostic) =>
    quickFixes(model, diagnostics, diagnostic).map(({ title, edits }, index) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toDiagnostic(document, diagnostic)],
      isPreferred: index === 0,
      edit: toWorkspaceEdit(context, document, edits),
    })),
  );
  const advised = followAdvice(model, results, span.start).map(({ title, edits }) => ({
    title,
    kind: CodeActionKind.QuickFix,
    edit: toWorkspaceEdit(context, document, edits),
  }));
  // Several edges may ask for the same change to a claim.
  return [...advised, ...new Map(actions.map((action) => [JSON.stringify(action.edit), action])).values()];
}
