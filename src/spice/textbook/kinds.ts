// The small subcircuit of each kind of part. templates/textbook has a comment for each, which names these elements.
import { type Formula, product } from '../../base/numeric/formula.js';
import { GROUND, type Lumped } from '../../model/circuit/design.js';
import { type Card, card, type Kind } from './cards.js';

type Tap = [weight: Formula, plus: string, minus: string];

/** What a line's subcircuit depends on, beside its values. */
export interface LineBuild {
  isShielded: boolean;
  /** Each conductor's share of the common mode, and of each mode where there are several. */
  weights: number[];
  modes?: number[][];
  hasDelay: boolean;
  hasConductance: boolean;
  hasOuterLine: boolean;
  /** How many cores and leakage fields it is wound on. */
  links: number;
  /** Where its cores are spread along its outer line: each slice's share of its turns on each link. */
  slices?: number[][];
}

const letter = (index: number): string => String.fromCharCode(97 + index);
const counting = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);
/** The first of several things goes without a number. */
export const nth = (stem: string, count: number): string => (count > 1 ? `${stem}${count}` : stem);
const linkPins = (links: number): string[] => counting(links).map((link) => nth('turn', link));
const onLinks = (stem: string, links: number): string => (links > 1 ? `${stem}_on${links}` : stem);

/** An ideal transformer from a weighted sum of voltages to the node `sum`. */
function summed(sum: string, taps: Tap[]): Card[] {
  const chain = [...taps.map((_, index) => `${sum}_${letter(index)}`), GROUND];
  return [
    ...taps.map(([weight, ...across], index) =>
      card(`E${chain[index]}`, [chain[index], chain[index + 1], ...across], weight),
    ),
    card(`V${sum}`, [chain[0], sum]),
    ...taps.map(([weight, ...across], index) => card(`F${chain[index]}`, across, weight, `V${sum}`)),
  ];
}

/** A resistance, an inductance, and an ideal transformer to the one-turn node of each core. */
function wound(from: string, to: string, links: number, [resistor, inductor] = ['Rcm', 'Lac']): Card[] {
  const inner = (index: number): string => (index === 2 && !links ? to : `m${index}`);
  const each = (write: (link: number, pin: string, turns: string) => Card): Card[] =>
    linkPins(links).map((pin, index) => write(index + 1, pin, nth('nt', index + 1)));
  return [
    card(resistor, [from, inner(1)], resistor.toLowerCase()),
    card(inductor, [inner(1), inner(2)], inductor.toLowerCase()),
    ...each((link, pin, turns) => card(`E${pin}`, [inner(link + 1), inner(link + 2), pin, GROUND], turns)),
    ...(links ? [card('Vturn', [inner(links + 2), to])] : []),
    ...each((_, pin, turns) => card(`F${pin}`, [GROUND, pin], turns, 'Vturn')),
  ];
}

const delayLine = (name: string, nodes: string[], Z0: Formula, TD: Formula): Card => ({
  name,
  nodes,
  values: { Z0, TD },
});

/** R0 with one T or, for no delay, with an ideal 1:1 transformer. */
function twoPort([a1, b1, a2, b2]: string[], hasDelay: boolean): Card[] {
  if (hasDelay) return [card('R0', [a1, 'a'], 'r0'), delayLine('Tline', ['a', b1, a2, b2], 'zline', 'tline')];
  if (b1 === b2) return [card('R0', [a1, a2], 'r0')];
  return [
    card('R0', [a1, 'a'], 'r0'),
    card('Eideal', ['a', 'i', b1, b2], 1),
    card('Videal', ['i', a2]),
    card('Fideal', [b2, b1], 1, 'Videal'),
  ];
}

/** An X line for each mode, which is a line between weighted sums of the conductors' voltages. */
function modeCards(ends: string[][], modes: number[][], hasDelay: boolean): Card[] {
  const taps = (end: string[]): Tap[] =>
    end.slice(0, -1).map((node, index) => [`w${letter(index)}`, node, end[end.length - 1]]);
  const kind: Kind = {
    name: `mode${ends[0].length}`,
    about: { role: 'mode', hasDelay },
    pins: ends.flat(),
    cards: [
      ...summed('near', taps(ends[0])),
      ...twoPort(['near', GROUND, 'far', GROUND], hasDelay),
      ...summed('far', taps(ends[1])),
    ],
  };
  return modes.map((weights, index) => {
    const own = [...(hasDelay ? ['zline', 'tline'] : []), 'r0'].map((name) => [name, `${name}_${index + 1}`]);
    const shares = weights.slice(0, -1).map((weight, conductor) => [`w${letter(conductor)}`, weight]);
    return { name: `Xmode${index + 1}`, nodes: ends.flat(), kind, values: Object.fromEntries([...own, ...shares]) };
  });
}

