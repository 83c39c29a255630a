import type { DiagnosticCode } from '../language/diagnostic';
import type { Manual } from '../protocol/server';

type LinkOf = (code: DiagnosticCode, byLineNumber: boolean) => { href: string } | undefined;

/** The page is read for the first link. VS Code opens a file at a line number, and ignores the name of a heading. */
export function manualLinks(read: () => Manual | null): LinkOf {
  let page: { readonly href?: string; readonly lines: readonly string[] } | undefined;
  return (code, byLineNumber) => {
    if (!page) {
      const manual = read();
      page = { href: manual?.href, lines: manual?.text.replaceAll('`', '').split(/\r?\n/) ?? [] };
    }
    const line = page.lines.indexOf(`## ${code}`);
    return line < 0 ? undefined : { href: `${page.href}#${byLineNumber ? `L${line + 1}` : code}` };
  };
}
