import { pointIn } from './dom';

/** Each gets the pointer's place within the element. */
export interface Gesture {
  /** Called once the pointer has left the spot where it went down, and on each move after. */
  drag(x: number, y: number): void;
  drop?(): void;
  cancel?(): void;
  click?(): void;
}

const SLACK_PIXELS = 4;

/** Tells clicks from drags. Escape cancels a drag. */
export function onPress(
  target: HTMLElement | SVGElement,
  begin: (x: number, y: number, down: PointerEvent) => Gesture | null,
): void {
  (target as HTMLElement).addEventListener('pointerdown', (down) => {
    const gesture = down.button === 0 && down.isPrimary ? begin(...pointIn(target, down), down) : null;
    if (!gesture) return;
    const ending = new AbortController();
    let hasMoved = false;
    const end = (outcome: (() => void) | undefined): void => {
      ending.abort();
      outcome?.();
    };
    const move = (event: PointerEvent): void => {
      hasMoved ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > SLACK_PIXELS;
      if (hasMoved) gesture.drag(...pointIn(target, event));
    };
    const options = { signal: ending.signal };
    target.setPointerCapture(down.pointerId);
    addEventListener('pointermove', move, options);
    addEventListener('pointerup', () => end(hasMoved ? gesture.drop : gesture.click), options);
    addEventListener('pointercancel', () => end(gesture.cancel), options);
    addEventListener('keydown', ({ key }) => key === 'Escape' && end(gesture.cancel), options);
  });
}

/** The zoom that a turn of the wheel or a pinch asks for. */
export function wheelFactor({ deltaY, deltaMode, ctrlKey }: WheelEvent): number {
  const pixels = deltaY * (deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  return Math.exp(-Math.max(-150, Math.min(150, pixels * (ctrlKey ? 4 : 1))) / 500);
}
