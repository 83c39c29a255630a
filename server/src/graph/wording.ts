import type { Edge, Graph } from './graph';
import type { Corridor } from './query';

/** The characters of a name that needs no quotes. Marks are parts of letters in many scripts. */
export const BARE_NAME_CHARACTERS = '[\\p{L}\\p{M}\\p{Nd}_]+';
const BARE_NAME = new RegExp(`^${BARE_NAME_CHARACTERS}$`, 'u');

/** As they stand in a file, these are spaces: a word processor puts them in unseen. */
export const NO_BREAK_SPACES = /[\u00a0\u202f]/g;

/** A name as a file spells it: in quotes only where it must be. */
export function printName(name: string): string {
  if (BARE_NAME.test(name)) return name;
  return JSON.stringify(name).replace(NO_BREAK_SPACES, (space) => (space === '\u00a0' ? '\\u00a0' : '\\u202f'));
}

export function printEdge(graph: Graph, edge: Edge): string {
  return `${printName(graph.names[edge.from])} ${edge.directed ? '->' : '--'} ${printName(graph.names[edge.to])}`;
}

/** What `cross` names: an edge, or two stations with rides both ways. */
export function printCorridor(graph: Graph, { edges }: Corridor): string {
  const edge = graph.edges[edges[0]];
  return printEdge(graph, edges.length > 1 ? { ...edge, directed: false } : edge);
}

/** "12,500": a number in a sentence or a label. Only text that a file or a program reads goes without the commas. */
export function numeral(value: number | string): string {
  return String(value).replace(/(?<=^-?\d+)(?=(\d{3})+(\.|$))/g, ',');
}

/** "1 step", "2,000 vertices". */
export function counted(count: number, singular: string, plural: string = `${singular}s`): string {
  return `${numeral(count)} ${count === 1 ? singular : plural}`;
}

/** "a, b and c", cut short after a few. */
export function listNames(graph: Graph, vertices: readonly number[], conjunction: 'and' | 'or' = 'and'): string {
  const shown = vertices.slice(0, vertices.length > 6 ? 5 : 6).map((vertex) => printName(graph.names[vertex]));
  if (shown.length < vertices.length) shown.push(counted(vertices.length - shown.length, 'other'));
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}` : shown.join('');
}

/** "step 3", "steps 3 to 9". */
export function printSteps(from: number, to: number): string {
  return from === to ? `step ${numeral(from)}` : `steps ${numeral(from)} to ${numeral(to)}`;
}

/** A, B, ... Z, then 27, 28, ... */
export function agentName(agent: number): string {
  return agent < 26 ? String.fromCharCode(65 + agent) : String(agent + 1);
}
