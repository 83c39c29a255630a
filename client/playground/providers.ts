/** What Monaco's LSP client lacks: lenses that refresh, links in a hover, and colours for any part of a long file. */
import { Emitter, languages, type editor } from 'monaco-editor';
import type { CodeLens, Hover, MarkupContent, SemanticTokens, ServerCapabilities } from 'vscode-languageserver';
import { fromRange, toPosition, toRange } from './ranges';
import type { WorkerServer } from './server';

export function registerProviders(server: WorkerServer, { semanticTokensProvider }: ServerCapabilities): void {
  const ask = <Reply>(method: string, model: editor.ITextModel, params: object = {}): Promise<Reply> =>
    server.request(`textDocument/${method}`, { textDocument: { uri: model.uri.toString() }, ...params });

  const refresh = new Emitter<languages.CodeLensProvider>();
  const lenses: languages.CodeLensProvider = {
    onDidChange: refresh.event,
    provideCodeLenses: async (model) => ({
      lenses: (await ask<CodeLens[]>('codeLens', model)).map(({ range, command }) => ({
        range: fromRange(range),
        command: command && { id: command.command, title: command.title, arguments: command.arguments },
      })),
    }),
  };
  server.connection.onRequest('workspace/codeLens/refresh', () => refresh.fire(lenses));
  languages.registerCodeLensProvider('tvg', lenses);

  languages.registerHoverProvider('tvg', {
    async provideHover(model, position) {
      const hover = await ask<Hover | null>('hover', model, { position: toPosition(position) });
      if (!hover) return null;
      const { value } = hover.contents as MarkupContent;
      return {
        range: hover.range && fromRange(hover.range),
        contents: [{ value, isTrusted: { enabledCommands: ['tvg.showReach'] } }],
      };
    },
  });

  if (!semanticTokensProvider) return;
  languages.registerDocumentRangeSemanticTokensProvider('tvg', {
    getLegend: () => semanticTokensProvider.legend,
    async provideDocumentRangeSemanticTokens(model, range) {
      const { data } = await ask<SemanticTokens>('semanticTokens/range', model, { range: toRange(range) });
      return { data: Uint32Array.from(data) };
    },
  });
}
