import type { ClassStatement, Span } from './ast';

export type Severity = 'error' | 'warning' | 'info' | 'hint';

/** Every code, with its severity unless a claim raises it. */
export const SEVERITIES = {
  syntax: 'error',
  'unknown-vertex': 'error',
  'unknown-snapshot': 'error',
  'unknown-line': 'error',
  'unknown-edge': 'error',
  duplicate: 'error',
  'bad-value': 'error',
  'not-recurrent': 'error',
  'bound-exceeded': 'error',
  'period-mismatch': 'error',
  'edge-never-present': 'warning',
  disconnected: 'warning',
  'periodic-disconnected': 'warning',
  'topology-mismatch': 'error',
  'not-temporally-connected': 'error',
  'snapshot-disconnected': 'error',
  'interval-disconnected': 'error',
  undecided: 'warning',
  unreachable: 'warning',
  uncoverable: 'warning',
  'invalid-journey': 'error',
  'not-applicable': 'error',
  'expectation-failed': 'error',
  'self-loop': 'warning',
  'outside-lifetime': 'warning',
  'similar-name': 'warning',
  'unused-change': 'warning',
  'unused-snapshot': 'hint',
  limit: 'error',
  'foreign-format': 'error',
  'more-problems': 'info',
} as const satisfies Record<string, Severity>;

export type DiagnosticCode = keyof typeof SEVERITIES;

export interface TextEdit {
  readonly span: Span;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

export interface Explanation {
  /** Plain text. */
  readonly message: string;
  readonly related?: readonly { readonly span: Span; readonly message: string }[];
  /** A repair that needs nothing more to be worked out. */
  readonly fix?: Fix;
  /** The ids of the edges at fault. */
  readonly edges?: readonly number[];
  /** The claim that they break. */
  readonly claim?: ClassStatement;
}

export interface Diagnostic extends Explanation {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly span: Span;
}

/** A diagnostic that is worded only if it is shown: a witness or a nearest name can cost a pass over the graph. */
export interface Finding {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly span: Span;
  explain(): Explanation;
}

export function finding(
  code: DiagnosticCode,
  span: Span,
  explanation: string | (() => Explanation),
  severity: Severity = SEVERITIES[code],
): Finding {
  const explain = typeof explanation === 'string' ? (): Explanation => ({ message: explanation }) : explanation;
  return { code, severity, span: { start: span.start, end: span.end }, explain };
}

export function diagnosticOf({ code, severity, span, explain }: Finding): Diagnostic {
  return { code, severity, span, ...explain() };
}
