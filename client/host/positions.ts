import type { TextRange } from '../../server/src/protocol/view';

type Position = TextRange['start'];

/** Where a text that begins at `start` ends. */
function after({ line, character }: Position, text: string): Position {
  const lines = text.split('\n');
  return {
    line: line + lines.length - 1,
    character: (lines.length > 1 ? 0 : character) + lines[lines.length - 1].length,
  };
}

/** So that a revealed `a -- b` stands for its edge and not for an end. */
export function middleOf(start: Position, selected: string): Position {
  const arrow = selected.includes('\n') ? null : / -[->] /.exec(selected);
  return after(start, selected.slice(0, arrow ? arrow.index + 2 : selected.length >> 1));
}

export function firstWordOf(start: Position, text: string): Position {
  return after(start, text.slice(0, text.search(/\S|$/)));
}
