/** Markdown in which a user's text is only ever text. */

/** Plain text that may hold names, with nothing left that could make emphasis, HTML, a link or an icon. */
export function prose(text: string): string {
  return text.replace(/[\\`*_[\]<>&|~$#!@]|:(?=\/\/)|(?<=www)\./gi, '\\$&').replace(/[\r\n]+/g, ' ');
}

/** One line of text as a code span, whose fence is longer than any run of backticks in it. */
export function code(text: string): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const [fence, pad] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return `${fence}${pad}${text}${pad}${fence}`;
}

export function bullets(items: readonly string[]): string {
  return items.map((item) => `- ${item}`).join('\n');
}

/** The cells are plain text. */
export function table(header: readonly string[], isNumeric: readonly boolean[], rows: readonly string[][]): string {
  // An editor's hover draws no rules and hardly any space between columns.
  const line = (cells: readonly string[]): string => `| ${cells.map((cell) => `${prose(cell)}&emsp;`).join(' | ')} |`;
  const rule = `|${isNumeric.map((numeric) => (numeric ? '--:' : ':--')).join('|')}|`;
  return [line(header), rule, ...rows.map(line)].join('\n');
}

export function paragraphs(...parts: readonly (string | null | undefined | false)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
