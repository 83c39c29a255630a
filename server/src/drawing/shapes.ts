/** Scenes are lists of plain shapes in pixels, y downward. The view, SVG and TikZ all draw the same lists. */

export const AGENT_INKS = ['agentA', 'agentB', 'agentC', 'agentD', 'agentE', 'agentF'] as const;

/** From near the root of a reach to far from it. */
export const REACH_INKS = ['reach1', 'reach2', 'reach3', 'reach4', 'reach5', 'reach6'] as const;

/** Colours by their job, as they print on white. The view takes them from the theme instead. */
export const PRINT_COLOURS = {
  paper: '#ffffff',
  ink: '#1f2328',
  muted: '#59636e',
  faint: '#aab2bb',
  band: '#f1f3f5',
  bar: '#c3ccd6',
  focus: '#bf8700',
  duty: '#8250df',
  error: '#cf222e',
  warning: '#9a6700',
  aroundPale: '#59636e',
  aroundDark: '#ffffff',
  agentA: '#0a66c2',
  agentB: '#c4510a',
  agentC: '#0b7f5c',
  agentD: '#a83f8e',
  agentE: '#6f55c9',
  agentF: '#7d6c00',
  reach1: '#d9a400',
  reach2: '#74b022',
  reach3: '#1f9e6e',
  reach4: '#1f7f9c',
  reach5: '#3a4fa3',
  reach6: '#4b0a5e',
} as const;

/** `#rrggbb`: the same in every theme. */
export type Colour = `#${string}`;

export type Ink = keyof typeof PRINT_COLOURS | Colour;

export function isFixed(ink: Ink): ink is Colour {
  return ink.startsWith('#');
}

export function printColour(ink: Ink): string {
  return isFixed(ink) ? ink : PRINT_COLOURS[ink];
}

export function agentInk(agent: number): Ink {
  return AGENT_INKS[agent % AGENT_INKS.length];
}

export interface Paint {
  readonly stroke?: Ink;
  readonly fill?: Ink;
  readonly width?: number;
  /** The lengths of a dash and of a gap. */
  readonly dash?: readonly [number, number];
  readonly opacity?: number;
  /** What the shape stands for; it becomes a class in SVG. */
  readonly role?: string;
}

/** Many marks of one paint, as flat numbers: a frame with thousands of edges is still a handful of shapes. */
export type Marks = Paint & { readonly at: readonly number[] } & (
    | /** x1, y1, x2, y2 */ { readonly kind: 'lines' }
    | /** x, y, width, height */ { readonly kind: 'boxes' }
    | /** x, y */ { readonly kind: 'discs'; readonly radius: number }
    | /** Three corners */ { readonly kind: 'triangles' }
    | /** x, y of each point of one line */ { readonly kind: 'polyline' }
  );

export interface Text {
  readonly kind: 'text';
  readonly text: string;
  readonly x: number;
  /** The middle of the line. */
  readonly y: number;
  readonly size: number;
  readonly fill: Ink;
  readonly anchor: 'start' | 'middle' | 'end';
  readonly bold?: boolean;
  /** Clears the paper around the letters. */
  readonly halo?: boolean;
  readonly role?: string;
}

export type Shape = Marks | Text;

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Scene extends Size {
  readonly title: string;
  readonly shapes: readonly Shape[];
}

/** How many numbers make one mark. */
export const STRIDE = { lines: 4, boxes: 4, discs: 2, triangles: 6, polyline: 2 } as const;

export function text(content: string, x: number, y: number, style: Partial<Text> = {}): Text {
  return { kind: 'text', text: content, x, y, size: 11, fill: 'ink', anchor: 'middle', ...style };
}

export function isVisible(shape: Shape): boolean {
  return (shape.kind === 'text' ? shape.text : shape.at).length > 0;
}

export function shifted(shape: Shape, dx: number, dy: number): Shape {
  if (shape.kind === 'text') return { ...shape, x: shape.x + dx, y: shape.y + dy };
  const isExtent = (index: number): boolean => shape.kind === 'boxes' && index % 4 >= 2;
  return { ...shape, at: shape.at.map((value, index) => value + (isExtent(index) ? 0 : index % 2 ? dy : dx)) };
}

/** Adds a triangle whose tip is at (x, y) and points along the unit vector (ux, uy). */
export function addArrowhead(into: number[], x: number, y: number, ux: number, uy: number, length: number): void {
  const [backX, backY, half] = [x - ux * length, y - uy * length, length * 0.42];
  into.push(x, y, backX - uy * half, backY + ux * half, backX + uy * half, backY - ux * half);
}

/** The two lines of a cross at each x and y. */
export function crossesAt(centres: readonly number[], arm: number): number[] {
  return centres.flatMap((x, i) => {
    const y = centres[i + 1];
    return i % 2 ? [] : [x - arm, y - arm, x + arm, y + arm, x - arm, y + arm, x + arm, y - arm];
  });
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
