import type { FrequencyOptions } from '../../../analysis/solver/frequencies.js';
import { fail } from '../../../base/diagnostics/diagnostic.js';
import { celsius } from '../../../base/diagnostics/engineering.js';
import type { Options } from '../../../language/compiler/options.js';
import { readQuantity } from '../../../language/compiler/quantities.js';
import type { Transformer } from '../../../language/compiler/transformer.js';
import { readLoad } from '../../../language/compiler/written-load.js';
import type { Load } from '../../../model/circuit/design.js';
import { statedLoads } from '../../../model/circuit/load.js';
import type { Network } from '../../../model/circuit/network.js';
import { readNetwork as parseNetwork } from '../../../model/formats/network-file.js';
import type { Call } from '../command.js';
import { temperaturesOf } from './temperature.js';

export const FREQUENCY_OPTIONS: Options = {
  freq: { help: 'Frequencies, as in 1MHz,7MHz' },
  points: { kind: 'whole', help: 'Or this many log-spaced frequencies across the band' },
};

export const LOAD_OPTION: Options = {
  load: { repeatable: true, help: "A port's load: high=150+j80, high=open, high=short or high=antenna.s1p" },
};

export function frequenciesOf(call: Call): FrequencyOptions {
  if (call.has('freq')) call.refuse(['points'], 'beside --freq');
  const [, before, after] = call.text('freq')?.match(/(?:^|,)\s*(\d+),(\d+)/) ?? [];
  if (before) fail('decimal-comma', { before, after }, { file: '--freq' });
  const band = call.list('freq')?.find((text) => /^[\d.]+ ?c?m$/.test(text));
  if (band)
    fail('bad-option', {
      option: '--freq',
      found: band,
      wanted: 'frequencies, as in 7.1MHz (--band takes amateur bands)',
    });
  return {
    frequencies: call.list('freq')?.map((text) => readQuantity(text, 'frequency', '--freq')),
    points: call.number('points'),
  };
}

/** Reads a Touchstone file or an analyser's CSV, and shows its warnings. */
export function readNetwork(call: Call, path: string): Network {
  const { network, diagnostics } = parseNetwork(call.read(path), path);
  call.terminal.show(diagnostics);
  return network;
}

export function loadsOf(call: Call, option = 'load'): Record<string, Load> {
  const written = Object.entries(call.assignments(option, 'high=150+j80'));
  return Object.fromEntries(
    written.map(([port, text]) => [port, readLoad(text, `--${option}`, (path) => readNetwork(call, path))]),
  );
}

/** Each load that is on, from the design or from --load, as in `high=150+j80`. */
export const writtenLoads = (call: Call, { design }: Transformer): string[] => [
  ...statedLoads(design, Object.keys(call.assignments('load', ''))).map(({ port, text }) => `${port}=${text}`),
  ...call.all('load'),
];

/** To follow a design's name in a verdict, as in ` at 85 C with high=150+j80`. */
export function loadsText(call: Call, transformer: Transformer): string {
  const loads = writtenLoads(call, transformer);
  const [{ temperature }, range] = [transformer.design, temperaturesOf(call)];
  const warm = range
    ? ` from ${celsius(range.low)} to ${celsius(range.high)}`
    : temperature
      ? ` at ${celsius(temperature)}`
      : '';
  return warm + (loads.length ? ` with ${loads.join(' and ')}` : '');
}
