/** Takes the `$0` out of a fixture, and says where it was. */
export function withCursor(fixture: string): { text: string; offset: number } {
  const offset = fixture.indexOf('$0');
  if (offset < 0) throw new Error('The fixture has no $0.');
  return { text: fixture.slice(0, offset) + fixture.slice(offset + 2), offset };
}

/** The fixture as it is, and after a comment with an emoji in LF and in CRLF. A feature must answer alike in each. */
export function cursorVariants(fixture: string): { name: string; text: string; offset: number }[] {
  const withEmoji = `# 🚢 ahoy\n${fixture}`;
  return [
    { name: 'plain', ...withCursor(fixture) },
    { name: 'LF after an emoji', ...withCursor(withEmoji) },
    { name: 'CRLF after an emoji', ...withCursor(withEmoji.replaceAll('\n', '\r\n')) },
  ];
}
