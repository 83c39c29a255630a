import { printName } from '../../graph/wording';
import { indexAt, type Statement } from '../../language/ast';
import type { Diagnostic } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import { mentionAt } from '../navigation/mentions';
import {
  fix,
  insert,
  insertAbove,
  insertBelow,
  removeListed,
  removePart,
  removeStatement,
  replace,
  type Candidate,
} from './edits';

export function removeChange(model: Model, { span }: Pick<Diagnostic, 'span'>): Candidate[] {
  const statement = model.syntax.at(span.start);
  if (statement?.kind === 'walk') return [fix('Remove this walk line', removeStatement(model, statement))];
  if (statement?.kind !== 'change' && statement?.kind !== 'task') return [];
  const { vertices } = statement;
  if (vertices.length < 2 || span.start === statement.start)
    return [fix(`Remove this ${statement.kind} line`, removeStatement(model, statement))];
  const index = indexAt(vertices, span.start);
  return [fix(`Leave ${printName(vertices[index].text)} out here`, removeListed(vertices, index))];
}

export function removeDuplicate(model: Model, { span, related }: Diagnostic): Candidate[] {
  const statement = model.syntax.at(span.start);
  if (statement?.kind === 'solve') return [fix('Remove this clause', removePart(model, span))];
  if (statement?.kind === 'vertex') {
    const { name, end } = statement.entries[indexAt(statement.entries, span.start)];
    return [fix('Remove this position', replace({ start: name.end, end }, ''))];
  }
  if (statement?.kind === 'line') {
    return [
      fix('Remove this colour', replace({ start: (statement.variant ?? statement.name).end, end: span.end }, '')),
    ];
  }
  if (namesSeveral(statement)) return removeChange(model, { span });
  const first = related && model.syntax.at(related[0].span.start);
  if (!statement || !first) return [];
  const what = statement.kind === 'snapshot' ? 'snapshot' : `${statement.kind} line`;
  const saysMore = namesSeveral(first);
  return [
    fix(`Remove this ${what}`, removeStatement(model, statement)),
    ...(saysMore ? [] : [fix(`Remove the first ${what}`, removeStatement(model, first))]),
  ];
}

function namesSeveral(statement: Statement | undefined): boolean {
  return (statement?.kind === 'change' || statement?.kind === 'task') && statement.vertices.length > 1;
}

export function createSnapshot(model: Model, { span }: Diagnostic): Candidate[] {
  const [statement, mention] = [model.syntax.at(span.start), mentionAt(model, span.start)];
  if (!statement || !mention) return [];
  const name = printName(mention.name.text);
  return [fix(`Create an empty snapshot ${name}`, insertAbove(model, statement, `snapshot ${name} { }`))];
}

export function removeSnapshot(model: Model, { span }: Diagnostic): Candidate[] {
  const statement = model.syntax.at(span.start);
  return statement ? [fix(`Remove the snapshot ${nameOf(statement)}`, removeStatement(model, statement))] : [];
}

export function showSnapshot(model: Model, { span }: Diagnostic): Candidate[] {
  const statement = model.syntax.at(span.start);
  if (!statement) return [];
  const last = model.timeline?.slots.at(-1)?.entry;
  if (last) return [fix(`Add ${nameOf(statement)} to the timeline`, insert(last.end, `, ${nameOf(statement)}`))];
  const snapshots = [...model.snapshots.values()];
  const unused = model.findings.filter(({ code }) => code === 'unused-snapshot');
  const line = `timeline ${unused.map(({ span: { start, end } }) => model.text.slice(start, end)).join(', ')} repeat`;
  return [
    fix('Add a timeline that shows the snapshots in turn', insertBelow(model, snapshots.at(-1) ?? statement, [line])),
  ];
}

function nameOf(statement: Statement): string {
  return printName((statement.kind === 'snapshot' && statement.name?.text) || '');
}
