import { expect } from 'vitest';
import { compile } from '../../../src/index.js';

/** A design of a 50 ohm input and output, joined by these statements. */
export const between = (statements, { band = '1 MHz to 30 MHz', parameters = '' } = {}) =>
  compile({
    text: `transformer T(${parameters}) {
      band ${band}
      port a (in, ref) z = 50 ohm
      port b (out, ref) z = 50 ohm
      ${statements}
    }`,
  });

/** An ideal winding across a matched path, which puts nearly all of the source's voltage on the core. */
export const shunted = (core, turns, options = {}) =>
  between(
    `core k ${core}
     winding w (in, ref) core = k, turns = ${turns}
     resistor link (in, out) value = 1e-6 ohm
     ${options.more ?? ''}`,
    options,
  );

export const BALUN = `transformer Balun(turns = 10, mix = Mix43, cp = 2 pF, stack = 1, spare = 0 pF) {
  band 1.8 MHz to 30 MHz
  port low (in, ref) z = 50 ohm
  port high (outp, outn) z = 200 ohm, mode = balanced
  core k1 shape = FT240, material = mix, stack
  core k2 shape = FT240, material = mix, stack
  line t1 (in, ref) -> (outp, mid) cable = RG62, turns, core = k1, cp
  line t2 (in, ref) -> (mid, outn) cable = RG62, turns, core = k2, cp
  require vswr(low) <= 1.08
}`;

export const near = (found, expected, share = 1e-4) => expect(Math.abs(found / expected - 1)).toBeLessThan(share);

// 100 mm² of section, and 2·π/4·(4² − 2²) + π·(4 + 2)·1 cm² of surface.
export const RING = 'toroid(od = 40 mm, id = 20 mm, height = 10 mm, ae = 100 mm^2, le = 90 mm)';
// Ten turns make 2500 ohm, and next to no reactance.
export const RESISTIVE = `al = 1 H, rp = 25 ohm, shape = ${RING}`;
export const RESISTIVE_SHARE = (2500 / 2525) ** 2 * (50 / 2500);

/** In W/m², in air at 25 °C: Morgan's table for a level cylinder, and radiation at an emissivity of 0.9. */
export function shedPerSquareMetre(diameter, rise) {
  const rayleigh = (9.81 * rise * diameter ** 3) / (320 * 1.77e-5 * 2.52e-5);
  const [factor, exponent] = rayleigh < 100 ? [1.02, 0.148] : rayleigh < 1e4 ? [0.85, 0.188] : [0.48, 0.25];
  const convected = ((factor * rayleigh ** exponent * 0.0278) / diameter) * rise;
  return convected + 0.9 * 5.67e-8 * ((298.15 + rise) ** 4 - 298.15 ** 4);
}

/** In W. */
export const shedByRing = (rise) => 12e-4 * Math.PI * shedPerSquareMetre(0.025, rise);
