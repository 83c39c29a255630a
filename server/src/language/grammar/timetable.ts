import { tokenMatcher, type OrMethodOpts } from 'chevrotain';
import type * as ast from '../ast';
import * as lex from '../lexer';
import { CommonGrammar, expecting, LINE, LINK, nameOf, STEPS, VERTEX } from './common';

const word = lex.KEYWORDS;
const LENGTH = expecting('a length of time, such as 2min');
const VARIANT = expecting('a name for the variant');

/** `line`, `change` and `walk`. */
export abstract class TimetableGrammar extends CommonGrammar {
  readonly line = this.RULE('line', (): ast.LineStatement => {
    const start = this.CONSUME(word.line).startOffset;
    const name = nameOf(this.CONSUME(lex.AnyName, LINE));
    const variant = this.OPTION(() => this.SUBRULE(this.variant)) ?? null;
    const colour = this.OPTION2(() => {
      this.OR([{ ALT: () => this.CONSUME(word.colour) }, { ALT: () => this.CONSUME(word.color) }]);
      return nameOf(this.CONSUME2(lex.AnyName, expecting('a colour, such as red or "#e4002b" in quotes')));
    });
    const stops: ast.Stop[] = [];
    const departures = this.OPTION3(() => {
      this.CONSUME(word.stops);
      stops.push(this.SUBRULE(this.stop));
      this.MANY({
        GATE: () => this.LA(2).tokenType !== word.at || !tokenMatcher(this.LA(3), lex.AnyNumber),
        DEF: () => {
          this.CONSUME(lex.Comma);
          stops.push(this.SUBRULE2(this.stop));
        },
      });
      return this.SUBRULE(this.allDepartures);
    });
    return {
      kind: 'line',
      start,
      end: this.end,
      name,
      variant,
      colour: colour ?? null,
      stops,
      departures: departures ?? [],
    };
  });

  private readonly variant = this.RULE('variant', (): ast.Name => {
    this.CONSUME(word.variant);
    return nameOf(this.CONSUME(lex.AnyName, VARIANT));
  });

  private readonly stop = this.RULE('stop', (): ast.Stop => {
    const name = nameOf(this.CONSUME(lex.AnyName, VERTEX));
    const [running, wait] = (['in', 'wait'] as const).map(
      (keyword, index) =>
        this.option(index, () => {
          this.consume(index, word[keyword]);
          return this.length(this.consume(index, lex.AnyNumber, LENGTH));
        }) ?? null,
    );
    let boards = true;
    let alights = true;
    this.MANY(() => {
      this.CONSUME(word.no);
      const ban = this.OR({
        DEF: [{ ALT: () => this.CONSUME(word.boarding) }, { ALT: () => this.CONSUME(word.alighting) }],
        ...expecting('`boarding` or `alighting`'),
      });
      if (ban.tokenType === word.boarding) boards = false;
      else alights = false;
    });
    return { start: name.start, end: this.end, name, running, wait, boards, alights };
  });

  private readonly allDepartures = this.RULE('allDepartures', (): ast.Departures[] => {
    const never = (): ast.Departures[] => {
      const span = { start: this.CONSUME(word.never).startOffset, end: this.end };
      return [{ ...span, isBack: false, schedule: { kind: 'never', ...span }, sequel: null }];
    };
    const listed = (): ast.Departures[] => {
      this.OPTION(() => this.CONSUME(lex.Comma));
      const all = [this.SUBRULE(this.departures)];
      this.MANY(() => {
        this.OPTION2(() => this.CONSUME2(lex.Comma));
        all.push(this.SUBRULE2(this.departures));
      });
      return all;
    };
    return this.OR({
      DEF: [{ ALT: listed }, { ALT: never }],
      ...expecting('`in`, `wait`, `no`, a comma and the next stop, or `at` and the departures'),
    });
  });

  private readonly departures = this.RULE('departures', (): ast.Departures => {
    const back = this.OPTION(() => this.CONSUME(word.back));
    const schedule = this.SUBRULE(this.at, { ARGS: [true] });
    const sequel = this.OPTION2(() => this.SUBRULE(this.sequel)) ?? null;
    return { start: back?.startOffset ?? schedule.start, end: this.end, isBack: back !== undefined, schedule, sequel };
  });

  private readonly sequel = this.RULE('sequel', (): ast.Sequel => {
    const start = this.CONSUME(word.then).startOffset;
    const line = nameOf(this.CONSUME(lex.AnyName, LINE));
    const variant = this.OPTION(() => this.SUBRULE(this.variant)) ?? null;
    const layover = this.OPTION2(() => {
      this.CONSUME(word.after);
      return this.length(this.CONSUME(lex.AnyNumber, STEPS));
    });
    return { start, end: this.end, line, variant, layover: layover ?? null };
  });

  readonly change = this.RULE('change', (): ast.ChangeStatement => {
    const start = this.CONSUME(word.change).startOffset;
    const token = this.OR({
      DEF: [{ ALT: () => this.CONSUME(lex.AnyNumber) }, { ALT: () => this.CONSUME(word.never) }],
      ...expecting('the time to change, such as 2min, or `never`'),
    });
    let lines: ast.ChangeStatement['lines'] = null;
    const vertices = this.OPTION(() => {
      this.CONSUME(word.at);
      const names = this.SUBRULE(this.vertexList);
      lines = this.OPTION2(() => this.SUBRULE(this.linePair)) ?? null;
      return names;
    });
    const time = this.ACTION(() => (token.tokenType === word.never ? null : this.length(token)));
    return { kind: 'change', start, end: this.end, time, vertices: vertices ?? [], lines };
  });

  readonly walk = this.RULE('walk', (): ast.WalkStatement => {
    const start = this.CONSUME(word.walk).startOffset;
    const from = nameOf(this.CONSUME(lex.AnyName, VERTEX));
    const directed = [this.CONSUME(lex.Link, LINK).tokenType === lex.Arrow];
    const vertices = [from, nameOf(this.CONSUME2(lex.AnyName, VERTEX))];
    const time = this.OR(this.walkTimes);
    const lines = this.OPTION(() => this.SUBRULE(this.linePair)) ?? null;
    return { kind: 'walk', start, end: this.end, vertices, directed, time, lines };
  });

  private readonly walkTimes: OrMethodOpts<ast.Numeral | null> = {
    DEF: [
      {
        ALT: () => {
          this.CONSUME(word.in);
          return this.length(this.CONSUME(lex.AnyNumber, LENGTH));
        },
      },
      {
        ALT: () => {
          this.CONSUME(word.never);
          return null;
        },
      },
    ],
    ...expecting('`in` and the time that the walk takes'),
  };

  private readonly linePair = this.RULE('linePair', (): [ast.Name, ast.Name] => {
    this.CONSUME(word.from);
    const from = nameOf(this.CONSUME(lex.AnyName, LINE));
    this.CONSUME(word.to, expecting('`to` and the line that one boards'));
    return [from, nameOf(this.CONSUME2(lex.AnyName, LINE))];
  });
}
