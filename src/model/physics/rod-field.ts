import { type ScaledBessel, scaledBessel } from '../../base/numeric/bessel.js';
import { memoize } from '../../base/numeric/memoize.js';
import { EPSILON_0, MU_0, TWO_PI } from './constants.js';
import type { Body } from './shape.js';

/**
 * A core unrolled into a round rod that repeats once for each way round the hole. Against a boundary element solution of
 * toroids, that gives leakage within 2 % and capacitance within 6 %. A long sleeve tends to its exact two-dimensional limit.
 */
export interface Rod {
  /** In m: the radius R of the way round, and the radius a of a circle as long as one turn on the bare core. */
  ring: number;
  radius: number;
  /** In F: of the whole body to ground, where it is too tall to pass for a thin ring. */
  bodyCapacitance: number;
  permeability: number;
  permittivity: number;
}

/** A wire round the rod, in m: how far its centre stands from the surface, and its own radius. */
export interface Loop {
  standoff: number;
  radius: number;
}

const HARMONICS = { perWireRadius: 10, least: 50, most: 4000 };

/** Smythe's fit for a solid cylinder (1962), in F: within 0.2 % up to eight diameters long. */
const cylinderCapacitance = (diameter: number, height: number): number =>
  EPSILON_0 * (diameter / 2) * (8 + 6.95 * (height / diameter) ** 0.76);

/** A binocular's turn runs inside a hole for both of its halves, so its way round is the wires' own circle. */
export function rodShape(
  body: Body,
  stack: number,
  standoff: number,
): Pick<Rod, 'ring' | 'radius' | 'bodyCapacitance'> {
  if (body.form === 'toroid')
    return {
      ring: (body.outer + body.hole) / 4,
      radius: (2 * body.height * stack + body.outer - body.hole) / TWO_PI,
      bodyCapacitance: cylinderCapacitance(body.outer, body.height * stack),
    };
  return {
    ring: Math.max(body.hole / 4, body.hole / 2 - standoff),
    radius: (2 * (body.length * stack + body.spacing - body.hole)) / TWO_PI,
    bodyCapacitance: cylinderCapacitance((body.width + body.height) / 2, body.length * stack),
  };
}

/** Σ terms[m]·cos(m·angle), by Clenshaw's recurrence. Even turns ask for the same few angles again and again. */
function cosineSeries(terms: Float64Array): (angle: number) => number {
  const sumAt = (angle: number): number => {
    const cosine = Math.cos(angle);
    let next = 0;
    let after = 0;
    for (let m = terms.length - 1; m > 0; m--) {
      const here = terms[m] + 2 * cosine * next - after;
      after = next;
      next = here;
    }
    return terms[0] + cosine * next - after;
  };
  return memoize(sumAt, { key: (angle) => Math.round(Math.abs(angle) * 1e8), size: Number.POSITIVE_INFINITY });
}

/** What a rod of this permeability or permittivity sends back, over Kₙ·Kₙ·exp(2x), at x = ka. */
const reaction = (relative: number, x: number, { i, k }: ScaledBessel): number =>
  ((relative - 1) * x * i[0] * i[1]) / (1 + (relative - 1) * x * i[1] * k[0]);

/**
 * The leakage inductance in H and the potential coefficient in 1/F between two turns, by the angle between them. Each is
 * a sum over the harmonics k = m/R of a ring's field beside a rod, in modified Bessel functions. The core's own flux, which
 * is m = 0, is left out, but for what passes between the core and the wire.
 */
export function loopCoupling(
  rod: Rod,
  first: Loop,
  second: Loop,
): { inductance: (angle: number) => number; potential: (angle: number) => number } {
  const { ring, radius: a } = rod;
  const [near, far] = [a + first.standoff, a + second.standoff].sort((p, q) => p - q);
  const wire = (first.radius + second.radius) / 2;
  const count = Math.min(HARMONICS.most, Math.max(HARMONICS.least, Math.ceil((HARMONICS.perWireRadius * ring) / wire)));
  const [inductance, potential] = [new Float64Array(count), new Float64Array(count)];
  const elastance = 1 / (4 * Math.PI ** 2 * EPSILON_0 * ring);
  inductance[0] = (MU_0 * (near * near - a * a)) / (2 * ring);
  // Past b = R a torus has no hole, and its formula gives way to the body's.
  const whole =
    a < ring ? elastance * Math.log((8 * ring) / a) : Math.min(elastance * Math.log(8), 1 / rod.bodyCapacitance);
  potential[0] = Math.max(whole / 2, whole - elastance * Math.log(far / a));
  for (let m = 1; m < count; m++) {
    const k = m / ring;
    const [core, inner] = [scaledBessel(k * a), scaledBessel(k * near)];
    const outer = far === near ? inner : scaledBessel(k * far);
    const [across, mirrored, blur] = [far - near, near + far - 2 * a, wire].map((distance) => Math.exp(-k * distance));
    const flux = inner.i[1] * across + inner.k[1] * mirrored * reaction(rod.permeability, k * a, core);
    inductance[m] = ((2 * MU_0 * near * far) / ring) * outer.k[1] * flux * blur;
    const charge = inner.i[0] * across * blur - inner.k[0] * mirrored * reaction(rod.permittivity, k * a, core);
    potential[m] = 2 * elastance * outer.k[0] * charge;
  }
  return { inductance: cosineSeries(inductance), potential: cosineSeries(potential) };
}
