import type { TextDocumentIdentifier, WorkspaceEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { TextEdit } from '../../language/diagnostic';
import type { Analysis, ServerContext } from '../context';
import { toTextEdits } from '../convert';

/** A handler for a request about one file. It answers null if the file is not open, or if the work fails. */
export function aboutFile<Params extends { textDocument: TextDocumentIdentifier }, Reply>(
  context: ServerContext,
  handle: (analysis: Analysis, params: Params) => Reply,
): (params: Params) => Reply | null {
  return (params) =>
    context.guarded(() => {
      const analysis = context.analysisOf(params.textDocument.uri);
      return analysis ? handle(analysis, params) : null;
    }, null);
}

/** With the version, where the client takes one, so that it refuses edits to a text that has changed since. */
export function toWorkspaceEdit(
  context: ServerContext,
  document: TextDocument,
  edits: readonly TextEdit[],
): WorkspaceEdit {
  const { uri, version } = document;
  const converted = toTextEdits(document, edits);
  return context.clientCapabilities.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits: converted }] }
    : { changes: { [uri]: converted } };
}

/** A client that lists no kinds of completion or symbol knows only the protocol's first ones. */
const LAST_EARLY_KIND = 18;

/** The kind if the client knows it; else the fallback, or else any that it knows. */
export function supportedKind<Kind extends number>(
  kind: Kind,
  known: readonly Kind[] | undefined,
  fallback: Kind,
): Kind {
  if (!known?.length) return kind <= LAST_EARLY_KIND ? kind : fallback;
  return [kind, fallback].find((one) => known.includes(one)) ?? known[0];
}
