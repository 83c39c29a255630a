import type { Range, TextEdit } from 'vscode-languageserver';
import { formatEdits } from '../../language/format';
import { LimitError } from '../../language/limits';
import type { ServerContext } from '../context';
import { toSpan, toTextEdits } from '../convert';

export function registerFormatting(context: ServerContext): void {
  const format = (uri: string, range?: Range): TextEdit[] | null => {
    const document = context.documents.get(uri);
    if (!document) return null;
    const { start, end } = range ? toSpan(document, range) : { start: 0, end: Infinity };
    try {
      const edits = formatEdits(document.getText()).filter(({ span }) => span.start < end && span.end >= start);
      return toTextEdits(document, edits);
    } catch (error) {
      // The file has a diagnostic that says so.
      if (error instanceof LimitError) return null;
      throw error;
    }
  };
  const { connection } = context;
  context.addCapabilities({ documentFormattingProvider: true, documentRangeFormattingProvider: true });
  connection.onDocumentFormatting((params) => context.guarded(() => format(params.textDocument.uri), null));
  connection.onDocumentRangeFormatting((params) =>
    context.guarded(() => format(params.textDocument.uri, params.range), null),
  );
}
