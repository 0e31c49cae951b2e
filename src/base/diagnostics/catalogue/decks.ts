import { describeBand, engineering, hertz, percent, significant } from '../engineering.js';
import { error, note, perhaps, warning } from '../entry.js';
import { withThousands } from '../limits.js';

type Unsettled = { name: string } & ({ needed: number } | { drift: number } | { points: number });

function unsettled(d: Unsettled): { message: string; fix: string } {
  if ('points' in d)
    return {
      message: `${d.name} gets no verdict, since its waveform takes ${withThousands(d.points)} points, which is too many to analyse`,
      fix: 'use a longer time step, or a signal that repeats sooner',
    };
  const opening = `the run has not settled, so ${d.name} gets no verdict`;
  if ('drift' in d)
    return {
      message: `${opening}: its voltages and currents still change by ${percent(d.drift)} near the end`,
      fix: 'give the transient a later stop time',
    };
  return {
    message: `${opening}: the record is too short to hold its signal`,
    fix: `record at least ${Number.isFinite(d.needed) ? engineering(1.05 * d.needed, 's', 2) : 'a few periods'}, after the start-up has died away`,
  };
}

/** Faults in a user's own deck, and doubts about what it gave. */
export const deckEntries = {
  'not-a-deck': error((d: { path: string }) => ({
    message: `${d.path} is not a SPICE deck`,
    fix: /\.tlt$/i.test(d.path)
      ? 'write a deck with an .include of it, and run that'
      : "export the schematic's netlist, and run that",
  })),
  'bad-card': error((d: { fault: string }) => `this line ${d.fault}`),
  'missing-include': error((d: { path: string }) => ({
    message: `there is no file ${d.path}`,
    fix: /\.lib$/i.test(d.path) ? 'for a transformer, include its .tlt file, and it is built on the way' : undefined,
  })),
  'include-found-nearby': note((d: { path: string; file: string }) => `there is no ${d.path}, so ${d.file} is used`),
  'ltspice-library-skipped': note(
    (d: { path: string }) => `there is no ${d.path}, so the deck must itself give any model of LTspice's that it uses`,
  ),
  'step-in-deck': error(() => ({
    message: 'ngspice has no .step',
    fix: 'give the parameter a .param line, and run the deck with --step name=1,2,3',
  })),
  'no-analysis': error(() => ({ message: 'the deck has no analysis to run', fix: 'add one, as in .tran 1n 10u' })),
  'unknown-subcircuit': error((d: { name: string; suggestion?: string }) => ({
    message: `there is no subcircuit ${d.name}, and no such transformer in the library or an included .tlt file`,
    fix: perhaps(d.suggestion).fix,
  })),
  'wrong-pin-count': error(
    (d: { name: string; pins: string[]; found: number }) =>
      `${d.name} has ${d.pins.length} pins (${d.pins.join(' ')}), and this line gives it ${d.found} nodes`,
  ),
  'unknown-deck-value': error(
    (d: { expression: string; cause: string }) => `can't work out ${d.expression}: ${d.cause}`,
  ),
  'not-a-spice-number': error((d: { value: string; read?: number }) => ({
    message: `SPICE would read ${d.value} as ${d.read ?? 'no number'}, in SI units`,
    fix: `write it as SPICE does, as in 400m or 7meg, or put it in double quotes: "${d.value}"`,
  })),
  'unknown-deck-setting': error((d: { name: string; instances: string[] }) => ({
    message: `${d.name} is neither a .param of the deck nor a parameter of one of its X lines`,
    fix: d.instances.length ? `name the instance too, as in ${d.instances[0]}.${d.name.split('.').at(-1)}` : undefined,
  })),
  'subcircuit-not-rated': warning((d: { name: string }) => ({
    message: `${d.name} runs as it was built, but gets no verdict, since no design at hand builds these very elements`,
    fix: 'include its .tlt file in place of this one',
  })),
  'no-transformer-in-deck': warning(() => ({
    message: 'the deck calls no transformer, so there is nothing to rate',
    fix: 'name one on an X line, as in X1 in 0 outp outn Guanella4',
  })),
  'no-transient': note((d: { name: string }) => `${d.name} gets no verdict, since the deck ran no transient`),
  'worst-transient': note(
    (d: { name: string; count: number; place: number }) =>
      `the deck ran ${d.count} transients, and the figures of ${d.name} are for number ${d.place}, which was its hardest`,
  ),
  'not-settled': warning(unsettled),
  'signal-outside-band': warning((d: { name: string; share: number; band: { low: number; high: number } }) => ({
    message: `${percent(d.share)} of the signal at ${d.name} lies outside ${describeBand(d.band)}, where its model is accurate`,
    fix: 'widen the band with --band',
  })),
  'coarse-time-step': warning((d: { name: string; steps: number; frequency: number }) => ({
    message: `the record has only ${significant(d.steps, 2)} points to a cycle at ${hertz(d.frequency)}, so the figures of ${d.name} are rough`,
    fix: `give the transient a step of ${engineering(1 / (50 * d.frequency), 's', 1)} or less`,
  })),
  'spectrum-cut-short': warning(
    (d: { name: string; share: number }) =>
      `${percent(d.share)} of the signal at ${d.name} is spread over too many weak lines to solve, and its heat is left out`,
  ),
  'mode-on-modulation': warning((d: { name: string; mode: string }) => ({
    message: `the waveform at ${d.name} is modulated already, and the duty of ${d.mode.toUpperCase()} lowers its heat a second time`,
    fix: 'leave out --mode, or drive it with a steady carrier at the peak envelope power',
  })),
  'embedded-writes-nothing': warning(() => ({
    message: 'the embedded ngspice can write no file, so this line is left out',
    fix: 'save the record with -o, or install ngspice',
  })),
  'embedded-keeps-last': warning(() => ({
    message: 'the embedded ngspice keeps only the last transient, so no other is rated',
    fix: 'use --step, or install ngspice',
  })),
  'ngspice-embedded-cannot': error((d: { why: string }) => ({
    message: `the embedded ngspice can't take this line: ${d.why}`,
    fix: 'install ngspice, which tlt then uses',
  })),
  'ngspice-error': error((d: { said: string }) => `ngspice: ${d.said}`),
  'deck-warning': warning((d: { said: string }) => `ngspice: ${d.said}`),
};
