import type { Setting } from '../../../../grammar/tree.js';
import { fail, placedAt } from '../../../base/diagnostics/diagnostic.js';
import type { Design, Load } from '../../../model/circuit/design.js';
import type { Network } from '../../../model/circuit/network.js';
import { findPin } from '../../../model/circuit/pin-ports.js';
import { readNetwork } from '../../../model/formats/network-file.js';
import { Arguments, type CallSite } from '../arguments.js';
import { CHOICES } from '../choices.js';
import { readLiteral } from '../literals.js';
import { readLoad } from '../written-load.js';

const TEMPERATURE = ['temperature', 'positive'] as const;

export const RATING = {
  power: ['power', 'positive'],
  mode: { choices: CHOICES.emission },
  duty: ['number', 'fraction'],
  duration: ['time', 'positive'],
  enclosure: { choices: CHOICES.enclosure },
  ambient: TEMPERATURE,
  rise: TEMPERATURE,
  cable_temperature: TEMPERATURE,
  tuned: 'boolean',
  load: 'text',
  dc: 'text',
} as const;

type Given = Arguments<typeof RATING>;

function loadsOf(given: Given, { ports }: Design): Record<string, Load> | undefined {
  const [text, at] = [given.optional('load'), given.placeOf('load')];
  if (text === undefined) return undefined;
  if (ports.length !== 2) given.refuse(['load'], 'unless there are two ports; use a load statement');
  const readFile = (path: string): Network => given.session.readData({ path, at }, 'load', readNetwork).network;
  return { [ports[1].name]: placedAt(at, () => readLoad(text, 'load', readFile)) };
}

function directCurrentsOf(given: Given, design: Design): Record<string, number> | undefined {
  const text = given.optional('dc');
  if (text === undefined) return undefined;
  const currents = new Map<string, number>();
  placedAt(given.placeOf('dc'), () => {
    for (const pair of text.split(',')) {
      const [, name, sign, size = ''] = pair.match(/^\s*([^=\s]+)\s*=\s*(-?)\s*(.+?)\s*$/) ?? [];
      const wanted = 'pins with their currents, as in "tap = 2 A, in = -2 A"';
      const amperes = readLiteral(size, 'current') ?? fail('bad-option', { option: 'dc', found: text, wanted });
      const pin = findPin(design, name);
      if (currents.has(pin)) fail('duplicate-argument', { name: `the direct current into ${pin}` });
      currents.set(pin, sign ? -amperes : amperes);
    }
  });
  return Object.fromEntries(currents);
}

export function placeRating({ arguments: written, at }: Setting<'rating'>, design: Design, site: CallSite): void {
  if (design.rating) fail('duplicate-name', { name: 'rating' }, at);
  const given = new Arguments({ parameters: RATING, positional: 'power' }, written, site);
  if (given.has('mode')) given.refuse(['duty'], 'beside a mode, which sets it');
  design.rating = {
    power: given.required('power'),
    mode: given.optional('mode'),
    duty: given.optional('duty'),
    duration: given.optional('duration'),
    enclosure: given.optional('enclosure'),
    ambient: given.optional('ambient'),
    rise: given.optional('rise'),
    cableTemperature: given.optional('cable_temperature'),
    tuned: given.optional('tuned'),
    loads: loadsOf(given, design),
    dc: directCurrentsOf(given, design),
  };
}
