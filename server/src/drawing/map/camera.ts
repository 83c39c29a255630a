import { boundsOf, typicalGap, type Points } from '../layout/points';
import { clamp, type Size } from '../shapes';

/** The point in the middle of the picture, and the pixels to one unit. */
export interface Camera {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
}

/** Keeps a graph of two or three vertices from sprawling. */
const MOST_PIXELS_APART = 150;

/** Shows every point, with a margin for labels. */
export function fitCamera(points: Points, { width, height }: Size, leastMargin: number = 14): Camera {
  const box = boundsOf(points);
  const [marginX, marginY] = [clamp(width * 0.13, leastMargin, 64), clamp(height * 0.14, leastMargin, 44)];
  const scale = Math.min(
    Math.max(width - 2 * marginX, 1) / box.width,
    Math.max(height - 2 * marginY, 1) / box.height,
    MOST_PIXELS_APART / typicalGap(points),
  );
  return { x: box.left + box.width / 2, y: box.top + box.height / 2, scale };
}

export function project(points: Points, { x, y, scale }: Camera, { width, height }: Size): Points {
  return points.map((value, index) => (index % 2 ? (value - y) * scale + height / 2 : (value - x) * scale + width / 2));
}

export function unproject(camera: Camera, { width, height }: Size, x: number, y: number): [number, number] {
  return [camera.x + (x - width / 2) / camera.scale, camera.y + (y - height / 2) / camera.scale];
}

/** Zooms so that what is at pixel (x, y) stays there. */
export function zoomed(camera: Camera, size: Size, factor: number, x: number, y: number): Camera {
  const [atX, atY] = unproject(camera, size, x, y);
  return { x: atX + (camera.x - atX) / factor, y: atY + (camera.y - atY) / factor, scale: camera.scale * factor };
}