/** An outer line with its cores spread along it: a T, and then an X and a T for each slice. */
function slicedLine(from: string, to: string, slices: number[][], links: number): Card[] {
  const pins = linkPins(links);
  const kind = simple(onLinks('slice', links), ['a', 'b', ...pins], wound('a', 'b', links));
  const section = (index: number): Card => {
    const [isFirst, isLast] = [index === 0, index === slices.length];
    const nodes = [isFirst ? from : `p${index}`, GROUND, isLast ? to : `o${index + 1}`, GROUND];
    return delayLine(`Touter${index + 1}`, nodes, 'zouter', isFirst || isLast ? 'tend' : 'tslice');
  };
  const slice = (shares: number[], index: number): Card => ({
    name: `Xslice${index + 1}`,
    nodes: [`o${index + 1}`, `p${index + 1}`, ...pins],
    kind: { ...kind, about: { role: 'slice-kind', isShared: links > 1 } },
    values: {
      rcm: product(1 / slices.length, 'rcm'),
      lac: 'lac',
      ...Object.fromEntries(shares.map((share, link) => [nth('nt', link + 1), product(share, nth('nt', link + 1))])),
    },
  });
  return [section(0), ...slices.flatMap((shares, index) => [slice(shares, index), section(index + 1)])];
}

/** Coupled inductors on a pair's wires would short out its delay, so E and F sources bring its common mode to one branch. */
function commonMode([near, far]: string[][], { isShielded, weights, hasOuterLine, links, slices }: LineBuild): Card[] {
  const mean = (node: string, plus: string[], minus?: string[]): Card[] =>
    summed(
      node,
      weights.map((weight, index) => [weight, plus[index], minus?.[index] ?? GROUND]),
    );
  const branch = (from: string, to: string): Card[] => [
    ...(slices
      ? slicedLine(from, to, slices, links)
      : hasOuterLine
        ? [
            delayLine('Tnear', [from, GROUND, 'o1', GROUND], 'zouter', 'thalf'),
            ...wound('o1', 'o2', links),
            delayLine('Tfar', ['o2', GROUND, to, GROUND], 'zouter', 'thalf'),
          ]
        : wound(from, to, links)),
    card('Cw', [from, to], 'cw'),
  ];
  if (isShielded) return branch(near[near.length - 1], far[far.length - 1]);
  if (hasOuterLine) return [...mean('cm1', near), ...branch('cm1', 'cm2'), ...mean('cm2', far)];
  return [...mean('cm', near, far), ...branch('cm', GROUND)];
}

export function lineKind(build: LineBuild): Kind {
  const { isShielded, weights, modes, hasDelay, hasOuterLine, links } = build;
  const ends = [1, 2].map((end) => weights.map((_, conductor) => `${letter(conductor)}${end}`));
  const stem = modes ? `bundle${weights.length}` : isShielded ? 'coax' : 'pair';
  return {
    name: onLinks(`${stem}${hasOuterLine ? '_outer' : ''}${links ? '' : '_air'}`, links),
    about: { role: 'line-kind', ...build, modes: modes?.length, conductors: weights.length, isShared: links > 1 },
    pins: [...ends.flat(), ...linkPins(links)],
    cards: [
      ...(modes ? modeCards(ends, modes, hasDelay) : twoPort(ends.flat(), hasDelay)),
      ...(build.hasConductance ? ends.map((end, index) => card(`Rg${index + 1}`, end, 'rg')) : []),
      ...commonMode(ends, build),
    ],
  };
}

export const windingKind = (links: number): Kind => ({
  name: onLinks('winding', links),
  about: { role: 'winding-kind', links, isShared: links > 1 },
  pins: ['a1', 'a2', ...linkPins(links)],
  cards: [...wound('a1', 'a2', links, ['Rwire', 'Lleak']), card('Cw', ['a1', 'a2'], 'cw')],
});

const simple = (name: string, pins: string[], cards: Card[]): Kind => ({
  name,
  about: { role: `${name.replace(/\d+$/, '')}-kind` },
  pins,
  cards,
});

export const CORE = simple(
  'core',
  ['turn'],
  [card('Lcore', ['turn', GROUND], 'lcore'), card('Rcore', ['turn', GROUND], 'rcore')],
);

export const LEAKAGE = simple('leakage', ['turn'], [card('Lfield', ['turn', GROUND], 'lfield')]);

export function strayKind(count: number): Kind {
  const pins = counting(count).map((pin) => `p${pin}`);
  const taps = pins.map((pin, index): Tap => [`w${index + 1}`, pin, GROUND]);
  return simple(`stray${count}`, pins, [...summed('s', taps), card('Cstray', ['s', GROUND], 'cstray')]);
}

export function lumpedKind(kind: Lumped['kind'], hasEsr: boolean): Kind {
  const [name, value] = { resistor: ['R1', 'ohms'], capacitor: ['C1', 'farads'], inductor: ['L1', 'henries'] }[kind];
  return {
    name: hasEsr && kind === 'capacitor' ? 'capacitor_esr' : kind,
    about: { role: 'lumped-kind', kind, hasEsr },
    pins: ['a', 'b'],
    cards: hasEsr ? [card('Resr', ['a', 'm'], 'esr'), card(name, ['m', 'b'], value)] : [card(name, ['a', 'b'], value)],
  };
}
