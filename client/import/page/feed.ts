import { modeNamed } from '../../../server/src/formats/import/gtfs/modes';
import type { ImportOptions } from '../../../server/src/formats/import/options';
import { counted } from '../../../server/src/graph/wording';
import type { FeedDescription } from '../../../server/src/protocol/import';
import { element } from '../../webview/dom';
import { capitalised, field, select, type Change } from './controls';

const USES = [
  ['visit', 'Visit its stations'],
  ['connect', 'Only to connect'],
  ['omit', 'Leave out'],
] as const;

/** What is done with each mode of a feed, and the days on which those to visit run. */
export class FeedChoices {
  readonly root = element('div', { class: 'fields', hidden: '' });
  private day: HTMLSelectElement | undefined;

  constructor(private readonly change: Change) {}

  /** Without a description, as when a route is misspelt, the last one stays. */
  show(feed: FeedDescription | null, own: ImportOptions): void {
    if (!feed) return;
    const focused = document.activeElement?.id;
    const days = feed.week.map(
      ({ date, weekday, runs }) => [date, `${weekday.slice(0, 3)} ${date}: ${counted(runs, 'run')}`] as const,
    );
    this.day = select('day', days, (date) => this.change({ date }));
    this.showDay(own.date ?? feed.busiest);
    const all = feed.modes.map(({ mode }) => mode);
    const lists = all.map((mode) => select(`mode-${mode}`, USES, () => this.change(choice())));
    const usedTo = (use: string): string[] => all.filter((_, index) => lists[index].value === use);
    const choice = (): ImportOptions => {
      const connect = [...usedTo('connect'), ...(own.connect ?? []).filter((name) => !all.includes(name))];
      return {
        modes: usedTo('visit').length < all.length ? usedTo('visit') : undefined,
        connect: connect.length > 0 ? connect : undefined,
      };
    };
    all.forEach((mode, index) => {
      lists[index].value = own.connect?.includes(mode)
        ? 'connect'
        : (own.modes?.map(modeNamed).includes(mode) ?? true)
          ? 'visit'
          : 'omit';
    });
    // Something must be left to visit.
    for (const list of lists) list.disabled = list.value === 'visit' && usedTo('visit').length === 1;
    const modes = feed.modes.map(({ mode, routes, names }, index) =>
      field(`${capitalised(mode)}, ${counted(routes, 'route')}`, lists[index], names),
    );
    this.root.replaceChildren(
      ...(modes.length > 1 ? modes : []),
      field('Day', this.day, `The calendar runs from ${feed.first} to ${feed.last}.`),
    );
    this.root.hidden = false;
    if (focused) document.getElementById(focused)?.focus();
  }

  showDay(date: string | undefined): void {
    const { day } = this;
    if (!day || !date) return;
    const value = date.replace(/^(\d{4})(\d\d)/, '$1-$2-');
    if (![...day.options].some((option) => option.value === value)) day.prepend(element('option', { value }, value));
    day.value = value;
  }
}
