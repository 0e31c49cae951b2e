/** What each kind of file is called. */
export const FILE_KINDS = {
  design: 'a design',
  touchstone: 'Touchstone data',
  spice: 'a SPICE netlist',
  symbol: 'a schematic symbol',
  antenna: 'an antenna model',
  numbers: 'a table of data',
  page: 'a web page',
  picture: 'a picture',
  json: 'JSON',
  text: 'a text summary',
  binary: 'binary data',
} as const;

export type FileKind = keyof typeof FILE_KINDS;

/** Enough to pass any instrument's opening comments. */
export const HEAD_LENGTH = 1 << 16;
const OPTION_WORD = /^(?:[kmg]?hz|[syzgh]|ri|ma|db|r?[\d.]*|ohms?)$/i;
const ROW_OF_NUMBERS = /^[\s"]*[-+]?[\d.,][-+\de.,;|"\s]*$/i;

/** In order: a page holds a netlist, and a netlist may quote its design. */
const SIGNS: [FileKind, RegExp][] = [
  ['json', /^\s*(?:\{|\[\s*[[{"\]])/],
  ['picture', /^\s*(?:<\?xml[^>]*>\s*)?<svg/i],
  ['page', /^\s*<(?:!doctype|html)/i],
  ['symbol', /^\s*(?:\(kicad_symbol_lib|Version 4\S*\s+SymbolType|<Symbol>|G \{type=|v \{xschem)/i],
  ['antenna', /^G[WAH][ \t,]+\d+[ \t,]+\d/m],
  ['spice', /^[ \t]*\.(?:subckt|model|end|include|tran|ac)\b/im],
  ['design', /^[ \t]*(?:transformer[ \t]+\w+[ \t]*[({]|let[ \t]+\w+[ \t]*=|import[ \t]+")/im],
];

/** A table's comment may begin with # too, so an option line must hold options and nothing else. */
export function isTouchstone(text: string): boolean {
  const lines = text.slice(0, HEAD_LENGTH).split('\n');
  const first = lines.map((line) => line.split('!')[0].trim()).find(Boolean) ?? '';
  if (/^\[version\]/i.test(first)) return true;
  const words = first.slice(1).trim().split(/\s+/);
  return first.startsWith('#') && words.length > 1 && words.every((word) => OPTION_WORD.test(word));
}

/** For the names that promise a user's own work, whatever state it is in. */
export function kindByName(file: string): FileKind | undefined {
  if (/\.tlt$/i.test(file)) return 'design';
  return /\.(?:[syzgh]\d+p|snp|ts)$/i.test(file) ? 'touchstone' : undefined;
}

/** Whether a name that is given for a design is that of a Touchstone file or an analyser's CSV. */
export const isMeasurement = (file: string): boolean => kindByName(file) === 'touchstone' || /\.[ct]sv$/i.test(file);

export function kindByContent(text: string): FileKind {
  const head = text.slice(0, HEAD_LENGTH);
  const [signed] = SIGNS.find(([, sign]) => sign.test(head)) ?? [];
  if (signed) return signed;
  if (isTouchstone(head)) return 'touchstone';
  const lines = head.split('\n').filter((line) => line.trim());
  const rows = lines.filter((line) => ROW_OF_NUMBERS.test(line));
  return rows.length && 2 * rows.length >= lines.length ? 'numbers' : 'text';
}
