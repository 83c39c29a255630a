import { midnightOf, wholeYear } from './dates';
import { ImportCallError } from './errors';

/** Whether days such as `01/02/24` have the day first. It stops unless one order fits more of them than any other. */
export function orderOfDays(days: readonly string[], line: number): boolean {
  const [example] = days;
  const mark = example.replace(/\d/g, '')[0];
  const orders = [
    { label: 'Day first', flags: ['--day-first'], read: (day: string) => midnightOf(day, true) },
    // No country writes month.day.year.
    {
      label: 'Month first',
      flags: ['--month-first'],
      read: (day: string) => (mark === '.' ? NaN : midnightOf(day, false)),
    },
    {
      label: 'Year first',
      flags: ['--time-pattern', ['yy', 'MM', 'dd'].join(mark)],
      read: (day: string) =>
        mark !== '.' && /^\d\d\D\d\d\D\d\d$/.test(day) ? midnightOf(day.replace(/\d\d/, wholeYear)) : NaN,
    },
  ].map((order) => {
    const times = days
      .map(order.read)
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    return {
      ...order,
      count: times.length,
      span: times[times.length - 1] - times[0],
      key: days.map(order.read).join(),
    };
  });
  // Where no order fits all, the dates that do not fit are reported as they are read.
  const most = Math.max(...orders.map(({ count }) => count));
  const fitting = orders.filter(
    ({ count, key }, place) => count === most && orders.findIndex((other) => other.key === key) === place,
  );
  if (!fitting.includes(orders[2]) && (fitting.length === 1 || most < days.length)) return fitting[0] === orders[0];
  const shown = days.find((day) => new Set(fitting.map(({ read }) => read(day))).size === fitting.length) ?? example;
  // A wrong order scatters the days.
  const choices = fitting
    .sort((a, b) => a.span - b.span)
    .map(({ label, flags, read }) => ({
      label: `${label}: ${shown} is ${new Date(read(shown) * 1000).toUTCString().slice(5, 16)}`,
      flags,
    }));
  throw new ImportCallError(
    `Line ${line}: no date in the file settles the order of the fields in ${example}. Give --day-first, --month-first or --time-pattern.`,
    choices,
  );
}
