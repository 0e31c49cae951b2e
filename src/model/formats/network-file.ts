import { isNetworkHeader } from './analyser/layout.js';
import { readNetworkTable } from './analyser/read.js';
import { HEAD_LENGTH, isTouchstone, kindByName } from './file-kind.js';
import { isHeader } from './table/columns.js';
import { sampleRows } from './table/rows.js';
import { decodeText } from './text.js';
import type { NetworkFile } from './tidy-network.js';
import { readTouchstone } from './touchstone/read.js';

/** Even as a spreadsheet leaves it, with commas or semicolons between its words. */
const OPTION_LINE =
  /^[ \t]*#(?=.*\b(?:ri|ma|db)\b)(?:[ \t,;]*(?:[kmg]?hz|[syzgh]|ri|ma|db|r|[\d.]+)\b){1,8}[ \t,;]*$/im;
/** NanoVNA-App's first row: whole hertz, and then parts of S in exponent form. */
const BARE_WAVES = /^\s*\d{4,}(?:; *"? *-?\d[.,]\d+e[-+]\d+"?){2,8} *\n/i;

/** Which kind of measurement a decoded file holds, where its name or its opening lines say. */
export function networkKindOf(text: string, file: string): 'touchstone' | 'table' | undefined {
  const head = text.slice(0, HEAD_LENGTH);
  if (kindByName(file) === 'touchstone' || isTouchstone(head)) return 'touchstone';
  const { rows } = sampleRows({ file, text }, isNetworkHeader);
  if (rows.some(isHeader)) return undefined;
  if (OPTION_LINE.test(head)) return 'touchstone';
  return rows.some(isNetworkHeader) || BARE_WAVES.test(head) ? 'table' : undefined;
}

/** Reads a Touchstone file or an analyser's CSV as S-parameters, by rising frequency. Warnings are returned, and errors thrown. */
export function readNetwork(content: Uint8Array | string, file: string): NetworkFile {
  const text = decodeText(content, file);
  const usual = /\.[ct]sv$/i.test(file) || !/^[ \t]*[#[]/m.test(text.slice(0, HEAD_LENGTH)) ? 'table' : 'touchstone';
  return (networkKindOf(text, file) ?? usual) === 'table'
    ? readNetworkTable({ file, text })
    : readTouchstone(text, file);
}
