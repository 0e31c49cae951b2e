import { type Diagnostic, diagnostic, fail } from '../../base/diagnostics/diagnostic.js';
import { memoize } from '../../base/numeric/memoize.js';
import type { MeasuredBlock, PlacedBlock } from '../circuit/block.js';
import { type Network, selectPoints } from '../circuit/network.js';
import { passivityViolation } from '../formats/touchstone/passivity.js';
import type { Band } from '../physics/core.js';
import { fitNetwork } from './network-fit.js';

/** A narrow band takes in the points around it, until it has so many. */
const FEWEST_POINTS = 12;
/** In amplitude. No calibration is this poor, so the part is active, and a passive fit would be no model of it. */
const ACTIVE_GAIN = 1.4;
/** In S. */
const POOR_FIT = { rms: 0.02, largest: 0.1 };

/** The points in a band, and one beyond each end. */
function pointsFor(data: Network, { low, high }: Band): Network {
  const { frequencies } = data;
  const last = frequencies.length - 1;
  let from = Math.max(
    0,
    frequencies.findLastIndex((f) => f <= low),
  );
  let to = frequencies[last] < high ? last : frequencies.findIndex((f) => f >= high);
  while (to - from + 1 < Math.min(FEWEST_POINTS, frequencies.length))
    [from, to] = [Math.max(0, from - 1), Math.min(last, to + 1)];
  return from === 0 && to === last
    ? data
    : selectPoints(
        data,
        Array.from({ length: to - from + 1 }, (_, k) => from + k),
      );
}

/** Two multiplicative hashes, over every bit of the numbers. */
function fingerprintOf({ s, frequencies, references }: Network): string {
  let [first, second] = [1, 2];
  for (const numbers of [s, Float64Array.from([...frequencies, ...references])]) {
    for (const word of new Uint32Array(numbers.buffer, numbers.byteOffset, 2 * numbers.length)) {
      first = Math.imul(first ^ word, 0x9e3779b1) ^ (first >>> 15);
      second = Math.imul(second + word, 0x85ebca6b) ^ (second >>> 13);
    }
  }
  return `${s.length} ${first} ${second}`;
}

/** By content, since an editor reads the same file afresh at each key. */
const fitOnce = memoize(fitNetwork, {
  key: (network, { poles, dc } = {}) => `${fingerprintOf(network)} ${poles} ${dc?.join(' ')}`,
  size: 16,
});

/** The block with its fit across a band, and what a user should know of that. */
export function fittedBlock(placed: PlacedBlock, band: Band): { block: MeasuredBlock; diagnostics: Diagnostic[] } {
  const { file, at, dc, poles } = placed;
  const data = pointsFor(placed.data, band);
  const violation = passivityViolation(data);
  const gain = violation && {
    file,
    gain: violation.gain,
    frequency: data.frequencies[violation.point],
    count: violation.count,
    total: data.frequencies.length,
  };
  if (gain && gain.gain > ACTIVE_GAIN) fail('block-is-active', gain, at);
  if (poles !== undefined && poles >= data.frequencies.length)
    fail(
      'impossible-value',
      { what: 'poles', rule: `fewer than the ${data.frequencies.length} points that are fitted`, found: String(poles) },
      at,
    );
  const fit = fitOnce(data, { poles, dc }) ?? fail('block-not-fitted', { file, hasDc: !!dc }, at);
  const { row, column, frequency } = fit.worst;
  const entry = `S${row + 1}${data.ports.length > 9 ? ',' : ''}${column + 1}`;
  const figures = { file, ...fit, entry, frequency };
  const isPoor = fit.rmsError > POOR_FIT.rms || fit.maxError > POOR_FIT.largest;
  const diagnostics = [
    ...(gain ? [diagnostic('block-has-gain', gain, at)] : []),
    isPoor ? diagnostic('block-fit-poor', { ...figures, hasDc: !!dc }, at) : diagnostic('block-fitted', figures, at),
    ...(dc ? [] : [diagnostic('block-dc-unstated', { file, ports: data.ports.length }, at)]),
  ];
  return { block: { ...placed, fit }, diagnostics };
}
