import type { IToken } from 'chevrotain';
import type * as ast from '../ast';
import * as lex from '../lexer';
import { expecting, LINE, nameOf, numeralOf, STEP, STEPS, VERTEX, wordOf } from './common';
import { QueryGrammar } from './queries';

const word = lex.KEYWORDS;
const SNAPSHOT = expecting('a snapshot name');

/**
 * The grammar of one statement. Its input is one statement's tokens, which `parse` cuts from the file: that is what
 * keeps an error to its own line. Rules build the tree as they go, several times faster than by way of a CST.
 */
export class Grammar extends QueryGrammar {
  constructor() {
    super();
    this.performSelfAnalysis();
  }

  readonly edge = this.RULE('edge', (): ast.EdgeStatement => {
    const start = this.RECORDING_PHASE ? 0 : this.LA(1).startOffset;
    const { vertices, directed } = this.SUBRULE(this.chain);
    const schedule = this.OPTION(() => this.SUBRULE(this.schedule)) ?? null;
    const latency = this.OPTION2(() => this.SUBRULE(this.latency)) ?? null;
    return { kind: 'edge', start, end: this.end, vertices, directed, schedule, latency };
  });

  private readonly latency = this.RULE('latency', (): ast.Numeral => {
    this.CONSUME(word.latency);
    return this.length(this.CONSUME(lex.AnyNumber, STEPS));
  });

  readonly snapshotHeading = this.RULE('snapshotHeading', (): ast.Name => {
    this.CONSUME(word.snapshot);
    const name = nameOf(this.CONSUME(lex.AnyName, SNAPSHOT));
    this.CONSUME(lex.OpenBrace, expecting('`{`'));
    return name;
  });

  /** One line of a snapshot's body. */
  readonly snapshotItems = this.RULE('snapshotItems', (): ast.SnapshotItem[] => {
    const items = [this.SUBRULE(this.snapshotItem)];
    this.MANY(() => {
      this.CONSUME(lex.Comma);
      items.push(this.SUBRULE2(this.snapshotItem));
    });
    return items;
  });

  private readonly snapshotItem = this.RULE('snapshotItem', (): ast.SnapshotItem => {
    const name = nameOf(this.CONSUME(lex.AnyName, expecting('an edge, or the name of another snapshot')));
    const edge = this.OPTION((): ast.EdgeStatement => {
      const { vertices, directed } = this.SUBRULE(this.links, { ARGS: [name] });
      const latency = this.OPTION2(() => this.SUBRULE(this.latency)) ?? null;
      return { kind: 'edge', start: name.start, end: this.end, vertices, directed, schedule: null, latency };
    });
    return edge ?? { kind: 'include', start: name.start, end: name.end, name };
  });

  readonly graph = this.RULE('graph', (): ast.GraphStatement => {
    const start = this.CONSUME(word.graph).startOffset;
    const name = nameOf(this.CONSUME(lex.AnyName, expecting('a title')));
    return { kind: 'graph', start, end: name.end, name };
  });

  readonly lifetime = this.RULE('lifetime', (): ast.LifetimeStatement => {
    const start = this.CONSUME(word.lifetime).startOffset;
    const steps = this.step(this.CONSUME(lex.AnyNumber, STEPS));
    return { kind: 'lifetime', start, end: steps.end, steps };
  });

