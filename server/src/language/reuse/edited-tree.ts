import type { Statement } from '../ast';
import { SyntaxTree } from '../syntax-tree';
import type { Moves } from './moves';
import { indexUpTo, type Outline } from './outline';

/** The statements of an edited text: those that shape the graph are the base's, moved, and the rest were read anew. */
export class EditedTree extends SyntaxTree {
  private readonly asking: ReadonlyMap<number, Statement>;

  constructor(
    { text, starts }: Outline,
    asking: readonly Statement[],
    private readonly base: SyntaxTree,
    private readonly moves: Moves,
  ) {
    super(text);
    this.starts = starts;
    this.asking = new Map(asking.map((statement) => [statement.start, statement]));
  }

  override get hasTimes(): boolean {
    return this.base.hasTimes;
  }

  override *within(from: number, to: number): Generator<Statement> {
    const { starts, base, moves } = this;
    for (let index = Math.max(0, indexUpTo(starts, from)); index < starts.length && starts[index] <= to; index++) {
      const statement = this.asking.get(starts[index]) ?? moves.moved(base.at(moves.origin(starts[index])));
      if (statement && statement.end >= from) yield statement;
    }
  }
}
