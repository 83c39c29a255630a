import { finding, type Finding } from './diagnostic';

/** Blank lines and comments, then `vertices` alone on its line, which no statement of ours can be. */
const OPENING = /^(?:\s|(?:#|\/\/)[^\r\n]*[\r\n])*(?=vertices[^\S\r\n]*[\r\n])/i;
const EDGES = /^[^\S\r\n]*edges[^\S\r\n]*$/im;

/** JBotSim's files have the extension .tvg too. Any other text is turned down by its first line. */
export function isJbotsim(text: string): boolean {
  return OPENING.test(text.slice(0, 4096)) && EDGES.test(text);
}

export function jbotsimFinding(text: string): Finding {
  const start = OPENING.exec(text)?.[0].length ?? 0;
  const message =
    "This file is in JBotSim's format, which has the same extension. Convert it with the quick fix, or with `tvg import`.";
  return finding('foreign-format', { start, end: start + 'vertices'.length }, message);
}
