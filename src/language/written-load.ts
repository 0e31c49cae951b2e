// A load as people write it, in a file, an option or a field. `option` names the text in messages.
import type { Load } from '../circuit/design.js';
import { isMeasured, OPEN_CIRCUIT } from '../circuit/load.js';
import type { Network } from '../circuit/network.js';
import { fail } from '../diagnostics/diagnostic.js';
import { decodeText } from '../formats/text.js';

const OHMS = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?k?`;
const IMPEDANCE = new RegExp(`^([+-]?${OHMS}(?![\\d.jk]))?(?:(^|[+-])(?:j(${OHMS})|(${OHMS})j))?$`);

function parseImpedance(text: string, option: string): Load | undefined {
  const bare = decodeText(text, option)
    .toLowerCase()
    .replace(/ohms?|\u03c9/g, '')
    .replace(/\s*([-+jk])\s*/g, '$1')
    .trim();
  if (bare === 'open' || bare === 'short') return bare === 'open' ? OPEN_CIRCUIT : 0;
  const match = bare ? bare.match(IMPEDANCE) : null;
  if (!match) return undefined;
  const [, resistance = '0', sign, leading, trailing] = match;
  const ohms = (number: string): number => Number.parseFloat(number) * (number.endsWith('k') ? 1000 : 1);
  return { re: ohms(resistance), im: (sign === '-' ? -1 : 1) * ohms(leading ?? trailing ?? '0') };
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
