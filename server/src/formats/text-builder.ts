const LINES_IN_A_BLOCK = 2048;

/** Joins lines a block at a time: a million loose ones take several times the memory of their text. */
export class TextBuilder {
  private readonly blocks: string[] = [];
  private lines: string[] = [];
  private length = 0;

  /** `checkLength` is told each new length, and may throw. */
  constructor(private readonly checkLength: (length: number) => void) {}

  add(line: string): void {
    this.checkLength((this.length += line.length + 1));
    if (this.lines.push(line) < LINES_IN_A_BLOCK) return;
    this.blocks.push(this.lines.join('\n'));
    this.lines = [];
  }

  /** Each line with its line break. */
  toString(): string {
    return [...this.blocks, ...this.lines, ''].join('\n');
  }
}
