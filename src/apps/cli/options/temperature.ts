import type { Temperatures } from '../../../analysis/checks/temperatures.js';
import { fail } from '../../../base/diagnostics/diagnostic.js';
import { splitLiteral } from '../../../language/compiler/literals.js';
import type { Options } from '../../../language/compiler/options.js';
import { readQuantity } from '../../../language/compiler/quantities.js';
import { TEMPERATURE_OPTION } from '../../../language/compiler/temperature.js';
import type { Call } from '../command.js';

export const TEMPERATURE_FLAG: Options = { temperature: TEMPERATURE_OPTION };

/** For the commands that can judge the worst of a range. */
export const TEMPERATURES_FLAG: Options = {
  temperature: {
    ...TEMPERATURE_OPTION,
    help: 'The temperature of the whole part, or a range to judge at its worst, as in --temperature=-40C:85C',
  },
};

const endsOf = (call: Call): string[] => call.text('temperature')?.split(/:|\bto\b/) ?? [];

/** In K. Undefined for a range, which `temperaturesOf` reads. */
export function temperatureOf(call: Call): number | undefined {
  if (endsOf(call).length < 2) return call.has('temperature') ? call.number('temperature') : undefined;
  if (call.described('temperature') === TEMPERATURES_FLAG.temperature) return undefined;
  const wanted = 'one temperature here, as in 85C (only check and tolerance take a range)';
  return fail('bad-option', { option: '--temperature', found: call.text('temperature') ?? '', wanted });
}

/** An end without a unit has the other's. */
export function temperaturesOf(call: Call): Temperatures | undefined {
  const ends = endsOf(call);
  if (ends.length < 2) return undefined;
  if (ends.length > 2 || ends.some((end) => !end.trim())) {
    const wanted = 'one temperature or two, as in -40C:85C';
    fail('bad-option', { option: '--temperature', found: call.text('temperature') ?? '', wanted });
  }
  const bare = ends.map((end) => splitLiteral(end)?.unit).find(Boolean);
  const [low, high] = ends.map((end) => readQuantity(end, 'temperature', '--temperature', { bare }));
  return { low, high };
}
