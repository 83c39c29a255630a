import { bestAmong } from '../../answers/best';
import { isAbout, questionOf, sharedNaming, type Keyed, type Question } from '../../answers/question';
import type { Graph } from '../../graph/graph';
import type { Journey } from '../../graph/journey';
import type { Query } from '../../graph/query';
import type { Model } from '../../language/model';
import type { Result } from '../../solvers/contract';
import { bestLead, renumber, type Lead } from './carry';
import { Entries, NOTHING, type Entry, type Knowledge } from './knowledge';
import { pairLines, queryLines, type QueryLine } from './query-lines';
import { writtenAnswers, type WrittenAnswer } from './written';

export interface Problem extends Question {
  /** The first text that gave this very graph, so that a solver's thread which has read it need not read again. */
  readonly text: string;
}

export interface QueryState extends Knowledge {
  /** What the result's indices refer to: the model's own graph and query, unless the result is outdated. */
  readonly graph: Graph;
  readonly query: Query;
  readonly isRunning: boolean;
  /** The graph or the query has changed since, or is half typed. Never read an outdated result against the current graph. */
  readonly isOutdated: boolean;
}

interface Slot extends QueryLine {
  /** The last entry with a result or a run on this line. */
  readonly shown: Entry | undefined;
}

/** How many of the latest results a new search tries to start from. */
const MOST_LEADS = 8;

const firstTexts = new WeakMap<Graph, string>();

/** The results of one file, which follow their queries from one version of its text to the next. */
export class FileResults {
  private readonly entries = new Entries();
  private slots: Slot[] = [];
  private problems: (Problem | undefined)[] = [];
  private written: (WrittenAnswer[] | undefined)[] = [];
  private suggested: Lead[] = [];

  constructor(private model: Model) {
    this.update(model);
  }

  update(model: Model): void {
    const before = this.slots.map((slot) => {
      const entry = this.entryAt(slot.index);
      return entry?.knowledge.result || entry?.knowledge.activity ? { ...slot, shown: entry } : slot;
    });
    const lines = queryLines(model);
    const earlier = pairLines(before, lines);
    if (!firstTexts.has(model.graph)) firstTexts.set(model.graph, model.text);
    this.model = model;
    this.problems = [];
    this.written = [];
    this.slots = lines.map((line, at) => ({ ...line, shown: earlier[at]?.shown }));
    this.entries.forgetSpare(new Set(this.slots.flatMap(({ index, shown }) => [this.entryAt(index), shown])));
  }

  /** Null if there is no such query, or if it or the graph has an error. */
  problem(index: number): Problem | null {
    const { text, graph, queries } = this.model;
    const { query, using } = queries[index] ?? {};
    if (!query || using === undefined) return null;
    return (this.problems[index] ??= { ...questionOf(graph, query, using), text: firstTexts.get(graph) ?? text });
  }

  /** Where the question stands in the current text; -1 if it does not. */
  indexOf(question: Keyed): number {
    return this.model.queries.findIndex((_, index) => sharedNaming(question, this.problem(index) ?? { keys: [] }) >= 0);
  }

  /** Whether the text asks the question, or may well do so once the line that is being typed is whole. */
  mayAsk(question: Keyed): boolean {
    if (!this.model.isSound || this.indexOf(question) >= 0) return true;
    if (!isAbout(question, this.model.graph)) return false;
    const own = this.slots.filter(({ shown }) => shown && sharedNaming(shown.question, question) >= 0);
    return (own.length > 0 ? own : this.slots).some(({ index }) => index === null || !this.problem(index));
  }

  get(index: number): QueryState | undefined {
    const slot = this.slots[index]?.index === index ? this.slots[index] : this.slots.find((s) => s.index === index);
    return slot && this.stateOf(slot);
  }

  /** Every line with a query, half-typed ones too, in file order. */
  lines(): (QueryLine & { readonly state: QueryState | undefined })[] {
    return this.slots.map((slot) => ({ ...slot, state: this.stateOf(slot) }));
  }

