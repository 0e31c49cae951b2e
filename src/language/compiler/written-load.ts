// A load as people write it, in a file, an option or a field. `option` names the text in messages.

import { fail } from '../../base/diagnostics/diagnostic.js';
import type { Load } from '../../model/circuit/design.js';
import { isMeasured, OPEN_CIRCUIT } from '../../model/circuit/load.js';
import type { Network } from '../../model/circuit/network.js';
import { decodeText } from '../../model/formats/text.js';
import { readLiteral } from './literals.js';

/** There is no decimal comma here, since 50,80 could be a resistance and a reactance. */
const OHMS = String.raw`[\d.]+(?:e[+-]?\d+)?(?!e)[^\d.,+\-j]*`;
const IMPEDANCE = new RegExp(`^([+-]?${OHMS})?(?:(^|[+-])(?:j(${OHMS})|(${OHMS})j(?:ohms?|\u03c9|\u2126)?))?$`, 'i');

function parseImpedance(text: string, option: string): Load | undefined {
  // A space between two digits stays, so that `50 80` is refused.
  const joined = decodeText(text, option)
    .replace(/\s+/g, ' ')
    .replace(/(?<![\d.]) | (?![\d.])/g, '');
  if (/^(open|short)$/i.test(joined)) return /open/i.test(joined) ? OPEN_CIRCUIT : 0;
  const [whole, resistance = '0', sign, leading, trailing] = joined.match(IMPEDANCE) ?? [];
  const [re, im] = [resistance, leading ?? trailing ?? '0'].map((ohms) => readLiteral(ohms, 'resistance'));
  return whole && re !== undefined && im !== undefined ? { re, im: sign === '-' ? -im : im } : undefined;
}

export const namesFile = (text: string): boolean => /\.[a-z]\w*$/i.test(text);

/** Ohms as in `150+j80`, `open`, `short`, or the name of a file for `readFile`. */
export function readLoad(text: string, option: string, readFile: (name: string) => Network): Load {
  const impedance = parseImpedance(text, option);
  if (impedance !== undefined) return impedance;
  if (namesFile(text)) return readFile(text);
  return fail('bad-option', { option, found: text, wanted: 'ohms as in 150+j80, open, short, or a .s1p or .csv file' });
}

/** Text that `readLoad` reads back. A measured load has none. */
export function writeLoad(load: Load): string | undefined {
  if (isMeasured(load)) return undefined;
  const { re, im } = typeof load === 'number' ? { re: load, im: 0 } : load;
  if (im) return `${re}${im < 0 ? '-' : '+'}j${Math.abs(im)}`;
  return re === OPEN_CIRCUIT ? 'open' : re ? String(re) : 'short';
}
