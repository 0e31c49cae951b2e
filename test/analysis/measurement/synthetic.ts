import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';

export const PINS = ['in', 'outp', 'outn'];

/** Its defaults are the part on the bench. */
export const GUANELLA = `transformer Known(z0 = 112 ohm, length = 68 cm, vf = 0.7, al = 300 nH, rp = 32 ohm, cp = 2.5 pF,
  spare = 3, stack = 1, cable = pair(z0, vf, wire = 1 mm, spacing = 1.6 mm)) {
  band 1 MHz to 50 MHz
  port low (in, ref) z = 50 ohm
  port high (outp, outn) z = 200 ohm, mode = balanced
  core k1 al, rp, stack
  core k2 al, rp, stack
  line t1 (in, ref) -> (outp, mid) cable, length, cp, turns = 10, core = k1
  line t2 (in, ref) -> (mid, outn) cable, length, cp, turns = 10, core = k2
}
`;

/** A network with Gaussian noise of this deviation on each real and imaginary part. */
export function withNoise(network, deviation, seed = 1) {
  const generator = mersenne(seed);
  const uniform = () => uniformFloat64(generator);
  const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  return { ...network, s: network.s.map((part) => part + deviation * normal()) };
}

export const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);