  writtenAnswers(index: number): WrittenAnswer[] {
    return (this.written[index] ??= writtenAnswers(this.model, index));
  }

  /** What solvers and the store have given, in the indices of `question`. */
  knowledgeOf(question: Question): Knowledge {
    const { question: from, knowledge } = this.entries.of(question) ?? { question, knowledge: NOTHING };
    return { ...knowledge, result: knowledge.result && renumber(knowledge.result, from, question) };
  }

  /** A result among the changes is in the indices of `question`. */
  record(question: Question, changes: Partial<Knowledge>): void {
    this.entries.record(question, changes);
  }

  /** The best to go on from: the question's own result, a written journey, or a tour from before an edit that still works. */
  startFor(question: Question): Result | null {
    const { result } = this.knowledgeOf(question);
    if (question.using !== null || question.query.kind !== 'cover') return result;
    const { graph } = this.model;
    const index = this.indexOf(question);
    const written =
      index < 0 ? [] : this.writtenAnswers(index).map(({ result: { journeys } }) => ({ graph, journeys }));
    const leads = [...written, ...this.suggested, ...this.leads(index, false)];
    return bestAmong(question, [result, bestLead(question, leads)]);
  }

  /** The value that the question owes to earlier runs which the user asked for; null if none of their tours answers it. */
  inheritedValue(question: Question): number | null {
    const inherits = question.using === null && question.query.kind === 'cover';
    return (inherits ? bestLead(question, this.leads(this.indexOf(question), true))?.value : null) ?? null;
  }

  /** Journeys on the current graph, for a query that is about to be written. Its search starts from them if they answer it. */
  suggest(journeys: readonly Journey[]): void {
    this.suggested = [{ graph: this.model.graph, journeys }];
  }

  /** Of all but the runs that are going on. */
  forget(): void {
    for (const entry of this.entries.all) if (!entry.knowledge.activity) this.entries.forget(entry);
    this.slots = this.slots.map((slot) => ({ ...slot, shown: undefined }));
  }

  /** What the line showed last, and then the latest tours of any line. */
  private leads(index: number, onlyAsked: boolean): Lead[] {
    const shown = this.slots.flatMap((slot) => (slot.index === index && slot.shown) || []);
    return [...new Set([...shown, ...[...this.entries.all].reverse()])]
      .flatMap(({ question: { graph, query }, knowledge: { result, origin } }) =>
        query.kind === 'cover' && result?.journeys.length && !(onlyAsked && origin === 'live')
          ? { graph, journeys: result.journeys }
          : [],
      )
      .slice(0, MOST_LEADS);
  }

  private entryAt(index: number | null): Entry | undefined {
    const problem = index === null || this.entries.all.size === 0 ? null : this.problem(index);
    return problem ? this.entries.current(problem) : undefined;
  }

  private stateOf({ index, shown }: Slot): QueryState | undefined {
    const current = index === null ? undefined : this.currentState(index);
    if (current || !shown) return current;
    const { knowledge, question } = shown;
    const activity =
      knowledge.activity && this.indexOf(question) < 0 && this.mayAsk(question) ? knowledge.activity : null;
    if (!knowledge.result && !activity) return undefined;
    const { graph, query } = question;
    return { ...knowledge, graph, query, activity, failure: null, isRunning: activity !== null, isOutdated: true };
  }

  private currentState(index: number): QueryState | undefined {
    const { graph, queries } = this.model;
    const { query, using } = queries[index];
    if (!query) return undefined;
    const known = this.entryAt(index)?.knowledge ?? NOTHING;
    const written = using === null ? this.writtenAnswers(index).map(({ result }) => result) : [];
    const result = bestAmong({ graph, query }, [known.result, ...written]);
    if (!(result || known.activity || known.failure || known.comparison)) return undefined;
    return { ...known, result, graph, query, isRunning: known.activity !== null, isOutdated: false };
  }
}
