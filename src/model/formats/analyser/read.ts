import { Complex } from 'complex.js';
import { type Diagnostic, diagnostic, fail, type Location, TltError } from '../../../base/diagnostics/diagnostic.js';
import { emptyNetwork, type Network, normalisedImpedance, sOffset } from '../../circuit/network.js';
import { LARGEST_VALUE, limitValues } from '../numbers.js';
import { placeAt, type Source } from '../place.js';
import { checkHertz, type Point, readPoints } from '../table/points.js';
import { openTable } from '../table/rows.js';
import { type NetworkFile, tidied } from '../tidy-network.js';
import { convertToS } from '../touchstone/parameters.js';
import { checkRival, explainingCells, radianDoubts } from './doubts.js';
import { placeOf } from './headings.js';
import { findNetworkLayout, isNetworkHeader, type Pair } from './layout.js';
import { pointOfLostSign } from './lost-sign.js';
import { recordedReferences, withReferences } from './references.js';

const USUAL_REFERENCE = 50;
const STATED_REFERENCE = /\b(?:z[0o]|zref|ref(?:erence)?\.? impedance|system impedance)\W{1,4}(\d+(?:\.\d+)?)/i;
/** No reflection or transmission of a passive part is this large, even on a poor calibration. */
const LARGEST_WAVE = 1.5;

/** A parameter at each of the file's points. */
type Trace = { entry: string; values: Complex[] };

function traceOf(source: Source, { entry, columns: [first, second] }: Pair, place: number, points: Point[]): Trace {
  // Some programs write a loss as positive decibels, and some as negative.
  const isLoss =
    first.part === 'loss' && first.scale * points.reduce((sum, { values }) => sum + values[2 * place], 0) > 0;
  const values = points.map(({ values, offset }) => {
    const [one, other] = [values[2 * place] * first.scale, values[2 * place + 1] * second.scale];
    const size = first.part === 'db' || first.part === 'loss' ? 10 ** ((isLoss ? -one : one) / 20) : one;
    const angle = second.part === 'deg' ? (other * Math.PI) / 180 : other;
    const [re, im] = first.part === 're' ? [one, other] : [size * Math.cos(angle), size * Math.sin(angle)];
    if (!(Math.hypot(re, im) < LARGEST_VALUE) || (first.part === 'mag' && size < 0))
      fail('csv-value-invalid', { name: entry, text: `${one}, ${other}` }, placeAt(source, offset));
    return new Complex(re, im);
  });
  return { entry, values };
}

/** A file that holds both S11 and Z shows its reference, unless the two disagree. */
function shownReference(s11: Complex[], z: Complex[], usual: number): number | undefined {
  const agree = (ohms: number): boolean =>
    2 * z.filter((one, at) => one.sub(ohms).div(one.add(ohms)).sub(s11[at]).abs() < 0.02).length > z.length;
  if (agree(usual)) return usual;
  const ratios = z.map((one, at) => one.div(normalisedImpedance(s11[at])).abs()).sort((a, b) => a - b);
  const median = Number(ratios[ratios.length >> 1].toPrecision(3));
  return median > 0 && agree(median) ? median : undefined;
}

/** The S-parameters where there are any, and else the impedances. A lone reflection is a one-port. `numbers` are the file's own for the ports, from 0. */
function arrangementOf<T extends { entry: string }>(
  traces: T[],
): { kind: 'S' | 'Z'; chosen: T[]; places: number[][]; ports: number[]; numbers: number[] } {
  const kind = traces.some(({ entry }) => entry[0] === 'S') ? 'S' : 'Z';
  const chosen = traces.filter(({ entry }) => entry[0] === kind);
  const named = chosen.map(({ entry }) => placeOf(entry));
  const isLone = named.length === 1 && named[0][0] === named[0][1];
  const places = isLone ? [[0, 0]] : named;
  const ports = [...Array(Math.max(...places.flat()) + 1).keys()];
  // Impedances have no reference of their own.
  const numbers = kind === 'Z' ? [] : isLone ? [named[0][0]] : ports;
  return { kind, chosen, places, ports, numbers };
}

