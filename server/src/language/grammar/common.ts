import { EmbeddedActionsParser, type IToken } from 'chevrotain';
import type * as ast from '../ast';
import * as lex from '../lexer';
import { inSteps, secondsOf, type FileClock } from '../times';

const word = lex.KEYWORDS;

/** What was expected at a failure, in a user's words. */
export const expecting = (what: string): { ERR_MSG: string } => ({ ERR_MSG: what });
export const VERTEX = expecting('a vertex name');
export const LINE = expecting('the name of a line');
export const LINK = expecting('`--` or `->`');
export const STEP = expecting('a step, such as 5');
export const STEPS = expecting('a number of steps');

export function nameOf(token: IToken): ast.Name {
  return { start: token.startOffset, end: lex.endOfToken(token), text: lex.nameText(token) ?? token.image };
}

export function numeralOf(token: IToken): ast.Numeral {
  const { startOffset: start, image, tokenType } = token;
  const end = lex.endOfToken(token);
  if (tokenType !== lex.Time && tokenType !== lex.Duration) return { start, end, value: Number(image) };
  return { start, end, value: secondsOf(image), form: tokenType === lex.Time ? 'time' : 'duration' };
}

export function wordOf<Name extends string>(
  token: IToken,
  name: string = token.tokenType.name,
): ast.Span & { name: Name } {
  return { start: token.startOffset, end: lex.endOfToken(token), name: name as Name };
}

/** The parts that many statements have. Chevrotain needs all rules on one object, so the grammars extend each other. */
export abstract class CommonGrammar extends EmbeddedActionsParser {
  /** Asked only when a time or a duration is met. */
  findClock: () => FileClock = (): FileClock => null;

  constructor() {
    super(lex.TOKEN_TYPES, {
      maxLookahead: 1,
      skipValidations: true,
      errorMessageProvider: {
        buildMismatchTokenMessage: () => '',
        buildNotAllInputParsedMessage: () => '',
        buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? '',
        buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? '',
      },
    });
  }

  /** Where the last token read ends. */
  protected get end(): number {
    return this.RECORDING_PHASE ? 0 : lex.endOfToken(this.LA(0));
  }

  protected step(token: IToken, isLength: boolean = false): ast.Numeral {
    const numeral = numeralOf(token);
    return numeral.form ? inSteps(numeral, this.findClock(), isLength) : numeral;
  }

  protected length(token: IToken): ast.Numeral {
    return this.step(token, true);
  }

  protected readonly at = this.RULE('at', (mayGoOn?: boolean): ast.AtSchedule => {
    const start = this.CONSUME(word.at, expecting('`at` and the departures')).startOffset;
    const ranges = [this.SUBRULE(this.range)];
    this.MANY({
      GATE: () => !mayGoOn || (this.LA(2).tokenType !== word.at && this.LA(2).tokenType !== word.back),
      DEF: () => {
        this.CONSUME(lex.Comma);
        ranges.push(this.SUBRULE2(this.range));
      },
    });
    let every: ast.Numeral | null = null;
    let until: ast.Numeral | null = null;
    this.OPTION(() => {
      this.CONSUME(word.every);
      every = this.length(this.CONSUME(lex.AnyNumber, STEPS));
      this.OPTION2(() => {
        this.CONSUME(word.until);
        until = this.step(this.CONSUME2(lex.AnyNumber, STEP));
      });
    });
    return { kind: 'at', start, end: this.end, ranges, every, until };
  });

  private readonly range = this.RULE('range', (): ast.StepRange => {
    const from = this.step(this.CONSUME(lex.AnyNumber, STEP));
    let to: ast.Numeral | null = from;
    this.OPTION(() => {
      this.CONSUME(lex.Dots);
      to = this.OPTION2(() => this.step(this.CONSUME2(lex.AnyNumber))) ?? null;
    });
    return { start: from.start, end: this.end, from, to };
  });

  protected readonly links = this.RULE('links', (first: ast.Name): ast.Chain => {
    const directed = [this.CONSUME(lex.Link, LINK).tokenType === lex.Arrow];
    const vertices = [first, nameOf(this.CONSUME(lex.AnyName, VERTEX))];
    this.MANY(() => {
      directed.push(this.CONSUME2(lex.Link).tokenType === lex.Arrow);
      vertices.push(nameOf(this.CONSUME2(lex.AnyName, VERTEX)));
    });
    return { vertices, directed };
  });

  protected readonly chain = this.RULE('chain', (): ast.Chain =>
    this.SUBRULE(this.links, { ARGS: [nameOf(this.CONSUME(lex.AnyName, VERTEX))] }),
  );

  private readonly scheduleForms: { ALT: () => ast.ScheduleNode }[] = [
    { ALT: () => this.SUBRULE(this.at) },
    {
      ALT: () => {
        const start = this.CONSUME(word.pattern).startOffset;
        const digits = nameOf(this.CONSUME(lex.AnyName, expecting('digits such as 0110')));
        return { kind: 'pattern', start, end: digits.end, digits };
      },
    },
    { ALT: () => ({ kind: 'always', start: this.CONSUME(word.always).startOffset, end: this.end }) },
    { ALT: () => ({ kind: 'never', start: this.CONSUME(word.never).startOffset, end: this.end }) },
  ];

  protected readonly schedule = this.RULE('schedule', (): ast.ScheduleNode => this.OR(this.scheduleForms));

  protected readonly vertexList = this.RULE('vertexList', (): ast.Name[] => {
    const names: ast.Name[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: lex.Comma,
      DEF: () => names.push(nameOf(this.CONSUME(lex.AnyName, VERTEX))),
      ...VERTEX,
    });
    return names;
  });
}
