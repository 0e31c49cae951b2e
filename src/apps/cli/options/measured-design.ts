import { fail } from '../../../base/diagnostics/diagnostic.js';
import type { MeasuredOptions } from '../../../language/compiler/measured-design.js';
import type { Options } from '../../../language/compiler/options.js';
import { readQuantity } from '../../../language/compiler/quantities.js';
import { SYMMETRIES, type Symmetry } from '../../../model/fitting/symmetry.js';
import type { Call } from '../command.js';

/** For a Touchstone or CSV file in place of a design. */
export const FIT_OPTIONS: Options = {
  'dc-paths': { help: 'For a measurement: the ports that are joined at DC, with 0 for ground, as in 1=0,2=3; or none' },
  poles: { kind: 'whole', help: 'For a measurement: how many poles to fit; by default as many as help' },
  symmetry: { choices: SYMMETRIES, help: 'For a measurement: what completes the entries that were not measured' },
};

export const PAIRING_OPTIONS: Options = {
  balanced: { repeatable: true, help: 'For a measurement: two ports to take as one balanced port, as in 2,3' },
  impedances: { help: "For a measurement: each port's impedance once they are paired, as in 50,200" },
};

export const MEASURED_FLAGS = Object.keys({ ...FIT_OPTIONS, ...PAIRING_OPTIONS });

function pairOf(text: string, separator: string, option: string, example: string): [number, number] {
  const [, first, second] =
    text.match(new RegExp(`^\\s*p?(\\d+)\\s*${separator}\\s*p?(\\d+)\\s*$`)) ??
    fail('bad-option', { option: `--${option}`, found: text, wanted: `the numbers of ports, as in ${example}` });
  return [Number(first), Number(second)];
}

export function measuredOptionsOf(call: Call): MeasuredOptions {
  const paths = call.text('dc-paths')?.trim().toLowerCase() === 'none' ? [] : call.list('dc-paths');
  return {
    dc: paths?.map((path) => pairOf(path, '=', 'dc-paths', '1=0,2=3')),
    poles: call.has('poles') ? call.number('poles') : undefined,
    symmetry: call.text<Symmetry>('symmetry'),
    balanced: call.all('balanced').map((pair) => pairOf(pair, ',', 'balanced', '2,3')),
    impedances: call.list('impedances')?.map((text) => readQuantity(text, 'resistance', '--impedances')),
  };
}
