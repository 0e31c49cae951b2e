// What a column of an analyser's CSV holds. A heading with any word that is not understood means nothing, so that
// `S11 delay` or `Rp` never passes for something else.

/** `loss` is decibels of either sign. `unsigned` is a reactance that lost its sign. It, `swr` and `scalar` pair with nothing. */
export type Part = 're' | 'im' | 'mag' | 'db' | 'loss' | 'deg' | 'rad' | 'unsigned' | 'swr' | 'scalar';

export interface Heading {
  /** Such as `S21` or `Z11`. Absent where only a part is named, as in `Phase`. */
  entry?: string | undefined;
  part: Part;
  /** What its numbers are multiplied by. */
  scale: number;
  /** Whether it is an angle whose unit is left unsaid. */
  lacksUnit?: boolean;
}

/** Each word's spellings, with the longer first where one begins another. */
const WORDS: [meaning: string, spellings: RegExp][] = [
  ['entry', /[sz][1-9][1-9]/],
  [
    '',
    /(?:trace|trc|tr|ch) ?\d|parts?|teil|measured|unwrapped|antenna|ant|linear|value|data|series|input|coefficient|coeff?|of|in(?![a-z])/,
  ],
  ['swr', /v?swr/],
  ['S11 loss', /returnloss|rl/],
  ['S21 loss', /(?:insertion|transmission)loss/],
  ['S11', /reflection|gamma|rho/],
  ['S21', /transmission|through|thru|gain/],
  ['Z11 re', /resistance/],
  ['Z11 im', /reactance/],
  ['Z11', /impedance|zin|zs/],
  ['db', /logmag(?:nitude)?|mlog|d ?b/],
  ['mag', /magnitude|linmag|mlin|mag|abs|amplitude|modulus|betrag|lin|u(?![a-z])/],
  ['rad', /radians?|rad/],
  ['deg', /phase|phas|angle|c?ang|winkel|arg|theta|phi|degrees?|deg/],
  ['re', /real|re/],
  ['im', /imaginary|imaginär|imag|im/],
  ['kilo Z11', /kohms?/],
  ['Z11', /ohms?|z/],
  ['r', /rs|r/],
  ['Z11 im', /j?xs|j?x/],
  ['i', /i/],
  ['S11', /s/],
];
const STICKY = WORDS.map(([meaning, spellings]) => [meaning.split(' '), new RegExp(spellings, 'y')] as const);

const SYMBOLS: [RegExp, string][] = [
  [/\|([^|]*)\|/g, ' mag $1 '],
  [/â?°|º|[∠θφ]/g, ' deg '],
  [/ω|î©/g, 'ohm'],
  [/γ/g, ' gamma '],
  [/z(?:''|["″])/g, ' z imag '],
  [/z['′]/g, ' z real '],
  [/([sz])[\s_([]*([1-9])[\s,;_]*([1-9])/g, '$1$2$3'],
  [/(return|insertion|transmission|log|lin|k)[\s_-]+(?=loss|mag|ohm)/g, '$1'],
];
/** As in `-Im(Z)`, which impedance analysers plot. A dash between words is none. */
const NEGATED = /^[\s'"]*-[\p{L}(]/u;
const LONGEST_HEADING = 80;

function meaningsOf(cell: string): string[] | undefined {
  const plain = SYMBOLS.reduce((text, [sign, word]) => text.replace(sign, word), cell.toLowerCase());
  const text = plain.replace(/[^\p{L}\d]+/gu, ' ').trim();
  const meanings: string[] = [];
  for (let at = 0; at < text.length; at += text[at] === ' ' ? 1 : 0) {
    const found = STICKY.find(([, spellings]) => {
      spellings.lastIndex = at;
      return spellings.test(text);
    });
    if (!found) return undefined;
    const [words, { lastIndex }] = found;
    meanings.push(...(words[0] === 'entry' ? [`=${text.slice(at, lastIndex).toUpperCase()}`] : words));
    at = lastIndex;
  }
  return meanings;
}

function partOf(has: (meaning: string) => boolean): Part | undefined {
  if (has('swr')) return 'swr';
  if (has('rad')) return 'rad';
  if (has('deg')) return 'deg';
  if (has('loss')) return 'loss';
  if (has('db')) return 'db';
  if (has('im') || has('i')) return has('mag') ? 'unsigned' : 'im';
  if (has('re') || has('r')) return has('mag') ? 'scalar' : 're';
  return has('mag') ? 'mag' : undefined;
}

/** An entry's row and column, from 0. */
export const placeOf = (entry: string): number[] =>
  entry
    .slice(1)
    .split(entry.includes('_') ? '_' : '')
    .map((port) => Number(port) - 1);

export function headingOf(cell: string): Heading | undefined {
  // Past nine ports, tlt's own CSV parts the two numbers, as in `S10_1 re`.
  const [, row, column, own] = /^S([1-9]\d{0,3})_([1-9]\d{0,3})[ _](re|im)$/.exec(cell) ?? [];
  if (own && (row + column).length > 2) return { entry: `S${row}_${column}`, part: own as Part, scale: 1 };
  const meanings = cell.length > LONGEST_HEADING ? undefined : meaningsOf(cell);
  if (!meanings) return undefined;
  const has = (meaning: string): boolean => meanings.includes(meaning);
  const named = meanings.filter((meaning) => meaning.startsWith('='));
  const implied = ['Z11', 'S21', 'S11'].find(has) ?? (has('r') ? 'Z11' : undefined);
  // Keysight's `S11 Real(Ohm)` is the impedance that the Smith chart shows.
  const stated = named[0]?.slice(1).replace(/^S(\d)\1$/, (same, port) => (has('Z11') ? `Z${port}${port}` : same));
  const entry = stated ?? implied;
  const part = partOf(has);
  if (named.length > 1 || (!entry && !part) || (entry?.[0] === 'S' && has('Z11'))) return undefined;
  return {
    entry,
    part: part ?? (entry?.[0] === 'Z' ? 'mag' : 'scalar'),
    scale: (has('kilo') ? 1e3 : 1) * (NEGATED.test(cell) ? -1 : 1),
    lacksUnit: part === 'deg' && !/deg|[°º]/i.test(cell),
  };
}
