// The band and the loads that values were chosen for, written into the design that gets those values.
import type { IToken } from 'chevrotain';
import { endOf } from '../../grammar/token-place.js';
import { findPort } from '../circuit/pin-ports.js';
import { unlessRefused } from '../diagnostics/diagnostic.js';
import { engineering } from '../diagnostics/engineering.js';
import type { Stretch } from '../editor/outline.js';
import { keyOf, read } from '../editor/reading.js';
import { edited } from '../editor/rewrite.js';
import { qFrequencyOf } from '../language/statements/lumped.js';
import type { Transformer } from '../language/transformer.js';
import type { Band } from '../physics/core.js';
import { type Load, OPEN_CIRCUIT } from '../solver/loads.js';

export interface Conditions {
  band: Band;
  /** By port name. */
  loads?: Record<string, Load>;
}

const DIGITS = 12;

export const bandStatement = ({ low, high }: Band): string =>
  `band ${engineering(low, 'Hz', DIGITS)} to ${engineering(high, 'Hz', DIGITS)}`;
export const impedanceArgument = (ohms: number): string => `z = ${engineering(ohms, 'ohm', DIGITS)}`;

/** In Ω, by the design's own port names: the loads that a port's z can stand for. */
export function resistiveLoads({ design }: Transformer, loads: Conditions['loads'] = {}): Map<string, number> {
  return new Map(
    Object.entries(loads).flatMap(([port, load]) => {
      const ohms = typeof load === 'number' ? load : 'im' in load && load.im === 0 ? load.re : 0;
      return ohms > 0 && ohms < OPEN_CIRCUIT ? [[findPort(design, port), ohms] as const] : [];
    }),
  );
}

/** The ports, as `loads` names them, whose z in this design is not their load. */
export function loadsLeftOut(written: Transformer, loads: Conditions['loads'] = {}): string[] {
  const resistive = resistiveLoads(written, loads);
  const held = written.ports.filter(
    ({ name, z }) => impedanceArgument(z) === impedanceArgument(resistive.get(name) ?? 0),
  );
  return Object.keys(loads).filter((port) => !held.some(({ name }) => name === findPort(written.design, port)));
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

/**
 * The source, in which this transformer now has the band, and each resistive load as its port's z. A port that is
 * declared with an index keeps its own.
 */
export function withConditions(
  source: string,
  transformer: Transformer,
  { band, loads }: Conditions,
  lineEnd: string,
): string {
  const { statements } = read(source);
  const header = statements.find(({ kind, tokens }) => kind === 'transformer' && tokens[1]?.image === transformer.name);
  if (!header) return source;
  const body = statements.filter(({ owner }) => owner === header.owner);
  const edits = [...resistiveLoads(transformer, loads)].flatMap(([port, ohms]) =>
    body.flatMap(({ kind, tokens }) => {
      const isPort = kind === 'port' && tokens[1].image === port && keyOf(tokens[2]) === '(';
      const z = isPort && argumentNamed(tokens, 'z');
      return z ? [replacing(z, impedanceArgument(ohms))] : [];
    }),
  );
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
