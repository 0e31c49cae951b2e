import type { CompareOptions, Comparison } from '../../../analysis/measurement/compare.js';
import { FIXTURES, type MeasuringFixture } from '../../../analysis/measurement/fixtures.js';
import { describeInside } from '../../../analysis/measurement/measured-range.js';
import { engineering, significant } from '../../../base/diagnostics/engineering.js';
import { logSpaced } from '../../../base/numeric/grid.js';
import type { Options } from '../../../language/compiler/options.js';
import { fixtureImpedances } from '../../../model/circuit/fixture.js';
import { type Network, sAt, selectPoints } from '../../../model/circuit/network.js';
import { sweptBand } from '../../report/wording.js';
import type { Call } from '../command.js';
import { folded, table } from '../text/format.js';
import { loadsOf } from './bench.js';
import { bandOf, DESIGN_OPTIONS } from './design.js';

export const MEASUREMENT_OPTIONS: Options = {
  ...DESIGN_OPTIONS,
  band: { help: 'Use only the measured points in this band, as in 1MHz:30MHz; by default all of them' },
  only: { help: 'Use only these S-parameters, as in S21 or S11,S21' },
  fixture: { choices: FIXTURES, help: 'A choke measured through, or two transformers joined at their second ports' },
  pins: { help: "The pin that each of the file's ports was on, as in in,outp,outn" },
  ground: { help: 'With --pins, more pins that were grounded' },
  ports: { help: "Or the design's port that each of the file's was on; by default those without a load, in order" },
  load: { repeatable: true, help: 'What terminated a port that was not measured: high=200, high=open, high=short' },
};

/** `loadFlag` names the option that says what terminated the other ports. */
export const compareOptionsOf = (call: Call, loadFlag = 'load'): CompareOptions => ({
  fixture: call.text<MeasuringFixture>('fixture'),
  pins: call.list('pins'),
  ground: call.list('ground'),
  ports: call.list('ports'),
  loads: loadsOf(call, loadFlag),
  band: bandOf(call),
  only: call.list('only'),
});

/** What `--json` says of a comparison. */
export function comparisonJson({ rmsError, maxError, frequency, entries, model, range }: Comparison): object {
  const { ports, references, frequencies } = model;
  const band = sweptBand(model);
  return { rmsError, maxError, frequency, points: frequencies.length, band, ports, references, entries, range };
}

const SHOWN_POINTS = 6;

/** What the fixture is used to find, at a few frequencies: a choke's impedance, or half the insertion loss of a pair. */
function fixtureTable({ model, measurement, entries }: Comparison, fixture: MeasuringFixture): string {
  if (!entries.some(({ name }) => name === 'S21')) return '';
  const { frequencies } = model;
  const { low, high } = sweptBand(model);
  const points = new Set(
    logSpaced(low, high, SHOWN_POINTS).map((f) => frequencies.findIndex((one) => one >= f * (1 - 1e-9))),
  );
  const cellsOf = (whole: Network): string[] => {
    const network = { ...selectPoints(whole, [...points]), unmeasured: [[0, 0]] as [number, number][] };
    if (fixture === 'back-to-back')
      return network.frequencies.map((_, point) => (-10 * Math.log10(sAt(network, point, 1, 0).abs())).toFixed(3));
    return fixtureImpedances(network, fixture).map((z) =>
      z.isFinite() ? `${significant(z.re, 4)} ${z.im < 0 ? '-' : '+'} j${significant(Math.abs(z.im), 4)}` : 'open',
    );
  };
  const [measured, modelled] = [measurement, model].map(cellsOf);
  const rows = [...points].map((point, at) => [engineering(frequencies[point], 'Hz'), measured[at], modelled[at]]);
  const title = fixture === 'back-to-back' ? 'Half the insertion loss, dB' : 'Impedance, ohm';
  return `\n${table([[title, 'measured', 'model'], ...rows], (column) => column > 0)}`;
}

export function comparisonTable(comparison: Comparison, call: Call): string {
  const { ports, references, frequencies } = comparison.model;
  const [low, high] = [frequencies[0], frequencies[frequencies.length - 1]].map((f) => engineering(f, 'Hz'));
  const span = frequencies.length === 1 ? `1 point at ${low}` : `${frequencies.length} points from ${low} to ${high}`;
  const legend = ports.map((name, index) => `${index + 1} ${name} (${engineering(references[index], 'ohm')})`);
  const rows = [...comparison.entries, { ...comparison, name: 'all' }].map(
    ({ name, rmsError, maxError, frequency }) => [
      name,
      rmsError.toFixed(5),
      maxError.toFixed(5),
      engineering(frequency, 'Hz'),
    ],
  );
  const heading = ['', 'rms |dS|', 'largest', 'at'];
  const fixture = call.text<MeasuringFixture>('fixture');
  const inside = comparison.range ? `\n${folded(describeInside(comparison.range))}` : '';
  const found = fixture ? fixtureTable(comparison, fixture) : '';
  return `Ports: ${legend.join(', ')}\n${span}\n\n${table([heading, ...rows], (column) => column > 0)}${found}${inside}`;
}
