import { presentThrough } from '../../graph/schedule';
import { analyse } from '../../language/analyse';
import { Contacts } from './contacts';
import type { Draft } from './draft';
import { ImportError } from './errors';
import { Vertices } from './vertices';

/** A .tvg file that is to get tasks. */
export function draftOfWritten(text: string): Draft {
  const { graph, clock, isSound } = analyse(text);
  if (!isSound) throw new ImportError('The graph has errors, which "tvg check" shows. Mend them first.');
  const vertices = new Vertices();
  for (const name of graph.names) vertices.add(name);
  const isSteady = graph.edges.every(({ services }) =>
    services.every(({ schedule }) => presentThrough(schedule, 0) === Infinity),
  );
  const isStatic = isSteady && !clock && !graph.tasks?.length;
  const tasked = new Set(graph.tasks?.map(({ vertex }) => vertex));
  const written = { text, edges: graph.edges.length, hasClock: clock !== null, isStatic, tasked };
  return { vertices, contacts: new Contacts(), clock, written };
}
