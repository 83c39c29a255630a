import { MarkupKind, type MarkupContent } from 'vscode-languageserver';

/** The marks that service/hover/markdown.ts and its users write: an escape, a code span, bold, and a table's padding. */
const INLINE_MARK = /\\([!-/:-@[-`{-~])|(`+)(.+?)\2(?!`)|\*\*|&emsp;/g;
const FENCE = /^```\w*$/;
const TABLE_RULE = /^\|[-:|]+$/;

/** In the first of the formats that the client names. One that names none is older than the choice, and takes Markdown. */
export function toMarkup(markdown: string, formats: readonly MarkupKind[] | undefined): MarkupContent {
  const wantsPlainText = formats !== undefined && formats[0] !== MarkupKind.Markdown;
  return wantsPlainText
    ? { kind: MarkupKind.PlainText, value: plainTextOf(markdown) }
    : { kind: MarkupKind.Markdown, value: markdown };
}

function plainTextOf(markdown: string): string {
  const lines: string[] = [];
  let isCode = false;
  for (const line of markdown.split('\n')) {
    if (FENCE.test(line)) isCode = !isCode;
    else if (isCode) lines.push(line);
    else if (!TABLE_RULE.test(line)) lines.push(line.replace(INLINE_MARK, unmarked));
  }
  return lines.join('\n');
}

function unmarked(_mark: string, escaped?: string, _fence?: string, code?: string): string {
  return escaped ?? code?.replace(/^ (.*) $/, '$1') ?? '';
}
