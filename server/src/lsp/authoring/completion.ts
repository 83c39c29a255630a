import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type CompletionList,
  type CompletionParams,
  type Range,
} from 'vscode-languageserver';
import { complete } from '../../service/completion/completion';
import type { Suggestion } from '../../service/completion/item';
import { withoutPlaceholders } from '../../service/completion/snippets';
import type { ServerContext } from '../context';
import { toRange } from '../convert';
import { toMarkup } from '../markup';
import { supportedKind } from './handler';

/** Past this length, names come from the last analysis, and no key waits for a new one. */
const LONGEST_TEXT_ANALYSED = 50_000;

const KINDS: Record<Suggestion['kind'], CompletionItemKind> = {
  keyword: CompletionItemKind.Keyword,
  operator: CompletionItemKind.Operator,
  vertex: CompletionItemKind.Variable,
  snapshot: CompletionItemKind.Class,
  line: CompletionItemKind.Class,
  algorithm: CompletionItemKind.Function,
  value: CompletionItemKind.Value,
  snippet: CompletionItemKind.Snippet,
};

export function registerCompletion(context: ServerContext): void {
  context.addCapabilities({ completionProvider: { triggerCharacters: [' ', '"'] } });
  context.connection.onCompletion((params) => context.guarded(() => completionList(context, params), null));
}

function completionList(context: ServerContext, params: CompletionParams): CompletionList | null {
  const { uri } = params.textDocument;
  const document = context.documents.get(uri);
  if (!document) return null;
  const text = document.getText();
  const model = (text.length > LONGEST_TEXT_ANALYSED && context.latestModel(uri)) || context.analysisOf(uri)?.model;
  if (!model) return null;
  const { span, items, isIncomplete, isNeeded } = complete(model, document.offsetAt(params.position), text);
  // Where the line may end, a list that opened by itself would catch the Enter key.
  const trigger = params.context?.triggerCharacter;
  const closesQuotes = trigger === '"' && document.offsetAt(params.position) > span.start + 1;
  if ((trigger === ' ' && !isNeeded) || closesQuotes) return null;
  const range = toRange(document, span);
  return { isIncomplete, items: items.map((item, index) => toItem(context, item, range, index)) };
}

function toItem(context: ServerContext, suggestion: Suggestion, range: Range, index: number): CompletionItem {
  const { kind, label, text = label, filterText, detail, documentation, leadsOn } = suggestion;
  const completion = context.clientCapabilities.textDocument?.completion;
  const supported = completion?.completionItem;
  const isSnippet = kind === 'snippet' && supported?.snippetSupport;
  const suggestsAgain = leadsOn && context.clientRegistersCommands;
  return {
    label,
    kind: supportedKind(KINDS[kind], completion?.completionItemKind?.valueSet, CompletionItemKind.Text),
    filterText,
    sortText: String(index).padStart(4, '0'),
    textEdit: { range, newText: kind === 'snippet' && !isSnippet ? withoutPlaceholders(text) : text },
    insertTextFormat: isSnippet ? InsertTextFormat.Snippet : undefined,
    ...(supported?.labelDetailsSupport ? { labelDetails: { description: detail } } : { detail }),
    documentation: documentation === undefined ? undefined : toMarkup(documentation, supported?.documentationFormat),
    command: suggestsAgain ? { title: 'Suggest', command: 'editor.action.triggerSuggest' } : undefined,
  };
}
