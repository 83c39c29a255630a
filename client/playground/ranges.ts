/** LSP counts from 0, and Monaco from 1. */
import { Range, type IPosition } from 'monaco-editor';
import type { TextRange } from '../../server/src/protocol/view';

export function toPosition({ lineNumber, column }: IPosition): TextRange['start'] {
  return { line: lineNumber - 1, character: column - 1 };
}

export function toRange(range: Range): TextRange {
  return { start: toPosition(range.getStartPosition()), end: toPosition(range.getEndPosition()) };
}

export function fromRange({ start, end }: TextRange): Range {
  return new Range(start.line + 1, start.character + 1, end.line + 1, end.character + 1);
}
