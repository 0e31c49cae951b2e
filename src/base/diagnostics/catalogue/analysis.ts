import { engineering, percent, significant, watts } from '../engineering.js';
import { error, note, warning } from '../entry.js';

const wholeCelsius = (kelvin: number): string => `${Math.round(kelvin - 273.15)} C`;

export interface HighFlux {
  core: string;
  flux: number;
  above: number;
}

const beyondSmallSignals = ({ flux, above }: HighFlux): string =>
  `${engineering(flux, 'T', 3)}; above about ${engineering(above, 'T')} a core loses more than its small-signal figures say, and its material gives no others at that frequency`;

export interface BiasedCore {
  name: string;
  ampereTurns: number;
  bias: number;
  inductanceKept: number;
}

const underBias = ({ name, ampereTurns, bias, inductanceKept }: BiasedCore): string =>
  ampereTurns
    ? `${significant(Math.abs(ampereTurns), 3)} ampere-turns bias ${name} to ${engineering(bias, 'T', 3)}, where it keeps an estimated ${percent(inductanceKept, 3)} of its inductance`
    : `the direct current leaves no bias in ${name}`;

const UNRATED_CORE: Record<string, [unknown: string, fix: string]> = {
  shape: ['has no shape, so its flux and heating are', 'give it a shape, as in shape = FT240'],
  dimensions: ['has only Ae and le, so its surface and heating are', 'give its shape as toroid(...) or binocular(...)'],
  loss: ['has no loss, so its heating is', 'give it rp, or a material with loss'],
};

