import { type Core, GROUND } from '../circuit/design.js';
import { TWO_PI } from '../physics/constants.js';
import type { Permeability } from '../physics/permeability.js';
import { noiseShares } from './core-noise.js';
import { TOKEN_LEAK } from './dc-paths.js';
import { GYRATION, Gyrator } from './gyrator.js';
import type { NetlistWriter } from './writer.js';

/**
 * One turn's impedance as a single branch, on whose current node each term of a fitted permeability hangs as a filter of
 * G sources and grounded capacitors. The plain form's chain of sections would need a gyrator for each, and its capacitors
 * between inductors magnify rounding at short time steps.
 *
 * With x = s/ω and the branch's current I, a term's voltage is permeance·ω times:
 * - for a relaxation, weight·(I − low), where x·low = I − low;
 * - for a resonance, slope·(I − low) + (weight − 2ζ·slope)·band, where x·low = band and x·band = I − low − 2ζ·band.
 * Both are zero at DC, however the values are rounded.
 */
export function writeNodalCore(writer: NetlistWriter, core: Core, permeability: Permeability, turn: string): Gyrator {
  const { name, permeance } = core;
  const gyrator = new Gyrator(writer, name, [[1, turn, GROUND]]);
  const { current } = gyrator;
  gyrator.write(0, permeance * permeability.limit);

  const source = writer.newNode();
  writer.passive('R', 1)(source, GROUND);
  const shares = noiseShares(permeability);
  const noiseScale = 1 / (GYRATION * Math.sqrt(TWO_PI * permeance));
  const feed = (node: string, siemens: number, plus: string, minus = GROUND): void =>
    writer.current(siemens, plus, minus)(GROUND, node);
  const filterNode = (siemens: number, frequency: number): string => {
    const node = writer.heldNode('f', name);
    writer.passive('C', siemens / (TWO_PI * frequency))(node, GROUND);
    // SPICE eliminates the nodes with the fewest links first, and the bridge serves only if the inner node goes after the
    // current's. So the DC path that each filter needs leads there.
    writer.passive('R', TOKEN_LEAK)(node, gyrator.inner);
    return node;
  };
  const siemensAt = (frequency: number): number => GYRATION ** 2 * permeance * TWO_PI * frequency;
  /** The noise that goes straight to the branch, through no filter. */
  let directNoise = 0;

  for (const [index, { weight, frequency }] of permeability.relaxations.entries()) {
    const [unit, noise] = [siemensAt(frequency), shares.relaxations[index] * noiseScale];
    const own = unit * Math.abs(weight);
    const low = filterNode(own, frequency);
    feed(low, own, current, low);
    feed(low, own * noise, source);
    feed(current, -unit * weight, current, low);
    directNoise += unit * weight * noise;
  }
  for (const [index, { weight, slope, frequency, damping }] of permeability.resonances.entries()) {
    const unit = siemensAt(frequency);
    const [whole, acrossResistor] = shares.resonances[index].map((share) => share * noiseScale);
    const own = unit * Math.max(Math.abs(weight), Math.abs(slope));
    const [low, band] = [filterNode(own, frequency), filterNode(own, frequency)];
    feed(low, own, band);
    feed(low, own * acrossResistor, source);
    feed(band, own, current, low);
    feed(band, -2 * damping * own, band);
    feed(band, own * whole, source);
    feed(current, -unit * slope, current, low);
    feed(current, -unit * (weight - 2 * damping * slope), band);
    directNoise += unit * (slope * whole + weight * acrossResistor);
  }
  feed(current, -directNoise, source);
  return gyrator;
}