function networkOf(traces: Trace[], frequencies: number[], reference: number, top: Location): Network {
  const { kind, chosen, places, ports } = arrangementOf(traces);
  const network = emptyNetwork(
    ports.map((port) => `${port + 1}`),
    ports.map(() => reference),
    frequencies,
  );
  chosen.forEach(({ values }, at) => {
    for (const [point, { re, im }] of values.entries())
      network.s.set([re, im], sOffset(network, point, places[at][0], places[at][1]));
  });
  const present = new Set(places.map(String));
  const absent = ports
    .flatMap((row) => ports.map((column): [number, number] => [row, column]))
    .filter((entry) => !present.has(String(entry)));
  if (kind === 'Z' && absent.length) fail('csv-impedances-incomplete', { ports: ports.length }, top);
  if (kind === 'Z') convertToS(network, 'Z', 2, top.file);
  return absent.length ? { ...network, unmeasured: absent } : network;
}

function refuseLostSign(source: Source, { entry, values }: Trace, points: Point[]): void {
  const rising = [...points.keys()].sort((a, b) => points[a].frequency - points[b].frequency);
  const lost = pointOfLostSign(rising.map((at) => (entry[0] === 'S' ? normalisedImpedance(values[at]) : values[at])));
  if (lost === undefined) return;
  const { frequency, offset } = points[rising[lost]];
  fail('csv-reactance-unsigned', { frequency }, placeAt(source, offset));
}

function read(source: Source): NetworkFile {
  const table = openTable(source, isNetworkHeader, findNetworkLayout);
  const { header, dataOffset, pairs, referred, rival, isGuessed } = table.layout;
  limitValues(table.length, arrangementOf(pairs).ports.length, source.file);
  const top = placeAt(source, header?.offset ?? dataOffset);
  const { points, hasUnit, diagnostics: doubts } = readPoints(table);
  if (!points.length) throw new TltError([...doubts, diagnostic('file-empty', undefined, top)]);
  const diagnostics: Diagnostic[] = [...table.layout.diagnostics, ...doubts, ...radianDoubts(pairs, points, top)];
  const title = source.text.slice(0, dataOffset);
  if (!hasUnit && !/freq(?:uency)? unit\W+hz/i.test(title)) diagnostics.push(...checkHertz(points, top));

  const traces = pairs.map((pair, place) => traceOf(source, pair, place, points));
  if (isGuessed) {
    const isWave = ({ entry, values }: Trace): boolean =>
      entry[0] === 'Z' || values.every((value) => value.abs() < LARGEST_WAVE);
    if (!traces.every(isWave)) fail('csv-unrecognised', { headings: header?.cells }, top);
    diagnostics.push(diagnostic('csv-columns-assumed', { names: pairs.map(({ entry }) => entry) }, top));
  }
  const [s11, z] = ['S11', 'Z11'].map((name) => traces.find(({ entry }) => entry === name));
  const reflection = s11 ?? z;
  const stated = Number(STATED_REFERENCE.exec(title)?.[1]);
  const usual = stated > 0 && stated < LARGEST_VALUE ? stated : USUAL_REFERENCE;
  if (reflection && rival) checkRival(rival, reflection.values, points, usual, top);
  const isMatrix = traces.some(({ entry }) => entry === 'Z21');
  const reference = s11 && z && !isMatrix ? shownReference(s11.values, z.values, usual) : usual;
  // A bare `Phase` that disagrees with R and X is more likely theirs than S11's.
  const isMisjoined =
    !reference &&
    pairs.some(({ entry, columns: [first, second] }) => entry === 'S11' && first.part !== 're' && second.isAdopted);
  if (isMisjoined) fail('csv-phase-ambiguous', { ohms: usual }, top);
  if (reflection && !referred.length) refuseLostSign(source, reflection, points);
  if (!reference) diagnostics.push(diagnostic('csv-columns-disagree', { reference: usual }, top));
  // Such a file of tlt's own is at each port's z or load, and doesn't say what that was.
  if (header?.cells[0] === 'frequency Hz' && header.cells[1] === 'S11 re' && !stated && !referred.length)
    diagnostics.push(diagnostic('csv-reference-assumed', { reference: usual }, top));

  const frequencies = points.map(({ frequency }) => frequency);
  const recorded = recordedReferences(source, referred, 2 * pairs.length, points);
  const { network, diagnostics: dropped } = withReferences(
    networkOf(traces, frequencies, reference ?? usual, top),
    arrangementOf(traces).numbers.map((port) => recorded.get(port)),
    source.file,
  );
  diagnostics.push(...dropped);
  const offsets = points.map(({ offset }) => offset);
  return tidied(source, { network, diagnostics }, offsets, true);
}

/** Reads an analyser's table of S-parameters or impedances. */
export const readNetworkTable = (source: Source): NetworkFile => explainingCells(source, () => read(source));