  readonly vertex = this.RULE('vertex', (): ast.VertexStatement => {
    const start = this.CONSUME(word.vertex).startOffset;
    const entries: ast.VertexEntry[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: lex.Comma, DEF: () => entries.push(this.SUBRULE(this.vertexEntry)), ...VERTEX });
    return { kind: 'vertex', start, end: this.end, entries };
  });

  private readonly vertexEntry = this.RULE('vertexEntry', (): ast.VertexEntry => {
    const name = nameOf(this.CONSUME(lex.AnyName, VERTEX));
    const position = this.OPTION(() => {
      this.CONSUME(word.at);
      const start = this.CONSUME(lex.OpenParen, expecting('a position such as (1, -2.5)')).startOffset;
      const x = numeralOf(this.CONSUME(lex.AnyNumber, expecting('a number for x')));
      this.CONSUME(lex.Comma, expecting('a comma and a number for y'));
      const y = numeralOf(this.CONSUME2(lex.AnyNumber, expecting('a number for y')));
      this.CONSUME(lex.CloseParen, expecting('`)`'));
      return { start, end: this.end, x, y };
    });
    return { start: name.start, end: this.end, name, position: position ?? null };
  });

  readonly timeline = this.RULE('timeline', (): ast.TimelineStatement => {
    const start = this.CONSUME(word.timeline).startOffset;
    const entries: ast.TimelineEntry[] = [];
    const entry = (): void => {
      const snapshot = nameOf(this.CONSUME(lex.AnyName, SNAPSHOT));
      const duration = this.OPTION(() => {
        this.CONSUME(word.for);
        return this.length(this.CONSUME(lex.AnyNumber, STEPS));
      });
      entries.push({ start: snapshot.start, end: this.end, snapshot, duration: duration ?? null });
    };
    this.AT_LEAST_ONE_SEP({ SEP: lex.Comma, DEF: entry, ...SNAPSHOT });
    const repeat = this.OPTION2(() => nameOf(this.CONSUME(word.repeat))) ?? null;
    return { kind: 'timeline', start, end: this.end, entries, repeat };
  });

  readonly start = this.RULE('start', (): ast.StartStatement => {
    const start = this.CONSUME(word.start).startOffset;
    const vertices = this.SUBRULE(this.vertexList);
    return { kind: 'start', start, end: this.end, vertices };
  });

  readonly class = this.RULE('class', (): ast.ClassStatement => {
    const start = this.CONSUME(word.class).startOffset;
    let bound: ast.Numeral | null = null;
    const spelt =
      (index: number, name: 'R' | 'B' | 'P', spellings: lex.Keyword[], parameter?: lex.Keyword) =>
      (): ast.ClassStatement['claim'] => {
        const token = this.or(
          index,
          spellings.map((spelling) => ({ ALT: (): IToken => this.consume(index, word[spelling]) })),
        );
        if (parameter) {
          this.option(index, () => {
            this.consume(index, word[parameter]);
            bound = this.length(this.consume(index, lex.AnyNumber, STEPS));
          });
        }
        return this.ACTION(() => wordOf(token, name));
      };
    const claim = this.OR({
      DEF: [
        { ALT: spelt(1, 'R', ['r', 'recurrent']) },
        { ALT: spelt(2, 'B', ['b', 'bounded'], 'delta') },
        { ALT: spelt(3, 'P', ['p', 'periodic'], 'period') },
      ],
      ...expecting('a class: R, B or P'),
    });
    return { kind: 'class', start, end: this.end, claim, bound };
  });

  readonly topology = this.RULE('topology', (): ast.TopologyStatement => {
    const start = this.CONSUME(word.topology).startOffset;
    const token = this.CONSUME(lex.TopologyWord, expecting('path, cycle, star, spider, comb or tree'));
    return { kind: 'topology', start, end: this.end, claim: wordOf(token) };
  });

  readonly journey = this.RULE('journey', (): ast.JourneyStatement => {
    const start = this.CONSUME(word.journey).startOffset;
    const from = nameOf(this.CONSUME(lex.AnyName, VERTEX));
    const task = this.OPTION3(() => nameOf(this.CONSUME(word.task))) ?? null;
    const hops: ast.JourneyHop[] = [];
    this.MANY(() => {
      const hopStart = this.CONSUME(lex.Arrow).startOffset;
      const to = nameOf(this.CONSUME2(lex.AnyName, VERTEX));
      const line = this.OPTION2(() => {
        this.CONSUME(word.on);
        return nameOf(this.CONSUME3(lex.AnyName, LINE));
      });
      const walk = this.OPTION4({ GATE: () => !line, DEF: () => nameOf(this.CONSUME(word.walk)) }) ?? null;
      const depart = this.OPTION(() => {
        this.CONSUME(word.at);
        return this.step(this.CONSUME(lex.AnyNumber, STEP));
      });
      const task = this.OPTION5(() => nameOf(this.CONSUME2(word.task))) ?? null;
      hops.push({ start: hopStart, end: this.end, to, line: line ?? null, walk, depart: depart ?? null, task });
    });
    return { kind: 'journey', start, end: this.end, from, task, hops };
  });

  readonly clock = this.RULE('clock', (): ast.ClockStatement => {
    const start = this.CONSUME(word.clock).startOffset;
    const origin = this.OR<ast.Numeral | ast.Name>({
      DEF: [{ ALT: () => numeralOf(this.CONSUME(lex.AnyNumber)) }, { ALT: () => nameOf(this.CONSUME(lex.Quoted)) }],
      ...expecting('a number, a time such as 06:00, or a date in quotes such as "2019-06-13T09:35:00"'),
    });
    const step = this.OPTION(() => {
      this.CONSUME(word.step);
      return numeralOf(this.CONSUME2(lex.AnyNumber, expecting('the length of a step')));
    });
    const timeZone = this.OPTION2(() => {
      this.CONSUME(word.zone);
      return nameOf(this.CONSUME(lex.AnyName, expecting('a time zone in quotes, such as "Europe/Berlin"')));
    });
    return { kind: 'clock', start, end: this.end, origin, step: step ?? null, timeZone: timeZone ?? null };
  });

  readonly connected = this.RULE('connected', (): ast.ConnectedStatement => {
    const start = this.CONSUME(word.connected).startOffset;
    let bound: ast.Numeral | null = null;
    const temporally = (): IToken => {
      const token = this.CONSUME(word.temporally);
      this.OPTION(() => {
        this.CONSUME(word.by);
        bound = this.step(this.CONSUME(lex.AnyNumber, STEP));
      });
      return token;
    };
    const interval = (): IToken => {
      const token = this.CONSUME(word.interval);
      bound = this.length(this.CONSUME2(lex.AnyNumber, STEPS));
      return token;
    };
    const claim = this.OR({
      DEF: [{ ALT: temporally }, { ALT: () => this.CONSUME(word.always) }, { ALT: interval }],
      ...expecting('`temporally`, `always` or `interval`'),
    });
    return { kind: 'connected', start, end: this.end, claim: this.ACTION(() => wordOf(claim)), bound };
  });
}
