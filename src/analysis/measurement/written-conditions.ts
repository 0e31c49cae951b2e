// The band and the loads that values were chosen for, written into the design that gets those values.

import type { IToken } from 'chevrotain';
import { endOf } from '../../../grammar/token-place.js';
import { unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { engineering } from '../../base/diagnostics/engineering.js';
import { qFrequencyOf } from '../../language/compiler/statements/lumped.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { writeLoad } from '../../language/compiler/written-load.js';
import type { Stretch } from '../../language/editor/outline.js';
import { keyOf, read } from '../../language/editor/reading.js';
import { edited } from '../../language/editor/rewrite.js';
import { findPort } from '../../model/circuit/pin-ports.js';
import type { Band } from '../../model/physics/core.js';
import type { LoadOptions } from '../solver/loads.js';

export interface Conditions extends LoadOptions {
  band: Band;
}

const DIGITS = 12;

export const bandStatement = ({ low, high }: Band): string =>
  `band ${engineering(low, 'Hz', DIGITS)} to ${engineering(high, 'Hz', DIGITS)}`;

/** A `load` statement for each port, by the design's name for it. A measurement whose file is not known gets a comment. */
export function loadStatements(
  transformer: Transformer,
  loads: Conditions['loads'] = {},
  files: Record<string, string> = {},
): Map<string, string> {
  return new Map(
    Object.entries(loads).map(([name, load]) => {
      const [port, text] = [findPort(transformer.design, name), writeLoad(load) ?? files[name]];
      const quote = text?.includes('"') ? "'" : '"';
      return [port, text ? `load ${port} = ${quote}${text}${quote}` : `# The values suit a measured load on ${port}.`];
    }),
  );
}

/** A part's arguments, each as its tokens. They follow the brackets round its nodes. */
function argumentsOf(tokens: IToken[]): IToken[][] {
  const found: IToken[][] = [];
  let depth = 0;
  for (const token of tokens) {
    const key = keyOf(token);
    if (key === '(' || key === '[') depth++;
    if (key === ')' || key === ']') depth--;
    if (!depth && key === (found.length ? ',' : ')')) found.push([]);
    else found.at(-1)?.push(token);
  }
  return found;
}

const argumentNamed = (tokens: IToken[], name: string): IToken[] | undefined =>
  argumentsOf(tokens).find(([first, second]) => keyOf(first) === name && (!second || keyOf(second) === '='));

const endOfAll = (tokens: IToken[]): number => endOf(tokens[tokens.length - 1]);
const replacing = (tokens: IToken[], text: string): Stretch => ({
  from: tokens[0].startOffset,
  to: endOfAll(tokens),
  text,
});
const following = (tokens: IToken[], text: string): Stretch => ({ from: endOfAll(tokens), to: endOfAll(tokens), text });

/** The source, in which this transformer now has the band and these `loadStatements`. */
export function withConditions(
  source: string,
  transformer: Transformer,
  band: Band,
  loads: Map<string, string>,
  lineEnd: string,
): string {
  const { statements } = read(source);
  const header = statements.find(({ kind, tokens }) => kind === 'transformer' && tokens[1]?.image === transformer.name);
  if (!header) return source;
  const body = statements.filter(({ owner }) => owner === header.owner);
  const brace = statements[statements.indexOf(body[body.length - 1]) + 1].tokens[0].startOffset;
  const edits: Stretch[] = [];
  let added = '';
  for (const [port, text] of loads) {
    const old = body.findLast(({ kind, tokens }) => kind === 'load' && keyOf(tokens[1]) === port.toLowerCase());
    if (old && keyOf(old.tokens[2]) === '=') edits.push(replacing(old.tokens, text));
    else added += `  ${text}${lineEnd}`;
  }
  if (added) edits.push({ from: brace, to: brace, text: source[brace - 1] === '\n' ? added : lineEnd + added });
  const own = unlessRefused(() => transformer.with({ band: undefined }).band);
  if (own && bandStatement(own) === bandStatement(band)) return edited(source, edits);

  const declared = body.find(({ kind }) => kind === 'band');
  edits.push(
    declared
      ? replacing(declared.tokens, bandStatement(band))
      : following(header.tokens, `${lineEnd}  ${bandStatement(band)}`),
  );
  // A q holds at the middle of the declared band, and must not move with it.
  const at = engineering(qFrequencyOf(declared && own ? own : { low: 0, high: 0 }), 'Hz', DIGITS);
  for (const { kind, tokens } of body)
    if ((kind === 'capacitor' || kind === 'inductor') && argumentNamed(tokens, 'q') && !argumentNamed(tokens, 'at'))
      edits.push(following(tokens, `, at = ${at}`));
  return edited(source, edits);
}
