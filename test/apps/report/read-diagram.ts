import { DOMParser } from 'linkedom';
import { DisjointSets } from '../../../src/base/numeric/disjoint-sets.js';

// Reads a diagram as a person does: from where its ink lies, and never from the layout that put it there.

export const parseSvg = (svg) => new DOMParser().parseFromString(svg, 'image/svg+xml');

const numbersOf = (text) => text.match(/-?\d+(\.\d+)?/g).map(Number);
const at = (element, x, y) => [Number(element.getAttribute(x)), Number(element.getAttribute(y))];
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const all = (parent, selector) => [...parent.querySelectorAll(selector)];
const nearestLabel = (group, point) =>
  all(group, 'text[font-style]').sort((a, b) => distance(at(a, 'x', 'y'), point) - distance(at(b, 'x', 'y'), point))[0]
    .textContent;

function segmentsOf(path) {
  const segments = [];
  let pen = [];
  for (const [, command, values] of path.getAttribute('d').matchAll(/([A-Za-z])([^A-Za-z]*)/g)) {
    const [first, second] = numbersOf(values);
    const next = { M: [first, second], H: [first, pen[1]], V: [pen[0], first] }[command];
    if (!next) throw new Error(`a wire has the command ${command}`);
    if (command !== 'M') segments.push([pen, next]);
    pen = next;
  }
  return segments;
}

const isBetween = (value, a, b) => value >= Math.min(a, b) && value <= Math.max(a, b);
const isOn = (point, [a, b]) => isBetween(point[0], a[0], b[0]) && isBetween(point[1], a[1], b[1]);

function endsOf(conductor) {
  const numbers = numbersOf(conductor.getAttribute('d'));
  return [numbers.slice(0, 2), numbers.slice(-2)];
}

function boxOf(rect) {
  const [[x, y], [width, height]] = [at(rect, 'x', 'y'), at(rect, 'width', 'height')];
  return {
    name: rect.getAttribute('data-core'),
    corners: [
      [x, y],
      [x + width, y + height],
    ],
  };
}

/** Each terminal's net, each part's core and sense, the crossings, and whatever a reader could take two ways. */
export function readDiagram(svg) {
  const document = parseSvg(svg);
  const wires = all(document, 'path[stroke-width="1.5"]:not([data-conductor]):not([data-ground])').flatMap(segmentsOf);
  const dots = new Set(all(document, 'circle[r="3.2"]').map((dot) => String(at(dot, 'cx', 'cy'))));
  const boxes = all(document, 'rect[data-core]').map(boxOf);
  const nets = new DisjointSets();
  const faults = [];
  const terminals = [];
  const parts = [];

  for (const group of all(document, 'g g')) {
    const [{ name: attribute, value: index }] = group.attributes;
    const kind = attribute.slice('data-'.length);
    const conductors = all(group, '[data-conductor]').map(endsOf);
    const points = conductors.length
      ? [...conductors.map(([first]) => first), ...conductors.map(([, second]) => second)]
      : ['plus', 'minus'].flatMap((side) => all(group, `[data-terminal="${side}"]`).map((end) => at(end, 'cx', 'cy')));
    for (const [end, point] of points.entries())
      terminals.push({ kind, index: Number(index), end, point, label: nearestLabel(group, point) });
    for (const symbol of all(group, '[data-ground]')) {
      const point = numbersOf(symbol.getAttribute('d')).slice(0, 2);
      const lead = wires.find((wire) => wire.some((end) => String(end) === String(point))) ?? [point];
      const owner = points.find((end) => lead.some((other) => String(other) === String(end)));
      nets.join([String(point), `ground ${nearestLabel(group, owner)}`]);
    }
    if (!conductors.length) continue;
    const [first, second] = conductors[0];
    parts.push({
      kind,
      index: Number(index),
      cores: boxes.filter(({ corners }) => points.every((point) => isOn(point, corners))).map(({ name }) => name),
      senses: all(group, '[data-sense]').map((dot) =>
        Math.sign(distance(at(dot, 'cx', 'cy'), second) - distance(at(dot, 'cx', 'cy'), first)),
      ),
    });
  }

  for (const wire of wires) nets.join(wire.map(String));
  const places = new Map(
    [...wires.flat(), ...terminals.map(({ point }) => point)].map((point) => [String(point), point]),
  );
  for (const dot of dots) places.set(dot, numbersOf(dot));
  for (const [key, point] of places) {
    const touching = wires.filter((wire) => isOn(point, wire));
    const arms = touching.flat().filter((end) => String(end) !== key);
    const directions = new Set(arms.map(([x, y]) => String([Math.sign(x - point[0]), Math.sign(y - point[1])])));
    const meeting = arms.length + terminals.filter((terminal) => String(terminal.point) === key).length;
    if (directions.size < arms.length) faults.push(`wires lie on each other at ${key}`);
    if (meeting > 2 && !dots.has(key)) faults.push(`wires meet without a dot at ${key}`);
    nets.join([key, ...arms.map(String)]);
  }
  for (const [a, b] of wires) {
    const spans = (axis, { corners: [low, high] }) =>
      Math.max(a[axis], b[axis]) > low[axis] && Math.min(a[axis], b[axis]) < high[axis];
    if (boxes.some((box) => spans(0, box) && spans(1, box))) faults.push(`a wire runs through a core from ${a}`);
  }
  const uprights = wires.filter(([a, b]) => a[0] === b[0]);
  const crossings = wires
    .filter(([a, b]) => a[1] === b[1])
    .flatMap((row) =>
      uprights.filter(
        (upright) =>
          [row, upright].every((wire) => isOn([upright[0][0], row[0][1]], wire)) &&
          !places.has(String([upright[0][0], row[0][1]])),
      ),
    );
  return {
    terminals: terminals.map((terminal) => ({ ...terminal, net: nets.find(String(terminal.point)) })),
    parts,
    faults,
    crossings: crossings.length,
  };
}
