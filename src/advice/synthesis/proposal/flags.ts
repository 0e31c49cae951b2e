// A request, or a change to one, as the command takes it.

import { OPERATING_OPTIONS } from '../../../analysis/power/options.js';
import { celsius, engineering, significant } from '../../../base/diagnostics/engineering.js';
import { flagOf, type Option, writeOption } from '../../../language/compiler/options.js';
import { writeLoad } from '../../../language/compiler/written-load.js';
import { SPECIFICATION_OPTIONS } from '../goal/options.js';
import type { DesignRequest } from '../goal/specification.js';

/** Enough to write back whatever was asked for. */
const DIGITS = 10;

const inAscii = (text: string): string =>
  text
    .replace(/\u00d7/g, 'x')
    .replace(/\u00b2/g, '2')
    .replace(/\s+/g, ' ')
    .replace(/[^ -~]/g, '-');

export function flagsFor(request: Partial<DesignRequest>): string {
  const { from, to, band, load, temperature, imports = [], have = [] } = request;
  const { from: _, to: __, ...others } = { ...SPECIFICATION_OPTIONS, ...OPERATING_OPTIONS };
  const tight = (text: string): string => text.replace(' ', '');
  const tabled = Object.entries<Option>(others).map(([name, option]) => {
    const value = request[name as keyof typeof others];
    return [flagOf(name, option), typeof value === 'number' ? tight(writeOption(option, value, DIGITS)) : value];
  });
  const flags = [
    ['from', from && significant(from, DIGITS)],
    ['to', to && significant(to, DIGITS)],
    ['band', band && [band.low, band.high].map((f) => tight(engineering(f, 'Hz', DIGITS))).join(':')],
    ...tabled,
    ['temperature', temperature && tight(celsius(temperature, DIGITS))],
    ['load', load && (writeLoad(load) ?? 'YOUR.s1p')],
    ...imports.map((path) => ['import', /^[\w@./-]+$/.test(path) ? path : `"${path}"`]),
    ...have.map((text) => ['have', `"${inAscii(text)}"`]),
  ];
  return flags
    .flatMap(([name, value]) => (value ? [value === true ? `--${name}` : `--${name} ${value}`] : []))
    .join(' ');
}
