import { describeSlack } from '../../graph/stage-wording';
import { textWidth } from '../lettering';
import { agentInk, text, type Shape } from '../shapes';
import type { Frame } from './frame';
import { laneOf } from './routes';

const [BAR_HEIGHT, LEAST_WIDTH, WORDS_SIZE] = [12, 4, 10];

/** Each task as a block on the row of its hours, with the number of its visit in it and its slack beside it. */
export function drawJobs(frame: Frame): Shape[] {
  const { tours, rowOfTask, world } = frame.chart;
  return tours.flatMap((tour, index) =>
    tour.account.jobs.flatMap((job): Shape[] => {
      const y = frame.y(rowOfTask.get(job.vertex) ?? -Infinity) + laneOf(index, tours.length);
      if (job.end < frame.from || job.begin > frame.to || y < frame.top - BAR_HEIGHT || y > frame.bottom) return [];
      const left = frame.xWithin(job.begin);
      const width = Math.max(LEAST_WIDTH, frame.xWithin(job.end) - left);
      const fill = agentInk(tour.firstAgent + job.agent);
      const [number, slack] = [String(tour.numberOf(job) ?? ''), describeSlack(world.clock, job)];
      const fitsAfter = left + width + 5 + textWidth(slack, WORDS_SIZE) < frame.size.width;
      return [
        { kind: 'boxes', at: [left, y - BAR_HEIGHT / 2, width, BAR_HEIGHT], fill, role: 'work' },
        text(textWidth(number, 9) + 2 < width ? number : '', left + width / 2, y, {
          size: 9,
          fill: 'paper',
          bold: true,
        }),
        text(slack, fitsAfter ? left + width + 5 : left - 5, y, {
          size: WORDS_SIZE,
          anchor: fitsAfter ? 'start' : 'end',
          fill: job.slack === 0 ? 'warning' : 'ink',
          halo: !fitsAfter && job.wait > 0,
          role: 'slack',
        }),
      ];
    }),
  );
}
