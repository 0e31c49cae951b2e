import { diagnostic, fail } from '../../../base/diagnostics/diagnostic.js';
import type { Network } from '../../circuit/network.js';
import { placeAt } from '../place.js';
import { decodeText } from '../text.js';
import { type NetworkFile, tidied } from '../tidy-network.js';
import { readData } from './data.js';
import { readHeader } from './header.js';
import { toSingleEnded } from './mixed-mode.js';
import { convertToS, renormaliseComplex } from './parameters.js';
import { trueReferences } from './port-impedances.js';

const COMMON_REFERENCE = 50;
/** A mixed-mode parameter's name, such as Sds21. */
const MODAL_NAME = /(?<![a-z])S(?:[dc][dcs]|s[dc])\d\d/i;

/** Reads a Touchstone 1 or 2 file as single-ended S-parameters, by rising frequency. Warnings are returned, and errors thrown. */
export function readTouchstone(content: Uint8Array | string, file: string): NetworkFile {
  const source = { file, text: decodeText(content, file) };
  const header = readHeader(source);
  const { modes, options } = header;
  const { parameter } = options;
  const { frequencies, offsets, values, diagnostics: dataWarnings } = readData(source, header);
  const diagnostics = [...header.diagnostics, ...dataWarnings];
  const ports = header.references.map((_, port) => `${port + 1}`);
  const network: Network = { ports, references: header.references, frequencies, s: values };

  const actual = trueReferences(source, header, frequencies.length);
  if ('steady' in actual) network.references = actual.steady;
  else {
    const place = placeAt(source, actual.offset);
    if (modes || parameter !== 'S') fail('touchstone-not-renormalised', { problem: 'kind' }, place);
    renormaliseComplex(network, actual, COMMON_REFERENCE, place);
    diagnostics.push(diagnostic('touchstone-renormalised', { waves: actual.waves, ohms: COMMON_REFERENCE }, place));
  }
  const references = modes?.map(({ reference }) => reference) ?? network.references;
  if (parameter !== 'S') convertToS({ ...network, references }, parameter, header.version, file);
  if (modes) toSingleEnded(network, modes);
  const modal = modes ? null : MODAL_NAME.exec(source.text.slice(0, header.firstData.offset));
  if (modal) diagnostics.push(diagnostic('touchstone-may-be-mixed', { name: modal[0] }, placeAt(source, modal.index)));
  return tidied(source, { network, diagnostics }, offsets, parameter === 'S' && !modes);
}
