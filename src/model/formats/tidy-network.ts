import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import { type Network, selectPoints } from '../circuit/network.js';
import { risingOrder } from './frequency-order.js';
import { placeAt, type Source } from './place.js';
import { passivityViolation } from './touchstone/passivity.js';
import { clearUnmeasured } from './touchstone/unmeasured.js';

export interface NetworkFile {
  network: Network;
  diagnostics: Diagnostic[];
}

function distanceBetween({ s, ports }: Network, first: number, second: number): number {
  const size = 2 * ports.length ** 2;
  let largest = 0;
  for (let at = 0; at < size; at++) largest = Math.max(largest, Math.abs(s[first * size + at] - s[second * size + at]));
  return largest;
}

/**
 * Sorts the points that start at these offsets, and warns if they are not passive. Where the file held S-parameters
 * themselves, it also finds those that were not measured.
 */
export function tidied(source: Source, read: NetworkFile, offsets: number[], heldS: boolean): NetworkFile {
  const listed = read.network;
  const distance = (first: number, second: number): number => distanceBetween(listed, first, second);
  const { order, diagnostics: disorder } = risingOrder(source, { frequencies: listed.frequencies, offsets, distance });
  const network = listed.frequencies.every((_, at) => order[at] === at) ? listed : selectPoints(listed, order);
  const unmeasured = heldS ? clearUnmeasured(network) : [];
  if (unmeasured.length > (network.unmeasured?.length ?? 0)) network.unmeasured = unmeasured;

  const diagnostics = [...read.diagnostics, ...disorder];
  const violation = passivityViolation(network);
  if (violation) {
    const { point, gain, count } = violation;
    const details = { gain, count, frequency: network.frequencies[point], total: order.length };
    diagnostics.push(diagnostic('data-not-passive', details, placeAt(source, offsets[order[point]])));
  }
  return { network, diagnostics };
}
