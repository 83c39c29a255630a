import type { Printed } from '../messages';

const QUERY = /^\s*(?:solve|start|journey)\s+(?!\s|-[->])/i;
const COMMENT = /^\s*(?:#|\/\/)/;
const BEFORE_COMMENT = /^(?:"(?:[^"\\]|\\.)*"|[^"#/]+)*/;

/**
 * Merges by statements. `mine` is the file as it stands, `before` what its recorded reading gives, and `after` what the
 * new one gives. Queries and comments are the user's. Any other difference is an edit, or comes from a changed source,
 * and only the user can tell which.
 */
export function importAgain(mine: string, before: string, after: string, head: string): Omit<Printed, 'summary'> {
  const [own, old, fresh] = [mine, before, after].map((text) => new Set(statementsOf(text)));
  const isGraph = (statement: string): boolean => !QUERY.test(statement) && !COMMENT.test(statement);
  const added = [...own].filter((statement) => !old.has(statement) && !fresh.has(statement));
  const removed = [...old].filter((statement) => !own.has(statement) && isGraph(statement));
  const queries = [...fresh].slice([...fresh].findLastIndex((statement) => !QUERY.test(statement)) + 1);
  const graph = after.slice(0, queries.length > 0 ? after.lastIndexOf(queries[0]) : undefined).trimEnd();
  const ending = [
    ...queries.filter((statement) => !old.has(statement) && !own.has(statement)),
    ...[...own].filter((statement) => (fresh.has(statement) ? queries.includes(statement) : !old.has(statement))),
  ];
  const textWith = (statements: readonly string[]): string =>
    `${[head + graph, statements.join('\n')].filter(Boolean).join('\n\n')}\n`;
  const edits = [...added.filter(isGraph), ...removed];
  return {
    text: textWith(ending.filter((statement) => !isGraph(statement))),
    edits:
      edits.length === 0
        ? null
        : {
            count: edits.length,
            first: edits[0].slice(0, 100),
            textWithThem: removed.length === 0 && before ? textWith(ending) : null,
          },
  };
}

/** A statement goes on after a trailing comma, and between braces. */
function statementsOf(text: string): string[] {
  const statements: string[] = [];
  let goesOn = false;
  let isInBraces = false;
  for (const line of text.split(/\r?\n/)) {
    if (line.trim() === '') continue;
    if (goesOn || isInBraces) statements[statements.length - 1] += `\n${line.trimEnd()}`;
    else statements.push(line.trimEnd());
    const last = (/[#/]/.test(line) ? (BEFORE_COMMENT.exec(line)?.[0] ?? '') : line).trimEnd().at(-1);
    if (last) goesOn = last === ',';
    if (last === '{' || last === '}') isInBraces = last === '{';
  }
  return statements;
}
