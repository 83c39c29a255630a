/** A notification turns `[text](target)` into a link, and a name may be any text. */
export function asPlainText(message: string): string {
  return message.replaceAll('](', ']\u200b(');
}
