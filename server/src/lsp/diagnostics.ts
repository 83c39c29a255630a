import { DiagnosticSeverity, DiagnosticTag, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Diagnostic, DiagnosticCode, Severity } from '../language/diagnostic';
import type { Analysis, ServerContext } from './context';
import { toRange } from './convert';
import { manualLinks } from './manual';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Text that has no effect on the graph, which editors fade. */
const WITHOUT_EFFECT: readonly DiagnosticCode[] = ['unused-snapshot', 'unused-change', 'self-loop', 'outside-lifetime'];

export function registerDiagnostics(context: ServerContext): void {
  const { connection, documents, shell } = context;
  const manualLink = manualLinks(shell.readManual);
  const published = new Map<string, string>();
  const checking = new WeakSet<Analysis>();

  /** A slice at a time, with every waiting message handled in between. An edit makes another analysis, and so ends it. */
  const checkSlowly = (uri: string, analysis: Analysis): void => {
    const slice = (): void => {
      if (!context.isAnalysed(uri) || context.analysisOf(uri) !== analysis) return;
      if (analysis.slowChecks.advance()) context.announce(uri);
      else checkSlowly(uri, analysis);
    };
    shell.soon(() => context.guarded(slice, undefined));
  };

  context.onDidChange((uri) => {
    const analysis = context.analysisOf(uri);
    if (!analysis) return;
    const { document } = analysis;
    const diagnostics = analysis.diagnostics.map((diagnostic) => ({
      ...toDiagnostic(document, diagnostic),
      codeDescription: manualLink(diagnostic.code, context.clientRegistersCommands),
    }));
    const params = { uri, version: document.version, diagnostics };
    // A solver's progress is a change too, and seldom alters them.
    const json = JSON.stringify(params);
    if (published.get(uri) !== json) void connection.sendDiagnostics(params);
    published.set(uri, json);
    if (analysis.slowChecks.findings || checking.has(analysis)) return;
    checking.add(analysis);
    checkSlowly(uri, analysis);
  });

  documents.onDidClose(({ document: { uri } }) => {
    published.delete(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
}

export function toDiagnostic(document: TextDocument, diagnostic: Diagnostic): LspDiagnostic {
  const { code, severity, span, message, related } = diagnostic;
  return {
    range: toRange(document, span),
    severity: SEVERITIES[severity],
    source: 'tvg',
    code,
    message,
    tags: WITHOUT_EFFECT.includes(code) ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related?.map((other) => ({
      location: { uri: document.uri, range: toRange(document, other.span) },
      message: other.message,
    })),
  };
}
