// What a request leaves to its kind and its ratio.

import { fail } from '../../../base/diagnostics/diagnostic.js';
import { faultIn, type ValuesOf } from '../../../language/compiler/options.js';
import { PART_KINDS } from './kinds.js';
import { SPECIFICATION_OPTIONS } from './options.js';

type Request = ValuesOf<typeof SPECIFICATION_OPTIONS> & { load?: unknown };

export const USUAL_IMPEDANCE = 50;

/** The output's impedance over the input's. An end-fed steps up, whichever way round its builder writes that. */
function stepOf({ ratio, kind }: Request): number {
  const [, input, output] = String(ratio).match(/^\s*(\d+(?:\.\d+)?)\s*(?::|to)\s*(\d+(?:\.\d+)?)\s*$/) ?? [];
  const step = Number(output) / Number(input);
  if (!(step > 0 && Number.isFinite(step)))
    fail('bad-specification', { what: 'the ratio', rule: 'two numbers above 0, as in 1:49', found: `"${ratio}"` });
  return kind === 'end-fed' ? Math.max(step, 1 / step) : step;
}

function impedancesOf(request: Request): Pick<Request, 'from' | 'to'> {
  const { from, to, kind } = request;
  if (from !== undefined && to !== undefined)
    fail('conflicting-options', { option: 'a ratio', other: 'beside both impedances' });
  const step = stepOf(request);
  const output = to ?? (from === undefined && kind === 'amplifier' ? USUAL_IMPEDANCE : undefined);
  const tidy = (ohms: number): number => Number(ohms.toPrecision(6));
  if (output !== undefined) return { from: tidy(output / step), to: output };
  return { from: from ?? USUAL_IMPEDANCE, to: tidy((from ?? USUAL_IMPEDANCE) * step) };
}

/** The same request, with what its kind, its ratio and its supply imply written out. */
export function withPresets<Given extends Request>(request: Given): Given {
  const { kind, ratio, load } = request;
  const fault = kind !== undefined && faultIn(SPECIFICATION_OPTIONS.kind, kind);
  if (fault) fail('bad-specification', fault);
  const { to, ...presets } = kind ? PART_KINDS[kind].presets : {};
  const given = Object.entries(request).filter(([, value]) => value !== undefined);
  const whole: Given = {
    ...presets,
    // A load chooses the ratio for itself.
    ...(load === undefined || kind === 'amplifier' ? { to } : {}),
    ...(Object.fromEntries(given) as Given),
    ...(ratio !== undefined && impedancesOf(request)),
  };
  return whole.supply ? { ...whole, balancedInput: true } : whole;
}

/** The fields that a request with its presets still lacks. */
export function lackedBy(request: Request): ('from' | 'to' | 'load')[] {
  const { kind, choke, load } = request;
  const usual = choke !== undefined ? [] : load !== undefined ? (['from'] as const) : (['from', 'to'] as const);
  const needed = kind ? PART_KINDS[kind].needs : usual;
  return needed.filter((name) => request[name] === undefined && !(name === 'to' && (load ?? choke) !== undefined));
}
