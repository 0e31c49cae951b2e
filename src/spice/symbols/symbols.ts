import { fail } from '../../base/diagnostics/diagnostic.js';
import { engineering } from '../../base/diagnostics/engineering.js';
import type { Design } from '../../model/circuit/design.js';
import type { OfferedParameter } from '../build/subcircuit.js';
import { numberText } from '../netlist/helpers.js';
import { renderTemplate } from '../netlist/render.js';

export const SYMBOL_FORMATS = ['ltspice', 'kicad'] as const;
export type SymbolFormat = (typeof SYMBOL_FORMATS)[number];

export const SCHEMATIC_PROGRAMS = ['kicad', 'ltspice', 'qucs', 'xschem'] as const;
export type SchematicProgram = (typeof SCHEMATIC_PROGRAMS)[number];

/** A subcircuit, and the file that holds it. Its name, like a pin's or a port's, is only letters, digits and `_`. */
export interface SymbolSubject {
  design: Design;
  name: string;
  library: string;
  /** Those of a textbook subcircuit. */
  parameters?: OfferedParameter[];
}

/** Each program copies the path into a netlist, so it must be safe there too, and escaping would not be enough. */
const PATH_RULES = {
  ltspice: {
    program: 'LTspice',
    refused: /[^ -~]|[";{}]|^ | $|^$/,
    rule: 'the path must be plain ASCII, without " ; { } or a space at either end',
  },
  xschem: {
    program: 'xschem',
    refused: /[^\p{L}\p{M}\p{N}_.,:+~/\\-]|^$/u,
    rule: 'the path must have no spaces, and no signs but _ . , : + ~ - and slashes',
  },
  kicad: {
    program: 'KiCad',
    refused: /[\p{C}\p{Zl}\p{Zp}";]|^\s|\s$|^$/u,
    rule: 'the path must be one line, without " ; or a space at either end',
  },
};

/**
 * Each program's grid step, on which a pin must lie for a wire to reach it; the steps that a letter of a pin's name
 * takes; and the sign of y upwards.
 */
const GRIDS = {
  ltspice: { step: 16, letter: 1, up: -1 },
  kicad: { step: 2.54, letter: 0.55, up: 1 },
  qucs: { step: 20, letter: 0.4, up: -1 },
  xschem: { step: 20, letter: 0.4, up: -1 },
};

export function checkedPath(path: string, format: SchematicProgram): string {
  // Qucs-S finds a symbol from its library, and not the other way round.
  if (format === 'qucs') return path;
  const { refused, ...wording } = PATH_RULES[format];
  if (refused.test(path)) fail('bad-library-path', { path, ...wording });
  // KiCad and xschem read a backslash as an escape, and take a slash on every system.
  return format === 'ltspice' ? path : path.replaceAll('\\', '/');
}

/** A box with the first port's pins on its left and the rest on its right, two steps apart. */
function drawing({ design, name, library, parameters = [] }: SymbolSubject, format: SchematicProgram): object {
  const { step, letter, up } = GRIDS[format];
  const size = (steps: number): number => Number((steps * step).toFixed(2));
  const [{ plus, minus }] = design.ports;
  const left = design.pins.filter((pin) => pin === plus || pin === minus);
  const right = design.pins.filter((pin) => !left.includes(pin));
  const longest = (pins: string[]): number => pins.reduce((most, pin) => Math.max(most, pin.length), 0);
  const halfWidth = Math.ceil((letter * (longest(left) + longest(right))) / 2) + 1;
  const halfHeight = Math.max(left.length, right.length);
  const pins = design.pins.map((pin, index) => {
    const isLeft = left.includes(pin);
    const side = isLeft ? -1 : 1;
    const row = (isLeft ? left : right).indexOf(pin);
    const y = size(up * (halfHeight - 1 - 2 * row));
    const [x, edge] = [size(side * (halfWidth + 1)), size(side * halfWidth)];
    const label = { x: edge + size(isLeft ? 0.2 : -0.2 - letter * pin.length), y: y + size(0.35 * up) };
    const square = [-1, 1].flatMap((corner) => [x + (corner * step) / 8, y + (corner * step) / 8]).join(' ');
    return { pin, order: index + 1, isLeft, x, edge, y, label, square };
  });
  // A parameter that follows from others is left off, since a value on the symbol would stop it from following.
  const carried = parameters.filter(({ formula }) => !formula).map((one) => ({ ...one, value: numberText(one.value) }));
  return {
    name,
    parameters: carried,
    settings: carried.map((one) => `${one.name}=${one.value}`).join(' '),
    beneath: size(-up * (halfHeight + 2.5)),
    library: checkedPath(library, format),
    ports: design.ports.map((port) => `${port.name} ${engineering(port.z, 'ohm')} ${port.mode}`).join(', '),
    box: {
      left: size(-halfWidth),
      right: size(halfWidth),
      top: size(up * halfHeight),
      bottom: size(-up * halfHeight),
      width: size(2 * halfWidth),
      height: size(2 * halfHeight),
    },
    above: size(up * (halfHeight + 1)),
    below: size(-up * (halfHeight + 1)),
    pins,
  };
}

/** The text of an `.asy` file, which holds one symbol, or of a `.kicad_sym` file, which holds any number. */
export function renderSymbols(subjects: SymbolSubject[], format: SymbolFormat): string {
  if (!SYMBOL_FORMATS.includes(format))
    fail('unknown-element', { kind: 'symbol format', name: format, known: [...SYMBOL_FORMATS], suggestion: undefined });
  if (format === 'ltspice' && subjects.length > 1) fail('one-symbol-only', { count: subjects.length });
  return renderTemplate(`symbols/${format}`, { symbols: subjects.map((subject) => drawing(subject, format)) });
}

/** The symbols of a library whose subcircuits are in `tlt.lib`, by their paths beside it. */
export function renderSymbolFiles(subjects: SymbolSubject[], program: SchematicProgram): Record<string, string> {
  if (program === 'kicad') return { 'tlt.kicad_sym': renderSymbols(subjects, program) };
  const fileOf = (name: string): string =>
    ({ ltspice: `${name}.asy`, qucs: `tlt/${name}.sym`, xschem: `${name}.sym` })[program];
  const files = subjects.map((subject) => [
    fileOf(subject.name),
    renderTemplate(`symbols/${program}`, { symbols: [drawing(subject, program)] }),
  ]);
  if (program === 'xschem')
    files.push([
      'tlt-models.sym',
      renderTemplate('symbols/xschem-models', { library: checkedPath(subjects[0].library, program) }),
    ]);
  return Object.fromEntries(files);
}
