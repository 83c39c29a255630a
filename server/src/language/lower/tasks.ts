import { printName } from '../../graph/wording';
import type { Name, TaskStatement } from '../ast';
import type { Lowering } from './context';
import { ScheduleLowering } from './schedules';

export function lowerTasks(context: Lowering, statements: readonly TaskStatement[]): void {
  const schedules = new ScheduleLowering(context);
  const given = new Map<number, Name>();
  for (const statement of statements) {
    const { duration } = statement;
    const isTimed = !duration || context.isWhole(duration, 'The number after `for`');
    const schedule = schedules.lower(statement.schedule);
    for (const name of statement.vertices) {
      const vertex = context.knownVertex(name);
      const earlier = vertex === undefined ? undefined : given.get(vertex);
      if (earlier) context.reportDuplicate(name, earlier, `${printName(name.text)} has a task already.`);
      else if (vertex !== undefined) given.set(vertex, name);
      if (vertex === undefined || earlier || !isTimed || !schedule) context.doubt([]);
      else context.builder.addTask({ vertex, duration: duration?.value ?? 0, schedule });
    }
  }
}
