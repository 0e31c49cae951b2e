// A measurement in place of a design: the text of a transformer that holds one block.

import { fail } from '../../base/diagnostics/diagnostic.js';
import { LIMITS } from '../../base/diagnostics/limits.js';
import type { DcPath } from '../../model/circuit/block.js';
import type { Network } from '../../model/circuit/network.js';
import type { Symmetry } from '../../model/fitting/symmetry.js';
import { KINDS, writeQuantity } from './dimension.js';

/** How a Touchstone or CSV file is taken, where it stands in place of a design. */
export interface MeasuredOptions {
  /** As the arguments of a `block`. */
  dc?: DcPath[];
  poles?: number;
  symmetry?: Symmetry;
  /** Pairs of the file's ports, counting from 1. Each pair becomes one balanced port. */
  balanced?: [number, number][];
  /** In Ω, for each port once they are paired. By default the file's own, and their sum for a pair. */
  impedances?: number[];
}

export const baseNameOf = (path: string): string => path.replace(/^.*[\\/]/, '');

/** The file's own name, as far as a subcircuit's may be. */
export function measuredName(path: string): string {
  const stem = baseNameOf(path)
    .replace(/\.[^.]*$/, '')
    .replace(/[\W_]+/g, '_')
    .replace(/^_+|_+$/g, '');
  return (/^[A-Za-z]/.test(stem) ? stem : `N${stem}`).slice(0, LIMITS.nameLength);
}

/** Each port of the design, as the one or two of the file's that it is made of. */
function portsOf(count: number, { balanced = [], impedances }: MeasuredOptions): number[][] {
  const paired = balanced.flat();
  const isSound = (port: number, at: number): boolean =>
    Number.isInteger(port) && port >= 1 && port <= count && paired.indexOf(port) === at;
  if (!paired.every(isSound) || balanced.some(({ length }) => length !== 2))
    fail('impossible-value', {
      what: 'a balanced port',
      rule: `two of the ports from 1 to ${count} that are in no other pair`,
      found: balanced.join(' and '),
    });
  const ports = Array.from({ length: count }, (_, k) => k + 1).flatMap((port) =>
    paired.includes(port) ? balanced.filter(([first]) => first === port) : [[port]],
  );
  if (impedances && impedances.length !== ports.length)
    fail('impossible-value', {
      what: 'the count of impedances',
      rule: `${ports.length}, one for each port`,
      found: String(impedances.length),
    });
  return ports;
}

/** Its pins are p1 to pN and then ref, and its band is the data's. The file must lie beside it. */
export function measuredDesignText(
  { frequencies, references }: Network,
  path: string,
  options: MeasuredOptions = {},
): string {
  const { dc, poles, symmetry, impedances } = options;
  const ports = portsOf(references.length, options);
  // Only an unbalanced port has a bench ground its reference.
  const ref = ports.some(({ length }) => length === 1) ? 'ref' : 'gnd';
  const pins = references.map((_, k) => `p${k + 1}`);
  const portLines = ports.map((legs, index) => {
    const z = impedances?.[index] ?? legs.reduce((sum, leg) => sum + references[leg - 1], 0);
    const [plus, minus = ref] = legs.map((leg) => pins[leg - 1]);
    return `port p${legs.join('_')} (${plus}, ${minus}) z = ${z} ohm${legs.length > 1 ? ', mode = balanced' : ''}`;
  });
  const file = baseNameOf(path);
  const given = [
    `file = ${file.includes('"') ? `'${file}'` : `"${file}"`}`,
    dc && `dc = [${dc.map((path) => `[${path.join(', ')}]`).join(', ')}]`,
    poles !== undefined && `poles = ${poles}`,
    symmetry && `symmetry = ${symmetry}`,
  ];
  const ends = [frequencies.find((f) => f >= 1) ?? 1, frequencies[frequencies.length - 1]];
  const [low, high] = ends.map((f) => writeQuantity(f, KINDS.frequency.dimension, 12));
  const lines = [
    `band ${low} to ${high}`,
    `pin ${[...pins, ...(ref === 'ref' ? [ref] : [])].join(', ')}`,
    ...portLines,
    `block network (${pins.map((pin) => `${pin}, ${ref}`).join(', ')}) ${given.filter(Boolean).join(', ')}`,
  ];
  return `transformer ${measuredName(path)} {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}
