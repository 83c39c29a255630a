import {
  DocumentHighlightKind,
  LSPErrorCodes,
  ResponseError,
  SymbolKind,
  type DocumentSymbol,
  type Location,
  type SymbolInformation,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../../language/ast';
import { folds } from '../../service/navigation/folding';
import { outline, type OutlineItem, type OutlineKind } from '../../service/navigation/outline';
import { definition, highlights, references } from '../../service/navigation/references';
import { prepareRename, rename, type Refusal } from '../../service/navigation/rename';
import type { ServerContext } from '../context';
import { toRange } from '../convert';
import { aboutFile, supportedKind, toWorkspaceEdit } from './handler';

const SYMBOL_KINDS: Record<OutlineKind, SymbolKind> = {
  vertex: SymbolKind.Variable,
  edge: SymbolKind.Interface,
  group: SymbolKind.Array,
  snapshot: SymbolKind.Class,
  line: SymbolKind.Class,
  timeline: SymbolKind.Event,
  journey: SymbolKind.Method,
  query: SymbolKind.Function,
  setting: SymbolKind.Property,
};

export function registerNavigation(context: ServerContext): void {
  const { connection } = context;
  context.addCapabilities({
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
  });
  context.onInitialize(() => {
    const prepares = context.clientCapabilities.textDocument?.rename?.prepareSupport;
    context.addCapabilities({ renameProvider: prepares ? { prepareProvider: true } : true });
  });

  connection.onDefinition(
    aboutFile(context, ({ document, model }, { position }) => {
      const span = definition(model, document.offsetAt(position));
      return span && toLocation(document, span);
    }),
  );
  connection.onReferences(
    aboutFile(context, ({ document, model }, params) =>
      references(model, document.offsetAt(params.position))
        .filter(({ isDefinition }) => !isDefinition || params.context?.includeDeclaration !== false)
        .map(({ span }) => toLocation(document, span)),
    ),
  );
  connection.onDocumentHighlight(
    aboutFile(context, ({ document, model }, { position }) =>
      highlights(model, document.offsetAt(position)).map(({ span, isDefinition }) => ({
        range: toRange(document, span),
        kind: isDefinition ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      })),
    ),
  );
  connection.onPrepareRename(
    aboutFile(context, ({ document, model }, { position }) => {
      const found = prepareRename(model, document.offsetAt(position));
      return 'refusal' in found
        ? refuse(found)
        : { range: toRange(document, found.span), placeholder: found.placeholder };
    }),
  );
  connection.onRenameRequest(
    aboutFile(context, ({ document, model }, { position, newName }) => {
      const found = rename(model, document.offsetAt(position), newName);
      return 'refusal' in found ? refuse(found) : toWorkspaceEdit(context, document, found.edits);
    }),
  );
  connection.onDocumentSymbol(
    aboutFile(context, ({ document, model }) => {
      const supported = context.clientCapabilities.textDocument?.documentSymbol;
      const symbols = outline(model).map((item) => toSymbol(document, item, supported?.symbolKind?.valueSet));
      return supported?.hierarchicalDocumentSymbolSupport ? symbols : flatten(document.uri, symbols);
    }),
  );
  connection.onFoldingRanges(
    aboutFile(context, ({ document, model }) =>
      folds(model).map(({ span, kind }) => {
        const { start, end } = toRange(document, span);
        return { startLine: start.line, endLine: end.line, kind };
      }),
    ),
  );
}

function refuse({ refusal }: Refusal): ResponseError<void> {
  return new ResponseError(LSPErrorCodes.RequestFailed, refusal);
}

function toLocation(document: TextDocument, span: Span): Location {
  return { uri: document.uri, range: toRange(document, span) };
}

function toSymbol(
  document: TextDocument,
  { kind, name, detail, span, focus, children }: OutlineItem,
  known: SymbolKind[] | undefined,
): DocumentSymbol {
  return {
    name,
    detail,
    kind: supportedKind(SYMBOL_KINDS[kind], known, SymbolKind.Property),
    range: toRange(document, span),
    selectionRange: toRange(document, focus),
    children: children.map((child) => toSymbol(document, child, known)),
  };
}

function flatten(uri: string, symbols: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(uri, children, name),
  ]);
}
