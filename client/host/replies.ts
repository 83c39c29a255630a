import type { SolveReply } from '../../server/src/protocol/server';

/** The query that the view shows after a run. Without a journey, it shows what is out of reach. */
export function queryToShow(replies: readonly SolveReply[]): number | undefined {
  const finished = replies.flatMap((reply) => (reply.outcome === 'finished' ? reply : []));
  return (finished.find(({ hasJourney }) => hasJourney) ?? finished.at(0))?.queryIndex;
}
