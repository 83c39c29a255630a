/** What the commands that show something make of the view's selection. */
import type { ReachQuestion } from '../../server/src/protocol/reach';
import type { Choice, Selection } from '../../server/src/protocol/view';
import type { ViewSession } from './view-session';

export interface ShowOptions {
  readonly play?: boolean;
  readonly preserveFocus?: boolean;
  /** When the search began whose result this is. It yields to what the user has chosen since. */
  readonly since?: number;
  /** The index of a hand-written journey. */
  readonly journey?: number;
}

/** Undefined if the arguments name neither a query nor a journey. */
export function namedSelection(uri: string, queryIndex: unknown, journey?: number): Selection | undefined {
  if (journey !== undefined) return { uri, chosen: [{ kind: 'journey', index: journey }] };
  return typeof queryIndex === 'number' ? { uri, chosen: [{ kind: 'query', index: queryIndex }] } : undefined;
}

/** Solving one side of a comparison keeps the other. Undefined if the view is to stay as it is. */
export function selectionToShow(
  view: ViewSession | undefined,
  wanted: Selection,
  since?: number,
): Selection | undefined {
  if (view?.selection.uri === wanted.uri && includes(view.selection, wanted.chosen.at(0))) return { ...view.selection };
  return view && view.chosenAt > (since ?? Infinity) ? undefined : wanted;
}

/** The window of time stays as the view has it. */
export function reachSelection(view: ViewSession | undefined, uri: string, asked: Partial<ReachQuestion>): Selection {
  const shown = view?.selection.uri === uri ? view.selection.chosen.at(0)?.question : undefined;
  const question: ReachQuestion = { direction: 'from', ...shown, ...asked, vertex: asked.vertex ?? shown?.vertex };
  return { uri, chosen: [{ kind: 'reach', index: 0, question }] };
}

export function includes({ chosen }: Selection, choice: Choice | undefined): boolean {
  return chosen.some(({ kind, index }) => kind === choice?.kind && index === choice.index);
}
