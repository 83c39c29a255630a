import type { TablePreview } from '../../../server/src/formats/import/report';
import { printRoles } from '../../../server/src/formats/import/table/column-flag';
import { ROLES, type Role } from '../../../server/src/formats/import/table/roles';
import { element } from '../../webview/dom';
import { select, type Change } from './controls';

const LONGEST_CELL = 80;

/** The first rows under their roles. A role that is given to a second column joins the two, as a date and a time. */
export function tableOf({ header, rows, roles }: TablePreview, change: Change): HTMLElement {
  const chosen = roles.map((own) => own.join());
  const lists = roles.map((own, column) => {
    const shared = own.length > 1 ? [[own.join(), own.map((role) => ROLES[role]).join(' and ')] as const] : [];
    const list = select(`role-${column}`, [['', 'left out'], ...shared, ...Object.entries(ROLES)], (value) => {
      chosen[column] = value;
      change({
        columns: printRoles(chosen.map((each) => each.split(',').filter(Boolean) as Role[])) || undefined,
        trips: undefined,
      });
    });
    list.value = chosen[column];
    list.setAttribute('aria-label', `Role of ${header?.[column] || `column ${column + 1}`}`);
    return list;
  });
  const row = (tag: 'th' | 'td', cells: readonly (Node | string)[]): HTMLElement =>
    element(
      'tr',
      {},
      ...roles.map((own, column) => element(tag, { class: own.length > 0 ? '' : 'unused' }, cells[column] ?? '')),
    );
  const short = (cells: readonly string[]): string[] => cells.map((cell) => cell.slice(0, LONGEST_CELL));
  return element(
    'table',
    {},
    element('thead', {}, row('th', lists), ...(header ? [row('th', short(header))] : [])),
    element('tbody', {}, ...rows.map((cells) => row('td', short(cells)))),
  );
}
