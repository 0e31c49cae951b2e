import { describeBand, hertz, significant } from '../engineering.js';
import { error, note, warning } from '../entry.js';
import { counted, listed } from '../phrases.js';

type Band = { low: number; high: number };

type Gain = {
  file: string;
  gain: number;
  frequency: number;
  count: number;
  total: number;
};

type Figures = {
  file: string;
  poles: number;
  band: Band;
  rmsError: number;
  maxError: number;
  entry: string;
  frequency: number;
};

const describeGain = (d: Gain): string =>
  `${d.file} has gain at ${d.count} of its ${d.total} points, up to ${significant(20 * Math.log10(d.gain), 3)} dB (${significant(d.gain, 3)} times in amplitude) at ${hertz(d.frequency)}`;

const describeFit = (d: Figures): string =>
  `fitted from ${describeBand(d.band)} with ${counted(d.poles, 'pole')}: |dS| is ${significant(d.rmsError, 2)} rms, and at most ${significant(d.maxError, 2)}, in ${d.entry} at ${hertz(d.frequency)}`;

/** Faults and cautions in making a model of a measured network. */
export const blockEntries = {
  'block-node-count': error((d: { file: string; ports: number; found: number }) => ({
    message: `${d.file} has ${counted(d.ports, 'port')}, so the block needs ${2 * d.ports} nodes, and has ${d.found}`,
    fix: 'give a pair of nodes for each port, as in (a, ref, b, ref)',
  })),
  'block-few-points': error((d: { file: string; points: number; least: number }) => ({
    message: `${d.file} has ${counted(d.points, 'point')}, and a fit needs ${d.least} or more`,
  })),
  'block-unmeasured': error((d: { file: string; entries: string[]; symmetry?: string }) => ({
    message: `${d.file} lacks ${listed(d.entries)}, which ${d.entries.length > 1 ? 'were' : 'was'} not measured`,
    fix: d.symmetry
      ? `measure the part from its other side too or, if ${d.symmetry === 'mirror' ? 'it is the same with its last two ports exchanged' : 'it is reciprocal'}, say so with --symmetry ${d.symmetry}, or with symmetry = ${d.symmetry} on the block`
      : 'measure the part from each of its ports',
  })),
  'block-completed': note(
    (d: { entries: string[]; symmetry: string }) =>
      `${listed(d.entries)} ${d.entries.length > 1 ? 'were' : 'was'} not measured, and the ${d.symmetry} symmetry stands in`,
  ),
  'block-bad-dc': error((d: { ports: number; found: string }) => ({
    message: `a DC path joins two different ports from 1 to ${d.ports}, or a port and 0, and not ${d.found}`,
    fix: 'write it as in --dc-paths 1=0,2=3, or dc = [[1, 0], [2, 3]] on the block',
  })),
  'block-is-active': error((d: Gain) => ({
    message: `${describeGain(d)}, so no passive model is like it`,
    fix: "use the maker's own SPICE model for an amplifier; if the part is passive, calibrate the analyser and measure it again",
  })),
  'block-has-gain': warning((d: Gain) => ({
    message: `${describeGain(d)}; the model is passive, and so departs from the data there`,
    fix: 'calibrate the analyser and measure it again',
  })),
  'block-not-fitted': error((d: { file: string; hasDc: boolean }) => ({
    message: `no model of ${d.file} was found that could be proved passive`,
    fix: `narrow the band, or ask for fewer poles${d.hasDc ? ', and check the DC paths' : ''}`,
  })),
  'block-fitted': note((d: Figures) => `${d.file} is ${describeFit(d)}`),
  'block-fit-poor': warning((d: Figures & { hasDc: boolean }) => ({
    message: `${d.file} is poorly ${describeFit(d)}`,
    fix: `narrow the band to what you need${d.hasDc ? ', check the DC paths,' : ''} or give more poles; noise, gain and a fault in the calibration can't be fitted`,
  })),
  'block-dc-unstated': note((d: { file: string; ports: number }) => {
    const [flag, list] = d.ports > 1 ? ['1=2', '[[1, 2]]'] : ['1=0', '[[1, 0]]'];
    return {
      message: `a measurement says nothing of DC, so the DC resistances are only what the fit to ${d.file} gives`,
      fix: `where a direct current matters, say what conducts, as in --dc-paths ${flag}, or dc = ${list} on the block`,
    };
  }),
  'beyond-block-data': warning((d: { what: string; file: string; fitted: Band; hasMore: boolean }) => ({
    message: `${d.what} reaches beyond the data of ${d.file}, which is fitted from ${describeBand(d.fitted)}; outside that the model is passive, but a guess`,
    fix: d.hasMore ? 'widen the band, and more of the file is fitted' : undefined,
  })),
  'block-in-textbook': error((d: { name: string; file: string }) => ({
    message: `the block ${d.name} is a measurement, which has no parts to draw in the textbook form`,
    fix: `build the design without --textbook, or ${d.file} by itself beside the rest`,
  })),
  'fixture-needs-s11': error((d: { path: string }) => ({
    message: `${d.path} has no S11, which a reflection is read from`,
    fix: 'give the fixture as series or shunt',
  })),
  'block-not-rated': warning((d: { name: string }) => ({
    message: `the block ${d.name} is a measurement, and tlt knows no rating for it: its heat is given, but it does not limit the safe power`,
    fix: "hold that heat and its voltages to the maker's ratings",
  })),
};
