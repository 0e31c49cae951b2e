import { turnCountText } from '../../advice/assembly/winding-steps.js';
import type { Comparison } from '../../analysis/measurement/compare.js';
import { engineering, significant } from '../../base/diagnostics/engineering.js';
import type { Core, Line, Lumped, Path, Winding } from '../../model/circuit/design.js';
import type { Network } from '../../model/circuit/network.js';
import type { Board } from '../../model/physics/artwork.js';
import { type Bundle, nominalImpedance } from '../../model/physics/cable.js';
import { type Band, inductanceFactor } from '../../model/physics/core.js';

/** A quantity in print, where the command line has only ASCII. */
export const quantity = (value: number, unit: string, digits = 4): string =>
  engineering(value, unit, digits).replace(' u', ' µ');

/** The command line's ASCII, with the signs of print. */
export const inPrint = (text: string): string =>
  text
    .replaceAll('<=', '≤')
    .replaceAll('>=', '≥')
    .replace(/(\d) (\w?)ohm\b/g, '$1 $2Ω')
    .replace(/(\d) C\b/g, '$1 °C')
    .replace(/(\d) - j/g, '$1 − j')
    .replace(/(\d) x /g, '$1 × ')
    .replace(/(\d) u([FHsm])\b/g, '$1 µ$2');

export const lengthText = (metres: number): string =>
  metres >= 0.1 && metres < 1 ? `${significant(100 * metres, 3)} cm` : quantity(metres, 'm', 3);

export const turnsText = (path: Path): string => turnCountText(path) + (path.turns < 0 ? ', reversed' : '');

export const wireText = ({ wire }: Pick<Winding, 'wire'>): string =>
  wire ? (wire.name ?? `${quantity(wire.diameter, 'm', 3)} wire`) : 'ideal wire';

export function bundleText(bundle: Bundle): string {
  const { count, lay, pitch } = bundle;
  const twist = pitch ? `, a twist every ${lengthText(pitch)}` : '';
  return `${count} × ${wireText(bundle)}${count > 2 ? `, ${lay}` : ''}${twist}`;
}

export const boardText = ({ name, laminate, height, permittivity, copper }: Board): string =>
  `${significant(1000 * height)} mm ${laminate ?? name ?? 'board'}, εr ${significant(permittivity)}, ${quantity(copper, 'm')} copper`;

export function cableText({ cable }: Line): string {
  if (cable.constants && cable.modes) return `${cable.modes.length} coupled, ${cable.kind.noun}`;
  if (cable.bundle && cable.modes) return bundleText(cable.bundle);
  return `${significant(nominalImpedance(cable), 3)} Ω ${cable.kind.noun}`;
}

export const coreTitle = ({ name, members }: Core): string => members?.map((each) => each.name).join(' + ') ?? name;

export function coreText(core: Core): string {
  if (core.members) return core.members.map(coreText).join(' + ');
  const { shape, material, stack, origin } = core;
  const names = [shape?.name, material.name].filter(Boolean).join(' ');
  if (names) return stack > 1 ? `${stack} × ${names}` : names;
  const figure = `AL ${quantity(inductanceFactor(core), 'H')}${origin === 'measured' ? ', measured' : ''}`;
  return stack > 1 ? `stack of ${stack}, ${figure} in all` : figure;
}

export function layoutText({ layout }: Core): string {
  return layout?.name === 'close' ? 'close-wound' : layout?.name === 'crossover' ? 'with a crossover' : 'turns spread';
}

const LUMPED_UNITS = { resistor: 'Ω', capacitor: 'F', inductor: 'H' };

/** A resistor of no resistance, which joins two nodes that must keep their own names. */
export const isLink = ({ kind, value }: Lumped): boolean => kind === 'resistor' && value === 0;

export const lumpedText = (part: Lumped): string =>
  isLink(part) ? 'wire link' : quantity(part.value, LUMPED_UNITS[part.kind]);

export const sweptBand = ({ frequencies }: Network): Band => ({
  low: frequencies[0],
  high: frequencies[frequencies.length - 1],
});

type Residuals = Pick<Comparison, 'rmsError' | 'maxError' | 'frequency'>;

/** An S-parameter's name, its rms and largest |ΔS| from the model, and the frequency of the largest. */
export function residualRow({ name, rmsError, maxError, frequency }: Residuals & { name: string }): string[] {
  return [name, significant(rmsError, 3), significant(maxError, 3), quantity(frequency, 'Hz')];
}

/** Word wrap: each line takes as many of the pieces as fit. A line after the first starts with `indent`. */
export function wrapped(pieces: string[], fits: (line: string) => boolean, indent = ''): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const longer = `${lines.at(-1)} ${piece}`;
    if (lines.length && fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(lines.length ? indent + piece : piece);
  }
  return lines;
}

export const MARKS = { pass: '✓', fail: '✗', open: '?' };

/** A finding at the top of the report. It is `open` where nothing was decided. */
export interface Verdict {
  state: 'pass' | 'fail' | 'open';
  text: string;
  detail: string;
  /** What a rating holds for, which is shown wherever `text` is. */
  conditions?: string;
}
