import { celsius, engineering } from '../engineering.js';
import { error, warning } from '../entry.js';

/** Faults met while fitting a material, warming it or saturating it. */
export const materialEntries = {
  'permeability-not-inductive': error<Record<string, never>>(() => ({
    message: "no passive core fits this data: a core's permeability is positive at low frequency",
    fix: "check the order of the columns (frequency, mu', mu''), or the fixture and calibration of a measurement",
  })),
  'past-curie': error((d: { core: string; temperature: number; curie?: number }) => ({
    message:
      d.curie !== undefined && d.temperature >= d.curie
        ? `at ${celsius(d.temperature)} the core ${d.core} has reached its Curie point of ${celsius(d.curie, 3)}, and is no longer magnetic`
        : `at ${celsius(d.temperature)} the tempco of the core ${d.core} leaves it no permeability`,
    fix: 'ask for a temperature nearer to 25 C, or use another material',
  })),
  'no-temperature-data': warning((d: { material: string }) => ({
    message: `${d.material} has no data for permeability against temperature, so it keeps the permeability that it has at 25 C`,
    fix: "a material of your own takes the data sheet's figure for each kelvin, as in tempco = 0.7 %",
  })),
  'beyond-temperature-data': warning((d: { material: string; low: number; high: number }) => ({
    message: `the permeability of ${d.material} is known from ${celsius(d.low)} to ${celsius(d.high)}, and beyond that it is extrapolated`,
    fix: "a material of your own takes the data sheet's curve, as in mucurve = [[25 C, 800], [85 C, 1400]]",
  })),
  'thick-section': warning((d: { core: string; frequency: number; isModelled: boolean }) => ({
    message: `the section of ${d.core} is thick enough to resonate near ${engineering(d.frequency, 'Hz', 2)}; ${
      d.isModelled
        ? 'the model of that is fitted to one measured core, so from half of that frequency up its impedance is a guess, and may be out by two times'
        : 'that is left out, since its material gives no sigma, so its impedance may be out by three times'
    }`,
    fix: d.isModelled
      ? 'use a stack of thinner cores or another mix, or measure this one and give it as measured'
      : 'give the material its conductivity, which for manganese-zinc ferrite is about sigma = 1 S/m',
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
