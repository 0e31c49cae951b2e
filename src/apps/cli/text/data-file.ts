import { fail } from '../../../base/diagnostics/diagnostic.js';
import { engineering, significant } from '../../../base/diagnostics/engineering.js';
import { LIMITS } from '../../../base/diagnostics/limits.js';
import { refuseOversize } from '../../../language/compiler/host.js';
import { type Fixture, type MeasuredImpedance, measuredImpedance } from '../../../model/circuit/fixture.js';
import { writeCsv } from '../../../model/formats/csv.js';
import { networkKindOf, readNetwork } from '../../../model/formats/network-file.js';
import { readPermeabilityTable } from '../../../model/formats/table/permeability.js';
import { decodeText } from '../../../model/formats/text.js';
import type { Call } from '../command.js';
import { readStandardInput } from '../files/node-host.js';
import type { Output } from '../files/output.js';
import { networkJson, table } from './format.js';
import { networkCsv, networkTable } from './network.js';

type Format = 'table' | 'csv' | 'json';

function impedanceText({ frequencies, impedances }: MeasuredImpedance, format: Format): Output {
  const figures = impedances.map((z) => [z.re, z.im, z.abs()]);
  if (format === 'json')
    return `${JSON.stringify({ frequencies, impedance: figures.map((row) => row.slice(0, 2)) })}\n`;
  if (format === 'csv')
    return writeCsv(
      ['frequency Hz', 'R ohm', 'X ohm', '|Z| ohm'],
      frequencies.map((f, row) => [f, ...figures[row]]),
    );
  const rows = frequencies.map((f, row) => [engineering(f, 'Hz', 5), ...figures[row].map((ohms) => significant(ohms))]);
  return table([['frequency', 'R ohm', 'X ohm', '|Z| ohm'], ...rows], () => true);
}

function showNetwork(call: Call, text: string, file: string, format: Format): Output {
  const { network, diagnostics } = readNetwork(text, file);
  call.terminal.show(diagnostics);
  const fixture = call.text<Fixture>('fixture');
  if (fixture) return impedanceText(measuredImpedance(network, fixture, file), format);
  if (format === 'json') return networkJson(network, { diagnostics });
  return format === 'csv' ? networkCsv(network) : networkTable(network);
}

function showPermeability(call: Call, text: string, file: string, format: Format): Output {
  call.refuse(['fixture'], 'for a table of permeability');
  const { table: read, diagnostics } = readPermeabilityTable(text, file);
  const { frequencies, mu } = read;
  call.terminal.show(diagnostics);
  if (format === 'json') return `${JSON.stringify({ frequencies, mu, diagnostics })}\n`;
  if (format === 'csv')
    return writeCsv(
      ['frequency Hz', "mu'", "mu''"],
      frequencies.map((f, row) => [f, ...mu[row]]),
    );
  const rows = frequencies.map((f, row) => [engineering(f, 'Hz', 5), ...mu[row].map((part) => part.toPrecision(5))]);
  return table([['frequency', "mu'", "mu''"], ...rows], () => true);
}

/** A measurement or a permeability table, or `-` for standard input, as it was read. */
export function showDataFile(call: Call, operand: string): Output {
  const file = operand === '-' ? '<stdin>' : operand;
  if (/\.tlt$/i.test(file)) fail('not-a-data-file', {}, { file });
  const content = operand === '-' ? readStandardInput(LIMITS.dataBytes) : call.read(operand);
  refuseOversize(content.length, file, 'data');
  const text = decodeText(content, file);
  const usual = /\.csv$/i.test(call.text('output') ?? '') ? 'csv' : 'table';
  const format = call.has('json') ? 'json' : (call.text<Format>('format') ?? usual);
  return (networkKindOf(text, file) ? showNetwork : showPermeability)(call, text, file, format);
}
