import { GROUND, type Strays } from '../../../model/circuit/design.js';
import type { Tap } from '../../netlist/writer.js';
import type { Sheet } from './sheet.js';

type Capacitor = Strays['capacitors'][number];

const isDirect = ({ taps }: Capacitor): boolean =>
  taps[0]?.[1] === 1 && (taps.length === 1 || (taps.length === 2 && taps[1][1] === -1));

/**
 * The same matrix as capacitors between pairs of nodes and to ground, where that needs fewer ideal transformers and no
 * negative value. Behind a transformer, a capacitor turns the rounding of a short time step into a current that may
 * never settle. A negative capacitance between two nodes is a positive one across the sum of their voltages.
 */
function mostlyDirect(capacitors: Capacitor[]): Capacitor[] {
  const nodes = [...new Set(capacitors.flatMap(({ taps }) => taps.map(([node]) => node)))].filter(
    (node) => node !== GROUND,
  );
  const weighted = capacitors.map(({ value, taps }) => ({ value, weights: new Map(taps) }));
  const between = (a: string, b: string): number =>
    weighted.reduce((sum, { value, weights }) => sum + value * (weights.get(a) ?? 0) * (weights.get(b) ?? 0), 0);
  const pairwise = nodes.flatMap((node, row) => {
    const entries = nodes.map((other) => between(node, other));
    const toGround = 2 * entries[row] - entries.reduce((sum, entry) => sum + Math.abs(entry), 0);
    const toOthers = entries.slice(0, row).map(
      (entry, column): Capacitor => ({
        value: Math.abs(entry),
        taps: [
          [node, 1],
          [nodes[column], Math.sign(entry)],
        ],
      }),
    );
    return [{ value: toGround, taps: [[node, 1]] } satisfies Capacitor, ...toOthers].filter(({ value }) => value);
  });
  const indirect = pairwise.filter((capacitor) => !isDirect(capacitor));
  return indirect.length < capacitors.length && pairwise.every(({ value }) => value > 0) ? pairwise : capacitors;
}

/** Every L and C is positive, and any transformer ideal, so the whole is passive whatever the matrices' signs. */
export function writeStrays({ writer, coreNodes }: Sheet, { name, fields, capacitors }: Strays): void {
  writer.begin('leakage', name);
  for (const field of fields) {
    const node = writer.newNode();
    coreNodes.set(field.name, node);
    writer.passive('L', field.inductance)(node, GROUND);
  }
  writer.begin('capacitance', name);
  for (const capacitor of mostlyDirect(capacitors)) {
    const taps = capacitor.taps.map(([node, weight]): Tap => [weight, writer.node(node), GROUND]);
    const [from, to = GROUND] = isDirect(capacitor) ? taps.map(([, node]) => node) : [writer.summed(taps)];
    writer.passive('C', capacitor.value)(from, to);
  }
}
