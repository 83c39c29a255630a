import type * as ast from '../ast';
import * as lex from '../lexer';
import { expecting, STEPS } from './common';
import { TimetableGrammar } from './timetable';

const word = lex.KEYWORDS;

/** `task` and `closed`. */
export abstract class RoundGrammar extends TimetableGrammar {
  readonly task = this.RULE('task', (): ast.TaskStatement => {
    const start = this.CONSUME(word.task).startOffset;
    const vertices = this.SUBRULE(this.vertexList);
    const duration = this.OPTION(() => {
      this.CONSUME(word.for);
      return this.length(this.CONSUME(lex.AnyNumber, STEPS));
    });
    const schedule = this.OPTION2(() => this.SUBRULE(this.schedule)) ?? null;
    return { kind: 'task', start, end: this.end, vertices, duration: duration ?? null, schedule };
  });

  readonly closed = this.RULE('closed', (): ast.ClosedStatement => {
    const start = this.CONSUME(word.closed).startOffset;
    const { vertices, directed } = this.SUBRULE(this.chain);
    const schedule = this.OR({
      DEF: [{ ALT: () => this.SUBRULE(this.schedule) }],
      ...expecting('the steps at which it is closed (`at`, `pattern` or `always`)'),
    });
    return { kind: 'closed', start, end: this.end, vertices, directed, schedule };
  });
}
