import { Complex } from 'complex.js';
import { fail, type Location } from '../../../base/diagnostics/diagnostic.js';
import { SparseSystem } from '../../../base/numeric/sparse-system.js';
import type { Network } from '../../circuit/network.js';

export type Parameter = 'S' | 'Y' | 'Z' | 'G' | 'H';

/** A matrix maps each port's input x to its output y. The new output is p·x + q·y, and the new input r·x + s·y. */
type Change = [p: Factor, q: Factor, r: Factor, s: Factor];
type Factor = number | Complex;

/** The three definitions of a wave, which differ only where the reference is complex. */
export type Waves = 'power' | 'pseudo' | 'traveling';

export interface ComplexReferences {
  impedanceAt: (point: number, port: number) => Complex;
  waves: Waves;
}

/** A result this many times its natural size comes of dividing by rounding error. */
const SINGULAR = 1e13;

/** Replaces each matrix M with (P + Q·M)(R + S·M)⁻¹, where the four diagonal matrices hold the ports' changes. */
function convert(
  { s: values, frequencies, ports }: Network,
  given: Change[] | ((point: number) => Change[]),
  to: Parameter,
  place?: Partial<Location>,
): void {
  const n = ports.length;
  const size = 2 * n * n;
  // X·(R + S·M) = P + Q·M, so each row of X solves the transposed system.
  const system = new SparseSystem(n);
  for (let at = 0; at < n * n; at++) system.entry(at % n, Math.floor(at / n));
  const [divisor, dividend] = [system.createValues(), system.createValues()];
  const asComplex = (changes: Change[]): Complex[][] => changes.map((change) => change.map((one) => new Complex(one)));
  const steady = Array.isArray(given) ? asComplex(given) : [];
  frequencies.forEach((frequency, point) => {
    const changes = Array.isArray(given) ? steady : asComplex(given(point));
    let largest = 0;
    changes.forEach(([p, q, r, s], port) => {
      for (let at = 2 * n * port; at < 2 * n * (port + 1); at += 2) {
        const re = values[point * size + at];
        const im = values[point * size + at + 1];
        divisor[at] = s.re * re - s.im * im;
        divisor[at + 1] = s.re * im + s.im * re;
        dividend[at] = q.re * re - q.im * im;
        dividend[at + 1] = q.re * im + q.im * re;
      }
      const diagonal = 2 * (n + 1) * port;
      divisor[diagonal] += r.re;
      divisor[diagonal + 1] += r.im;
      dividend[diagonal] += p.re;
      dividend[diagonal + 1] += p.im;
      largest = Math.max(largest, (SINGULAR * p.abs()) / r.abs());
    });
    const result = values.subarray(point * size, (point + 1) * size);
    const isRegular = system.factor(divisor);
    for (let at = 0; isRegular && at < size; at += 2 * n)
      system.solve(dividend.subarray(at, at + 2 * n), result.subarray(at, at + 2 * n));
    if (!isRegular || !result.every((value) => Math.abs(value) < largest))
      fail('network-not-convertible', { parameter: to, frequency }, place);
  });
}

/** √R for each port. Touchstone 1 divides impedances by R beforehand, and Touchstone 2 does not. */
const scalesOf = ({ references }: Network, version: 1 | 2): number[] =>
  references.map((ohms) => (version === 1 ? 1 : Math.sqrt(ohms)));

/** Turns the Y, Z, G or H values held in `network.s` into S, by 2a = v/√R + i·√R and 2b = v/√R − i·√R. */
export function convertToS(network: Network, from: Exclude<Parameter, 'S'>, version: 1 | 2, file: string): void {
  const changes = scalesOf(network, version).map((root, port): Change => {
    const currentDriven = from === 'Z' || from === (port === 0 ? 'H' : 'G');
    return currentDriven ? [-root, 1 / root, root, 1 / root] : [1 / root, -root, 1 / root, root];
  });
  convert(network, changes, 'S', { file });
}

/** Turns `network.s` into Y or Z, by v = √R·(a + b) and i = (a − b)/√R. */
export function convertFromS(network: Network, to: 'Y' | 'Z', version: 1 | 2): void {
  const changes = scalesOf(network, version).map(
    (root): Change => (to === 'Z' ? [root, root, 1 / root, -1 / root] : [1 / root, -1 / root, root, root]),
  );
  convert(network, changes, to);
}

/** Refers every port of the same network to one resistance. */
export function renormalise(network: Network, ohms: number): void {
  const changes = network.references.map((reference): Change => {
    const k = Math.sqrt(reference / ohms);
    return [k - 1 / k, k + 1 / k, k + 1 / k, k - 1 / k];
  });
  convert(network, changes, 'S');
  network.references = network.references.map(() => ohms);
}

/** A port's v = va·a + vb·b and i = y·(a − b): Kurokawa's power waves, Marks and Williams's pseudo-waves, or a solver's own. */
function portOf(z: Complex, waves: Waves): [va: Complex, vb: Complex, y: Complex] {
  const root = Math.sqrt(z.re);
  if (waves === 'power') return [z.conjugate().div(root), z.div(root), new Complex(1 / root)];
  const v = waves === 'pseudo' ? new Complex(z.abs() / root) : z.sqrt();
  return [v, v, v.div(z)];
}

/** Refers every port to one resistance, from impedances that may be complex and may change with frequency. */
export function renormaliseComplex(network: Network, from: ComplexReferences, ohms: number, place: Location): void {
  const changesAt = (point: number): Change[] =>
    network.ports.map((_, port): Change => {
      const [va, vb, y] = portOf(from.impedanceAt(point, port), from.waves);
      const drop = y.mul(ohms);
      return [va.sub(drop), vb.add(drop), va.add(drop), vb.sub(drop)];
    });
  convert(network, changesAt, 'S', place);
  network.references = network.ports.map(() => ohms);
}
