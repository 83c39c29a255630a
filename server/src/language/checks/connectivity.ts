import { steadyState } from '../../graph/classes';
import { isConnected, piecesUsing, type Pieces } from '../../graph/connectivity';
import { isNeverPresent, memoised, type Edge, type Graph } from '../../graph/graph';
import { counted, listNames, printEdge, printName } from '../../graph/wording';
import { finding, type Explanation, type Finding } from '../diagnostic';
import type { FileQuery, Model } from '../model';
import { claimAgainstDeadEdges, deadEdges } from './dead-edges';
import { EdgeFindings } from './edge-findings';

export interface Connectivity {
  readonly findings: readonly Finding[];
  /** The dead edges that the findings mark. */
  readonly markedEdges: ReadonlySet<number>;
  /** The pieces that the findings speak of; null if there are no findings. */
  readonly pieceOf: Int32Array | null;
}

const NOTHING: Connectivity = { findings: [], markedEdges: new Set(), pieceOf: null };

const weakPieces = memoised((graph: Graph): Pieces => piecesUsing(graph, graph.edges, false));

export function checkConnectivity(model: Model): Connectivity {
  const { graph } = model;
  if (!model.isSound || graph.names.length === 0) return NOTHING;
  const isStrong = isConnected(graph);
  if (!isStrong) {
    // One-way edges are what a timetable is made of: only a class claim needs a way back from everywhere.
    const weak = weakPieces(graph);
    if (weak.count > 1) return needsOnlySome(model) ? NOTHING : disconnected(model, weak, false);
    if (model.classClaims.length > 0) return disconnected(model, piecesUsing(graph, graph.edges, true), true);
  }
  const dead = deadEdges(graph);
  if (dead.length === 0 || !showsWholePeriod(model)) return NOTHING;
  const live = piecesUsing(
    graph,
    graph.edges.filter((edge) => !isNeverPresent(edge)),
    isStrong,
  );
  return live.count > 1 ? periodicDisconnected(model, live, dead) : NOTHING;
}

/** Whether every query sets vertices aside, so that only those that it needs are worth a warning. */
function needsOnlySome({ classClaims, queries }: Model): boolean {
  const setsAside = ({ statement }: FileQuery): boolean =>
    !!statement?.clauses.some(({ kind }) => kind === 'except' || kind === 'on');
  return classClaims.length === 0 && queries.length > 0 && queries.every(setsAside);
}

/** Whether an edge that is not seen can be taken never to come. */
function showsWholePeriod(model: Model): boolean {
  const { graph, classClaims, timeline } = model;
  if (graph.lifetime === Infinity) return true;
  if (classClaims.length > 0)
    return (
      claimAgainstDeadEdges({ ...model, classClaims: classClaims.filter(({ claim }) => claim.name === 'P') }) !==
      undefined
    );
  const { from, period } = steadyState(graph);
  return from === 0 && (period > 1 || timeline?.repeats === true) && period <= graph.lifetime / 2;
}

/** A vertex of the piece that the others are cut off from: the start, or else one of the largest piece. */
export function homeVertex({ starts }: Model, { count, pieceOf }: Pieces): number {
  if (starts.length > 0) return starts[0];
  const sizes = new Int32Array(count);
  for (const piece of pieceOf) sizes[piece]++;
  return pieceOf.reduce((best, piece, vertex) => (sizes[piece] > sizes[pieceOf[best]] ? vertex : best), 0);
}

export function verticesApart({ pieceOf }: Pieces, home: number): number[] {
  return [...pieceOf.keys()].filter((vertex) => pieceOf[vertex] !== pieceOf[home]);
}

function disconnected(model: Model, pieces: Pieces, byDirection: boolean): Connectivity {
  const { graph, source } = model;
  const claim = model.classClaims.at(0);
  const home = homeVertex(model, pieces);
  const apart = verticesApart(pieces, home);
  const [others, homeName] = [listNames(graph, apart, 'or'), printName(graph.names[home])];
  const message = byDirection
    ? `The graph is not strongly connected: the arrows allow no round trip from ${homeName} to ${others}.`
    : `The graph is in ${counted(pieces.count, 'piece')}: no edges lead from ${homeName} to ${others}.`;
  const related = [
    ...(claim ? [{ span: claim, message: `Class ${claim.claim.name} needs a connected graph.` }] : []),
    { span: source.vertexSpan(home), message: 'In another piece.' },
  ];
  const found = finding(
    'disconnected',
    source.vertexSpan(apart[0]),
    () => ({ message, related, claim }),
    claim ? 'error' : 'warning',
  );
  return { ...NOTHING, findings: [found], pieceOf: pieces.pieceOf };
}

function periodicDisconnected(model: Model, live: Pieces, dead: readonly Edge[]): Connectivity {
  const { graph, source } = model;
  const { pieceOf } = live;
  const claim = model.classClaims.at(0);
  const home = homeVertex(model, live);
  const apart = verticesApart(live, home);
  const cutOff = `${listNames(graph, apart)} ${apart.length === 1 ? 'is' : 'are'} cut off from ${printName(graph.names[home])}`;
  const joining = dead.filter(({ from, to }) => pieceOf[from] !== pieceOf[to]);
  const faults = new EdgeFindings(model);
  for (const edge of joining) {
    const explain = (): Explanation => ({
      message: `${printEdge(graph, edge)} is never present, and the edges that do appear leave the graph in ${counted(live.count, 'piece')}: ${cutOff}.`,
      related: joining
        .slice(0, 10)
        .filter((other) => other !== edge)
        .map((other) => ({
          span: source.scheduleSpan(other.id),
          message: `${printEdge(graph, other)} is never present either.`,
        })),
      claim,
    });
    faults.add('periodic-disconnected', edge, explain, claim ? 'error' : 'warning');
  }
  return { findings: faults.findings, markedEdges: new Set(joining.map(({ id }) => id)), pieceOf };
}
