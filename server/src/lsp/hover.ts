import type { Hover } from 'vscode-languageserver';
import { hover } from '../service/hover/hover';
import type { ServerContext } from './context';
import { toRange } from './convert';
import { toMarkup } from './markup';
import { withReachLinks } from './reach-links';

export function registerHover(context: ServerContext): void {
  context.addCapabilities({ hoverProvider: true });
  context.connection.onHover((params) =>
    context.guarded((): Hover | null => {
      const analysis = context.analysisOf(params.textDocument.uri);
      if (!analysis) return null;
      const { document, model, results } = analysis;
      const offset = document.offsetAt(params.position);
      const found = hover(model, results, offset);
      if (!found) return null;
      const markdown = context.clientRegistersCommands
        ? withReachLinks(found.markdown, model, document.uri, offset)
        : found.markdown;
      const formats = context.clientCapabilities.textDocument?.hover?.contentFormat;
      return { range: toRange(document, found.span), contents: toMarkup(markdown, formats) };
    }, null),
  );
}