/** Faults in power and tolerance analysis. */
export const analysisEntries = {
  'power-not-given': error((_: object) => ({
    message: 'no power was given',
    fix: 'add one, as in --power 100W, or --drive for each of several ports',
  })),
  'source-without-resistance': error((d: { port: string }) => ({
    message: `a load on ${d.port}, the driven port, is the source's impedance, and needs some resistance`,
    fix: 'put the load on another port, or drive another with --port',
  })),
  untunable: error((d: { port: string; frequency: number }) => ({
    message: `${d.port} takes next to no power at ${engineering(d.frequency, 'Hz')}, so no tuner can match it`,
    fix: 'give the load some resistance, or leave out --tuned',
  })),
  'direct-current-trapped': error((d: { pins: string[]; current: number; ways: string[] }) => ({
    message: `${engineering(Math.abs(d.current), 'A')} of the direct current ${d.current > 0 ? 'into' : 'out of'} ${d.pins.join(', ')} has no way ${d.current > 0 ? 'out' : 'in'}: no conductor leads from there to another grounded pin, and ports carry none`,
    fix: d.ways.length
      ? `say where it goes, as in --dc ${d.ways[0]}=${significant(-d.current)}A`
      : d.pins.length > 1
        ? 'make those currents add up to zero'
        : 'feed a pin that a winding or a line joins to another',
  })),
  'core-bias': note(underBias),
  'saturated-by-bias': warning((d: BiasedCore) => ({
    message: underBias(d),
    fix: 'balance the currents, or use fewer turns, a longer magnetic path or a lower permeability',
  })),
  'over-safe-power': warning(
    (d: { power: number; most: number; cause: string; frequency: number; conditions: string }) =>
      `${watts(d.power)} is too much for ${d.conditions}: at ${engineering(d.frequency, 'Hz')}, ${watts(d.most)} is the limit for ${d.cause}`,
  ),
  'core-not-rated': warning((d: { core: string; lacks: string }) => ({
    message: `the core ${d.core} ${UNRATED_CORE[d.lacks][0]} unknown, and so is the safe power`,
    fix: UNRATED_CORE[d.lacks][1],
  })),
  'high-flux': warning((d: HighFlux) => ({
    message: `the flux in ${d.core} reaches ${beyondSmallSignals(d)}`,
    fix: 'use more turns or a larger core, or measure its temperature at power',
  })),
  'high-flux-at-limit': note(
    (d: HighFlux) => `at the safe power the flux in ${d.core} would be ${beyondSmallSignals(d)}`,
  ),
  'heat-of-assumed-size': warning((d: { names: string[] }) => ({
    message: `the heating of ${d.names.join(', ')} is that of a cable of a usual size, and a thinner one runs hotter`,
    fix: 'give the cable its shield, or its wire and spacing',
  })),
  'near-curie': warning((d: { core: string; temperature: number; curie: number; margin: number }) => ({
    message: `by this estimate ${d.core} reaches ${wholeCelsius(d.temperature)}, which is ${d.temperature < d.curie ? `within ${d.margin} K of` : 'past'} its Curie point of ${wholeCelsius(d.curie)}, where it stops being magnetic`,
    fix: 'use less power, more turns or a larger core',
  })),
  'curie-unknown': note(
    (d: { core: string }) => `the Curie point of ${d.core} is unknown; some ferrites stop being magnetic near 100 C`,
  ),
  'stacked-cores': note(
    (d: { core: string; stack: number }) =>
      `the hidden faces of the ${d.stack} cores in ${d.core} are not counted as cooling it; its middle runs hotter than the rise given`,
  ),
  'winding-skin-effect': warning((d: { winding: string; watts: number; frequency: number }) => ({
    message: `${d.winding} loses ${watts(d.watts)} at ${engineering(d.frequency, 'Hz')}, which is most of the heat; that has its skin effect, but turns that lie close together lose more`,
    fix: 'give its core a layout, as in layout = spread',
  })),
  'mismatched-drive': warning((d: { port: string; vswr: number; frequency: number; isAlone: boolean }) => ({
    message: `the VSWR at ${d.port} ${d.vswr > 1000 ? 'is over 1000' : `reaches ${significant(d.vswr, 3)}`} at ${engineering(d.frequency, 'Hz')}; these figures take the source to absorb what is reflected, and are optimistic behind a tuner or an amplifier that sends it back`,
    fix: d.isAlone ? 'give --tuned to have the port take all of the power' : undefined,
  })),
  'tolerance-of-no-number': error((d: { name: string; text: string }) => ({
    message: `${d.name} is ${d.text}, and only a number can have a tolerance`,
    fix: 'make the figure in it a parameter of its own; --z0 and --permeability vary cables and cores',
  })),
  'tolerance-of-zero': error((d: { name: string }) => ({
    message: `${d.name} is zero, so no percentage of it varies`,
    fix: 'give it a value with --set, or give its tolerance as an amount',
  })),
  'draw-refused': error((d: { settings: string }) => ({
    message: `the design can't be built with ${d.settings}, which is within the tolerance`,
    fix: 'narrow the tolerance; a whole number such as a stack can have none',
  })),
  'draw-changes-parts': error((d: { settings: string }) => ({
    message: `with ${d.settings} the design has other parts or requirements, so it is another design`,
    fix: 'try each such value with --set',
  })),
  'nothing-required': warning((d: { name: string }) => ({
    message: `${d.name} has no require lines, so every Monte Carlo run passes and the yield says nothing`,
    fix: 'add one, as in require vswr(port) <= 1.5',
  })),
  'nothing-varied': warning((_: object) => ({
    message: 'nothing varies, so every Monte Carlo run is the same',
    fix: 'give a tolerance, as in --vary length=5%',
  })),
  'mounting-form': error((_: object) => ({
    message: 'mounting takes any of leads, ground and across, or else the word none alone',
    fix: 'write it as in mounting leads = 5 nH, ground = 0.5 pF, across = 0 pF',
  })),
  'missed-in-range': warning((d: { requirement: string; worst: string; frequency: number; isStated: boolean }) => ({
    message: `${d.requirement} holds for the nominal part, but not across the likely range, where it reaches ${d.worst} at ${engineering(d.frequency, 'Hz')}`,
    fix: `leave more margin, or measure the finished part and trim it${d.isStated ? '' : '; if yours is mounted more tightly than usual, say so in a mounting statement'}`,
  })),
  'yield-too-low': error(
    (d: { found: number; least: number }) =>
      `the yield is ${percent(d.found, 4)}, short of the ${percent(d.least, 4)} asked for`,
  ),
};
