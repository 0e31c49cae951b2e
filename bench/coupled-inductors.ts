import type { Transformer } from '../src/index.js';
import { endsOf, isLine, isShielded, type Line, type Winding } from '../src/model/circuit/design.js';
import { commonModeWeights } from '../src/model/physics/cable.js';
import { inductanceFactor, turnImpedance } from '../src/model/physics/core.js';

/** In Ω and H: what a conductor is given where its design has less. */
const LEAST_RESISTANCE = 1e-3;
const LEAST_LEAKAGE = 1e-9;

/**
 * The usual hand-made model of a transformer, as a control. Each conductor is an inductor and its resistance, coupled by K
 * to the others of its line and its core. A core's loss is a resistor across its first conductor. Lines have no
 * capacitance, and the design's own R, L and C are kept.
 */
export function coupledInductors({ design, name, pins }: Transformer): { name: string; text: string } {
  const numbers = new Map([['0', '0']]);
  const node = (own: string): string => numbers.get(own) ?? (numbers.set(own, `n${numbers.size}`).get(own) as string);
  const head = `.subckt ${name} ${pins.map(node).join(' ')}`;
  const coils = [...design.lines, ...design.windings].flatMap((path: Line | Winding) => {
    const [near, far] = endsOf(path);
    const differential = isLine(path) ? path.cable.inductance * path.length : 0;
    const core = design.cores.find((each) => each.name === path.core);
    return near.map((from, wire) => {
      const isShield = isLine(path) && wire === near.length - 1 && !commonModeWeights(path.cable)[0];
      const leakage = Math.max(LEAST_LEAKAGE, isShield ? 0 : differential / (isShielded(path) ? 1 : 2));
      return { path, core, from: node(from), to: node(far[wire]), leakage };
    });
  });
  const mutual = (first: (typeof coils)[number], second: typeof first): number =>
    (first.core && first.core === second.core
      ? inductanceFactor(first.core) * first.path.turns * second.path.turns
      : 0) +
    (first.path === second.path ? first.path.lac : 0) +
    (first === second ? first.leakage : 0);
  const cards = coils.flatMap((coil, k) => [
    `L${k} ${coil.from} m${k} ${mutual(coil, coil)}`,
    `R${k} m${k} ${coil.to} ${Math.max(LEAST_RESISTANCE, coil.path.rcm)}`,
    ...coils.slice(0, k).flatMap((other, j) => {
      const coupling = mutual(coil, other) / Math.sqrt(mutual(coil, coil) * mutual(other, other));
      return coupling ? [`K${k}_${j} L${k} L${j} ${coupling}`] : [];
    }),
  ]);
  for (const core of design.cores) {
    const k = coils.findIndex((coil) => coil.core === core);
    const loss = turnImpedance(core, Math.sqrt(design.band.low * design.band.high)).inverse().re;
    if (k >= 0 && loss > 0) cards.push(`Rcore${k} ${coils[k].from} m${k} ${coils[k].path.turns ** 2 / loss}`);
  }
  for (const [k, { kind, nodes, value, seriesResistance }] of design.lumped.entries()) {
    const [from, to] = nodes.map(node);
    cards.push(
      `${{ resistor: 'R', capacitor: 'C', inductor: 'L' }[kind]}part${k} ${from} ${seriesResistance ? `q${k}` : to} ${value}`,
    );
    if (seriesResistance) cards.push(`Rq${k} q${k} ${to} ${seriesResistance}`);
  }
  const leaks = [...numbers.values()].slice(1).map((each) => `Rleak${each} ${each} 0 1e9`);
  return { name, text: [head, ...cards, ...leaks, '.ends', ''].join('\n') };
}
