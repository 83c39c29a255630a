import { legible } from './lettering';
import { isVisible, PRINT_COLOURS, printColour, STRIDE, type Ink, type Marks, type Scene, type Shape } from './shapes';

export interface SvgElement {
  readonly tag: 'path' | 'text';
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
  readonly content: string;
}

/** A file of its own, on white paper. */
export function toSvg({ width, height, title, shapes }: Scene): string {
  const [w, h] = [Math.ceil(width), Math.ceil(height)];
  const elements = shapes.filter(isVisible).map((shape) => {
    const { tag, attributes, content } = svgElement(shape, printColour);
    const written = Object.entries(attributes).map(([name, value]) =>
      value === undefined ? '' : ` ${name}="${value}"`,
    );
    return `<${tag}${written.join('')}${content ? `>${escapeXml(content)}</${tag}>` : '/>'}`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${w}" height="${h}" viewBox="0 0 ${w} ${h}" role="img"` +
      ' font-family="Helvetica, Arial, sans-serif" stroke-linecap="round" stroke-linejoin="round">',
    `<title>${escapeXml(title)}</title>`,
    `<rect width="${w}" height="${h}" fill="${PRINT_COLOURS.paper}"/>`,
    ...elements,
    '</svg>\n',
  ].join('\n');
}

/** One shape as one element, for a file or for a live page. A user's text is only ever its content. */
export function svgElement(shape: Shape, colourOf: (ink: Ink) => string): SvgElement {
  if (shape.kind === 'text') {
    const attributes = {
      class: shape.role,
      x: round(shape.x),
      // Not `dominant-baseline`, which many converters ignore.
      y: round(shape.y + 0.35 * shape.size),
      'font-size': round(shape.size),
      'font-weight': shape.bold ? 600 : undefined,
      'text-anchor': shape.anchor,
      fill: colourOf(shape.fill),
      stroke: shape.halo ? colourOf('paper') : undefined,
      'stroke-width': shape.halo ? 3.5 : undefined,
      'paint-order': shape.halo ? 'stroke' : undefined,
    };
    return { tag: 'text', attributes, content: shape.text };
  }
  const attributes = {
    class: shape.role,
    fill: shape.fill ? colourOf(shape.fill) : 'none',
    stroke: shape.stroke && colourOf(shape.stroke),
    'stroke-width': shape.stroke && round(shape.width ?? 1),
    'stroke-dasharray': shape.dash?.map(round).join(' '),
    opacity: shape.opacity,
    d: pathData(shape),
  };
  return { tag: 'path', attributes, content: '' };
}

function pathData(shape: Marks): string {
  const { at, kind } = shape;
  const radius = shape.kind === 'discs' ? round(shape.radius) : 0;
  const circle = `m${-radius} 0a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0z`;
  const point = (i: number): string => `${spell(at[i])} ${spell(at[i + 1])}`;
  let data = '';
  for (let i = 0; i < at.length; i += STRIDE[kind]) {
    data += (kind === 'polyline' && i > 0 ? 'L' : 'M') + point(i);
    if (kind === 'lines') data += `L${point(i + 2)}`;
    else if (kind === 'discs') data += circle;
    else if (kind === 'triangles') data += `L${point(i + 2)}L${point(i + 4)}z`;
    else if (kind === 'boxes') data += `h${round(at[i + 2])}v${round(at[i + 3])}h${-round(at[i + 2])}z`;
  }
  return data;
}

/** Printing fractions is most of the cost of a large frame, and a screen has few enough of them to keep. */
const spelt = new Array<string | undefined>(40_000);

function spell(value: number): string {
  const tenths = Math.round(value * 10) | 0;
  return value >= 0 && value < 3999 ? (spelt[tenths] ??= String(tenths / 10)) : String(round(value));
}

function round(value: number): number {
  return Math.round(value * 10) / 10;
}

/** For the content of an element, and not for an attribute. */
export function escapeXml(content: string): string {
  return legible(content).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
