import { besideLimit, engineering, significant } from '../engineering.js';
import { error, warning } from '../entry.js';

export interface Miss {
  accuracy: number;
  size: number;
  frequency: number;
}

const miss = ({ size, frequency, accuracy }: Miss): string =>
  `|dS| is ${besideLimit(size, accuracy)} at ${engineering(frequency, 'Hz', 3)}`;
const withLog = (message: string, log: string): string =>
  log ? `${message}. It said:\n${log.replace(/^/gm, '    ')}` : message;

const WAVE_OBSTACLES = {
  size: 'one line, or all that is wound on one core, has too many resonances or terminals for the wave form',
  rounding: 'rounding would leave its wave form inaccurate, or with gain',
};

/** Faults in making a subcircuit, and in running ngspice on it. */
export const spiceEntries = {
  'bad-subcircuit-name': error((d: { name: string; limit: number }) => ({
    message: `${JSON.stringify(d.name.slice(0, 80))} can't name a subcircuit`,
    fix: `use up to ${d.limit} letters, digits and _, and start with a letter`,
  })),
  'reserved-subcircuit-name': error((d: { name: string }) => ({
    message: `${d.name} can't name a subcircuit, because ngspice has another use for that word`,
    fix: 'give it another name with --name',
  })),
  'too-long-for-wideband': error((d: { name: string; wavelengths: string; limit: number }) => ({
    message: `${d.name} is ${d.wavelengths} wavelengths long at the top of the band, over the wideband model's limit of ${d.limit} wavelengths`,
    fix: 'use --model tline, or narrow the band',
  })),
  'accuracy-not-met': error((d: Miss & { linesConverged: boolean }) => ({
    message: `an accuracy of ${d.accuracy} can't be met: at best ${miss(d)}, because ${d.linesConverged ? 'SPICE needs some resistance in lossless conductors, and 1 Gohm from floating ones to ground' : "the lines' lumped models come no nearer at their highest order"}`,
    fix: `ask for --accuracy ${significant(1.2 * d.size, 2)} or more, or narrow the band`,
  })),
  'model-error': warning((d: Miss & { model: string }) => ({
    message: `the ${d.model} model is further from the design than ${d.accuracy}: ${miss(d)}`,
    fix: 'use --model wideband, or narrow the band',
  })),
  'textbook-error': warning((d: Miss) => ({
    message: `the textbook form is further from the design than ${d.accuracy}: ${miss(d)}`,
    fix: 'narrow the band, or take your figures from the default form',
  })),
  'fixed-parameter': error((d: { name: string; offered: string[] }) => ({
    message: `${d.name} is fixed in the textbook form, which offers ${d.offered.join(', ') || 'no parameter'}`,
    fix: 'give it a value with --set; the header of the subcircuit says why it is fixed',
  })),
  'no-wave-form': warning((d: { obstacle: 'size' | 'rounding' | Miss }) => ({
    message: `this subcircuit is in the plain form, which may stall among transistors, because ${
      typeof d.obstacle === 'string'
        ? WAVE_OBSTACLES[d.obstacle]
        : `in waves it misses an accuracy of ${d.obstacle.accuracy}: ${miss(d.obstacle)}, where a resonance is too sharp to keep`
    }`,
    fix: 'narrow the band or loosen --accuracy; --plain accepts it as it is',
  })),
  'no-subcircuit': error(
    (d: { name: string; pins: string[] }) =>
      `the text to verify has no .subckt ${d.name} with ${d.pins.length} pins (${d.pins.join(' ')})`,
  ),
  'no-core-section': error((d: { name: string; node: string }) => ({
    message: `the text to verify has no node ${d.node}, at the volts per turn of the core ${d.name}`,
    fix: 'saturation is checked by driving that node: keep its name, or build the subcircuit again',
  })),
  'unsafe-subcircuit': error((d: { card: string }) => ({
    message: `the text to verify holds ${d.card}, and only subcircuits are run`,
    fix: 'leave out everything but comments, elements, .subckt, .ends, .model and .param',
  })),
  'ngspice-missing': error((d: { path: string; reason: string }) => ({
    message: `can't run ngspice at ${d.path}: ${d.reason}`,
    fix: 'check --ngspice and TLT_NGSPICE; the value embedded needs nothing installed',
  })),
  'ngspice-failed': error((d: { how: string; log: string }) => withLog(`ngspice failed (${d.how})`, d.log)),
  'ngspice-timeout': error((d: { seconds: number }) => ({
    message: `ngspice did not finish within ${d.seconds} s, and was stopped`,
    fix: 'allow it longer with --timeout',
  })),
  'ngspice-no-data': error((d: { log: string }) => withLog('ngspice gave no data, or not all of it', d.log)),
};

/** The codes which mean that ngspice couldn't run or couldn't finish. */
export const isSimulatorFault = (code: string): boolean => code.startsWith('ngspice-');
