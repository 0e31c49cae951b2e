import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import { DisjointSets } from '../../base/numeric/disjoint-sets.js';
import { logSpaced } from '../../base/numeric/grid.js';
import { coreOf, type Design, endsOf, type Line } from '../../model/circuit/design.js';
import { turnImpedance } from '../../model/physics/core.js';
import { wholeCommonMode } from '../solver/common-mode.js';
import { commonModeImpedance } from '../solver/metrics.js';

const POINTS = 7;
/** In Hz. Below this a feed line is seldom long enough to resonate with a choke, so a band is judged from here up. */
const LOWEST_RESONANCE = 1e6;
/** A feed line that cancels a choke's reactance leaves its resistance. That is too little below both of these. */
const LEAST_RESISTANCE = { ohms: 500, shareOfReactance: 1 / 20 };
/** Lines that give less than this share of their own choking, side by side, are not wound to choke. */
const LEAST_CHOKING = 0.2;
/** A choke that resonates in a band narrower than this ratio is tuned to it. */
const TUNED_BAND = 2;

export const isReactive = ({ re, im }: { re: number; im: number }): boolean =>
  re < Math.min(LEAST_RESISTANCE.ohms, LEAST_RESISTANCE.shareOfReactance * Math.abs(im));

/** Whether wound lines, and nothing else, carry a feed line's common mode from one port to the other. */
function isFeedLineChoke(design: Design): boolean {
  const { ports, lines, band } = design;
  if (ports.length !== 2 || new Set(ports.flatMap(({ plus, minus }) => [plus, minus])).size < 4) return false;
  const joined = new DisjointSets<string>();
  for (const [near, far] of lines.map(endsOf))
    for (const [wire, node] of near.entries()) joined.join([node, far[wire]]);
  for (const { plus, minus } of ports) joined.join([plus, minus]);
  // A core with no loss is an ideal, and says nothing of resistance.
  const isWound = (line: Line): boolean => {
    const core = coreOf(design, line);
    return core ? turnImpedance(core, band.low).re > 0 : line.former !== undefined;
  };
  return joined.together(ports[0].plus, ports[1].plus) && lines.every(isWound);
}

/** A choke that is nearly all reactance somewhere in the band. */
export function reactiveChoke(design: Design): Diagnostic[] {
  if (!isFeedLineChoke(design)) return [];
  const { ports, lines, band } = design;
  const impedanceAt = wholeCommonMode(design, [ports[0], ports[1]]);
  const low = Math.max(band.low, Math.min(LOWEST_RESONANCE, band.high));
  const samples = logSpaced(low, band.high, POINTS).map((frequency) => ({ frequency, z: impedanceAt(frequency) }));
  const [{ z: lowest }] = samples;
  const admittance = lines.reduce((sum, line) => sum + 1 / commonModeImpedance(design, line, low).abs(), 0);
  if (lowest.abs() * admittance < LEAST_CHOKING) return [];
  const resonates = samples.some(({ z }) => z.im * lowest.im < 0);
  if (resonates && band.high < TUNED_BAND * band.low) return [];
  const found = samples.find(({ z }) => isReactive(z));
  if (!found) return [];
  const details = { frequency: found.frequency, resistance: Math.max(0, found.z.re), reactance: Math.abs(found.z.im) };
  return [diagnostic('reactive-choke', details, lines[0].at)];
}
