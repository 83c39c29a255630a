import type { Move } from '../../server/src/drawing/tour';
import type { Subject } from '../../server/src/drawing/world';
import { agentName } from '../../server/src/graph/wording';
import { element } from './dom';

/** A row of the itinerary. Its agent is counted across the tours that are compared. */
export interface Entry extends Pick<Move, 'agent' | 'depart' | 'arrive' | 'wait'> {
  readonly subject: Subject;
  readonly height: number;
  readonly cells: () => HTMLElement[];
  /** The rows that it opens to show. */
  readonly parts?: () => Entry[];
  /** A class for its look. */
  readonly kind?: string;
  /** Its place among the risky changes. */
  readonly risk?: number;
}

export const LINE_HEIGHT = 22;

/** What the itinerary lists, and in which columns. */
export interface Listing {
  readonly columns: readonly string[];
  /** As `grid-template-columns`. */
  readonly widths: string;
  readonly entries: readonly Entry[];
}

export function cell(title: string, ...content: (string | Node)[]): HTMLElement {
  return element('span', { role: 'gridcell', title }, ...content);
}

export function agentLetter(agent: number): HTMLElement {
  return element('b', { class: 'agent-name' }, `${agentName(agent)} `);
}
