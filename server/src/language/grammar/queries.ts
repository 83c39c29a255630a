import type { IToken } from 'chevrotain';
import type * as ast from '../ast';
import * as lex from '../lexer';
import { expecting, LINE, nameOf, STEP, VERTEX, wordOf } from './common';
import { RoundGrammar } from './rounds';

const word = lex.KEYWORDS;
const PLACE_CLAUSES = ['from', 'to', 'visit', 'except'] as const;

/** `solve` and its clauses. */
export abstract class QueryGrammar extends RoundGrammar {
  readonly solve = this.RULE('solve', (): ast.SolveStatement => {
    const start = this.CONSUME(word.solve).startOffset;
    const first = this.CONSUME(lex.QueryWord, expecting('cover, foremost, shortest, fastest or latest'));
    const cover = this.OPTION({ GATE: () => first.tokenType === word.fastest, DEF: () => this.CONSUME(word.cover) });
    const query = this.ACTION((): ast.SolveStatement['query'] => ({
      ...wordOf(cover ?? first),
      start: first.startOffset,
    }));
    const clauses: ast.Clause[] = [];
    this.MANY(() => clauses.push(this.SUBRULE(this.clause)));
    return { kind: 'solve', start, end: this.end, query, isFastestCover: cover !== undefined, clauses };
  });

  private readonly clause = this.RULE('clause', (): ast.Clause => {
    const stepClauses = (['after', 'by'] as const).map((kind, index) => ({
      ALT: (): ast.Clause => {
        const start = this.CONSUME(word[kind]).startOffset;
        return { kind, start, step: this.step(this.consume(index, lex.AnyNumber, STEP)), end: this.end };
      },
    }));
    return this.OR<ast.Clause>([
      { ALT: () => this.SUBRULE(this.placesClause) },
      { ALT: () => this.SUBRULE(this.onClause) },
      { ALT: () => this.SUBRULE(this.crossClause) },
      { ALT: () => ({ kind: 'once', start: this.CONSUME(word.once).startOffset, end: this.end }) },
      ...stepClauses,
      { ALT: () => ({ kind: 'return', start: this.CONSUME(word.return).startOffset, end: this.end }) },
      { ALT: () => this.SUBRULE(this.usingClause) },
      { ALT: () => this.SUBRULE(this.expectClause) },
    ]);
  });

  private readonly placesClause = this.RULE('placesClause', (): ast.Clause => {
    const keyword = this.OR(PLACE_CLAUSES.map((kind) => ({ ALT: (): IToken => this.CONSUME(word[kind]) })));
    const start = keyword.startOffset;
    const kind = this.ACTION(() => wordOf<(typeof PLACE_CLAUSES)[number]>(keyword).name);
    const vertices: ast.Name[] = [];
    const anywhere: ast.Span[] = [];
    const times: (ast.Numeral | null)[] = [];
    const place = (): void => {
      this.OR2({
        DEF: [
          { ALT: () => vertices.push(nameOf(this.CONSUME(lex.AnyName))) },
          { GATE: () => kind !== 'except', ALT: () => anywhere.push(nameOf(this.CONSUME(lex.Star))) },
        ],
        ...VERTEX,
      });
      const at = (): ast.Numeral => {
        this.CONSUME(word.at);
        return this.step(this.CONSUME(lex.AnyNumber, STEP));
      };
      times.push(this.OPTION({ GATE: () => kind === 'from', DEF: at }) ?? null);
    };
    this.AT_LEAST_ONE_SEP({ SEP: lex.Comma, DEF: place, ...VERTEX });
    return { kind, start, end: this.end, vertices, anywhere, ...(kind === 'from' && { times }) };
  });

  private readonly onClause = this.RULE('onClause', (): ast.Clause => {
    const start = this.CONSUME(word.on).startOffset;
    const lines: ast.Name[] = [];
    this.starOrList('the name of a line, or `*`', () => lines.push(nameOf(this.CONSUME(lex.AnyName, LINE))));
    return { kind: 'on', start, end: this.end, lines };
  });

  private readonly crossClause = this.RULE('crossClause', (): ast.Clause => {
    const start = this.CONSUME(word.cross).startOffset;
    const chains: ast.Chain[] = [];
    this.starOrList('an edge such as `a -- b`, or `*`', () => chains.push(this.SUBRULE(this.chain)));
    return { kind: 'cross', start, end: this.end, chains };
  });

  private starOrList(what: string, item: () => void): void {
    this.OR<unknown>({
      DEF: [{ ALT: () => this.CONSUME(lex.Star) }, { ALT: () => this.AT_LEAST_ONE_SEP({ SEP: lex.Comma, DEF: item }) }],
      ...expecting(what),
    });
  }

  private readonly usingClause = this.RULE('usingClause', (): ast.Clause => {
    const start = this.CONSUME(word.using).startOffset;
    const first = nameOf(this.CONSUME(lex.AnyName, expecting('the name of an algorithm')));
    let { text } = first;
    this.MANY(() => {
      this.CONSUME(lex.Hyphen);
      text += `-${this.CONSUME2(lex.AnyName, expecting('the rest of the name of an algorithm')).image}`;
    });
    return { kind: 'using', start, end: this.end, algorithm: { start: first.start, end: this.end, text } };
  });

  private readonly expectClause = this.RULE('expectClause', (): ast.Clause => {
    const start = this.CONSUME(word.expect).startOffset;
    const token = this.OR({
      DEF: [{ ALT: () => this.CONSUME(lex.AnyNumber) }, { ALT: () => this.CONSUME(word.none) }],
      ...expecting('a value, or `none`'),
    });
    return {
      kind: 'expect',
      start,
      end: this.end,
      value: this.ACTION(() => (token.tokenType === word.none ? null : this.step(token))),
    };
  });
}
