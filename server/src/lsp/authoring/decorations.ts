import { SemanticTokensBuilder, type InlayHint, type SemanticTokens } from 'vscode-languageserver';
import type { Span } from '../../language/ast';
import { inlayHints } from '../../service/inlay-hints';
import { nameTokens, semanticTokens, TOKEN_TYPES } from '../../service/semantic-tokens';
import type { Analysis, ServerContext } from '../context';
import { toSpan } from '../convert';
import { aboutFile } from './handler';

const NO_TOKENS: SemanticTokens = { data: [] };

/** Semantic tokens and inlay hints. */
export function registerDecorations(context: ServerContext): void {
  const { languages } = context.connection;
  const legend = { tokenTypes: [...TOKEN_TYPES], tokenModifiers: ['declaration'] };
  context.addCapabilities({ semanticTokensProvider: { legend, full: true, range: true }, inlayHintProvider: true });

  const tokensIn = ({ document, model }: Analysis, within: Span): SemanticTokens => {
    const builder = new SemanticTokensBuilder();
    // The extension's grammar colours all but the names, and more finely.
    const tokens = (context.clientHasGrammar ? nameTokens : semanticTokens)(model, within);
    for (const { span, type, isDeclaration } of tokens) {
      const { line, character } = document.positionAt(span.start);
      builder.push(line, character, span.end - span.start, TOKEN_TYPES.indexOf(type), Number(isDeclaration));
    }
    return { data: builder.build().data };
  };
  const whole = aboutFile(context, (analysis) => tokensIn(analysis, { start: 0, end: analysis.model.text.length }));
  languages.semanticTokens.on((params) => whole(params) ?? NO_TOKENS);
  languages.semanticTokens.onRange(
    (params) =>
      aboutFile(context, (analysis) => tokensIn(analysis, toSpan(analysis.document, params.range)))(params) ??
      NO_TOKENS,
  );

  languages.inlayHint.on(
    aboutFile(context, ({ document, model }, { range }) =>
      inlayHints(model, toSpan(document, range), context.settings.inlayHints).map((hint): InlayHint => {
        const { offset, label, tooltip, isInsertable } = hint;
        const position = document.positionAt(offset);
        const textEdits = isInsertable
          ? [{ range: { start: position, end: position }, newText: ` ${label}` }]
          : undefined;
        return { position, label, tooltip, textEdits, paddingLeft: true };
      }),
    ),
  );
  context.onDidChangeSettings(() => {
    if (context.clientCapabilities.workspace?.inlayHint?.refreshSupport)
      languages.inlayHint.refresh().catch(() => undefined);
  });
}
