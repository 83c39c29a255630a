import { spanOf, verticesIn, type Name, type SnapshotItem, type Span, type Statement } from '../../language/ast';
import { nameOf } from '../../language/grammar/common';
import type { Model } from '../../language/model';
import { RoleReader, type Move } from '../../language/roles';
import { tokenize } from '../../language/lexer';
import { linesOf, tokensOf } from '../../language/text';

/** Vertices, snapshots and lines have names of their own: a vertex `a` and a snapshot `a` are unrelated. */
export type NameKind = 'vertex' | 'snapshot' | 'line';

export const NAME_KINDS: Partial<Record<Move, NameKind>> = {
  '<vertex>': 'vertex',
  '<snapshot>': 'snapshot',
  '<line>': 'line',
};

export interface Mention {
  readonly kind: NameKind;
  readonly name: Name;
}

type Visitor = (kind: NameKind, name: Name) => void;

/** The vertex, snapshot or line whose name holds the offset, or ends at it. */
export function mentionAt(model: Model, offset: number): Mention | null {
  let found: Mention | null = null;
  forEachMention(model, { start: offset, end: offset }, (kind, name) => {
    if (name.start <= offset && offset <= name.end) found = { kind, name };
  });
  return found;
}

/** Every name for the same thing in the statements that touch the span, in file order. */
export function mentionsOf(model: Model, { kind, name }: Mention, span?: Span): Name[] {
  const names: Name[] = [];
  forEachMention(model, span ?? { start: 0, end: Infinity }, (otherKind, other) => {
    if (otherKind === kind && other.text === name.text) names.push(other);
  });
  return names;
}

/** A snapshot's heading; a line's first statement; a vertex's `vertex` entry, or else its first edge. Null if there is no such thing. */
export function definitionOf({ vertexIds, source, snapshots, lines }: Model, { kind, name }: Mention): Span | null {
  const vertex = vertexIds.get(name.text);
  if (kind === 'vertex') return vertex === undefined ? null : source.vertexSpan(vertex);
  const heading = (kind === 'line' ? lines.get(name.text)?.[0] : snapshots.get(name.text))?.name;
  return heading ? spanOf(heading) : null;
}

/** Whether the `repeat` of `timeline a, b, repeat` starts at the offset. It is parsed as one more entry. */
export function isRepeatKeyword({ timeline }: Model, offset: number): boolean {
  return !!timeline?.repeats && !timeline.statement.repeat && timeline.statement.entries.at(-1)?.start === offset;
}

/** Of the statements that touch the span, in file order. */
export function forEachMention(model: Model, { start, end }: Span, visit: Visitor): void {
  for (const statement of model.syntax.within(start, end)) visitNode(model, statement, false, visit);
}

function visitNode(model: Model, node: Statement | SnapshotItem, isItem: boolean, visit: Visitor): void {
  switch (node.kind) {
    case 'edge':
    case 'start':
    case 'task':
    case 'closed':
      for (const name of node.vertices) visit('vertex', name);
      break;
    case 'vertex':
      for (const { name } of node.entries) visit('vertex', name);
      break;
    case 'journey':
      visit('vertex', node.from);
      for (const { to, line } of node.hops) {
        visit('vertex', to);
        if (line) visit('line', line);
      }
      break;
    case 'line':
      visit('line', node.name);
      for (const { name } of node.stops) visit('vertex', name);
      for (const { sequel } of node.departures) if (sequel) visit('line', sequel.line);
      break;
    case 'change':
    case 'walk':
      for (const name of node.vertices) visit('vertex', name);
      for (const name of node.lines ?? []) visit('line', name);
      break;
    case 'solve':
      for (const clause of node.clauses) {
        for (const name of verticesIn(clause)) visit('vertex', name);
        if (clause.kind === 'on') for (const name of clause.lines) visit('line', name);
      }
      break;
    case 'snapshot':
      if (node.name) visit('snapshot', node.name);
      for (const item of node.items) visitNode(model, item, true, visit);
      break;
    case 'include':
      return visit('snapshot', node.name);
    case 'timeline':
      for (const { snapshot } of node.entries) if (!isRepeatKeyword(model, snapshot.start)) visit('snapshot', snapshot);
      break;
    case 'broken':
      return visitBroken(model.text, node, isItem, visit);
  }
}

/** A rename must not pass over a line that is being typed. */
function visitBroken(text: string, { start, end }: Span, isItem: boolean, visit: Visitor): void {
  const reader = new RoleReader(isItem);
  const lines = isItem
    ? [tokenize(text, start, end)]
    : [...linesOf(text, start, end)].map((line) => tokensOf(text, line).code);
  for (const { token, role } of lines.flatMap((line) => reader.readLine(line))) {
    const kind = role && NAME_KINDS[role];
    if (kind) visit(kind, nameOf(token));
  }
}
