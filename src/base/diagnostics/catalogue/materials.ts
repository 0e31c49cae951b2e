import { error } from '../entry.js';

/** Faults met while fitting a material, or saturating it. */
export const materialEntries = {
  'permeability-not-inductive': error<Record<string, never>>(() => ({
    message: "no passive core fits this data: a core's permeability is positive at low frequency",
    fix: "check the order of the columns (frequency, mu', mu''), or the fixture and calibration of a measurement",
  })),
  'saturation-without-shape': error((d: { core: string; purpose: string }) => ({
    message: `the core ${d.core} has no shape, so its flux density is unknown, and ${d.purpose} needs that`,
    fix: 'give it a shape and a material with bsat, as in core(shape = FT240, material = Mix43)',
  })),
  'saturation-without-bsat': error((d: { core: string; purpose: string }) => ({
    message: `the core ${d.core} has no material with bsat, so where it saturates is unknown, and ${d.purpose} needs that`,
    fix: 'give it a material from the library, or one such as material(mu = 800, cutoff = 6 MHz, bsat = 290 mT)',
  })),
};
