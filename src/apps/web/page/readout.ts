import { type Readout, readingAt } from '../../report/readout.js';
import { byId } from './dom.js';

/** In pixels, between the pointer and the readout, which a finger must not cover. */
const GAP = 20;

const readouts = new WeakMap<Element, Readout | undefined>();

/** Where the pointer is, while there is a reading under it. */
let last: PointerEvent | undefined;

function forget(): void {
  last = undefined;
  byId('readout').hidden = byId('cursor').hidden = true;
}

/** A reading that is being shown follows the new curves. */
export function giveReadout(figure: Element, readout: Readout | undefined): void {
  readouts.set(figure, readout);
  if (last) show(last);
}

function show({ clientX, clientY }: PointerEvent): void {
  const figure = document.elementFromPoint(clientX, clientY)?.closest('figure');
  const [readout, toScreen] = [figure && readouts.get(figure), figure?.querySelector('svg')?.getScreenCTM()];
  const pointer = toScreen && new DOMPoint(clientX, clientY).matrixTransform(toScreen.inverse());
  const reading = readout && pointer && readingAt(readout, [pointer.x, pointer.y]);
  if (!reading || !toScreen) {
    forget();
    return;
  }
  const [box, cursor] = [byId('readout'), byId('cursor')];
  box.hidden = cursor.hidden = false;
  box.textContent = reading.lines.join('\n');
  const [from, to] = reading.mark.map(([x, y]) => new DOMPoint(x, y).matrixTransform(toScreen));
  const place = ({ style }: HTMLElement, sizes: Record<string, number>): void => {
    for (const [name, pixels] of Object.entries(sizes)) style.setProperty(name, `${pixels}px`);
  };
  place(cursor, { left: from.x, top: from.y, width: to.x - from.x, height: to.y - from.y });
  const [room, above] = [document.documentElement.clientWidth - box.offsetWidth, clientY - GAP - box.offsetHeight];
  place(box, { left: Math.max(0, Math.min(room, clientX + GAP)), top: above < 0 ? clientY + GAP : above });
}

/** Shows a plot's figures under the pointer, or where a finger touches it. */
export function setUpReadout(): void {
  const follow = (event: PointerEvent): void => {
    last = event;
    if ((event.target as Element).closest?.('figure')) show(event);
    else forget();
  };
  addEventListener('pointermove', follow);
  addEventListener('pointerdown', follow);
  addEventListener('scroll', forget, { capture: true });
  document.documentElement.addEventListener('mouseleave', forget);
}
