/** A formula in conjunctive normal form, as it grows. */
export class Formula {
  private variables = 0;
  private readonly comments: string[] = [];
  private readonly clauses: string[] = [];

  /** The meaning is for whoever reads a satisfying assignment. */
  variable(meaning?: string): number {
    this.variables++;
    if (meaning) this.comment(`${this.variables}: ${meaning}`);
    return this.variables;
  }

  comment(text: string): void {
    this.comments.push(`c ${text}`);
  }

  atLeastOne(literals: readonly number[]): void {
    this.clauses.push([...literals, 0].join(' '));
  }

  implies(premise: number, oneOf: readonly number[]): void {
    this.atLeastOne([-premise, ...oneOf]);
  }

  /** By Sinz's sequential counter, in which a new variable says that one of the first few is true. */
  atMostOne(literals: readonly number[]): void {
    let earlier = literals[0];
    literals.slice(1).forEach((literal, index) => {
      this.implies(earlier, [-literal]);
      if (index === literals.length - 2) return;
      const soFar = this.variable();
      this.implies(earlier, [soFar]);
      this.implies(literal, [soFar]);
      earlier = soFar;
    });
  }

  toDimacs(): string {
    return [...this.comments, `p cnf ${this.variables} ${this.clauses.length}`, ...this.clauses, ''].join('\n');
  }
}
