import type { DirectCurrents } from '../../../analysis/solver/direct-current.js';
import type { Options } from '../../../language/compiler/options.js';
import { readQuantity } from '../../../language/compiler/quantities.js';
import type { Call } from '../command.js';

export const DC_OPTION: Options = {
  dc: { repeatable: true, help: 'Direct current into a pin, as in tap=20A; what is left over leaves by grounded pins' },
};

export function directCurrentsOf(call: Call): DirectCurrents {
  const written = Object.entries(call.assignments('dc', 'tap=20A'));
  return Object.fromEntries(
    written.map(([pin, text]) => [pin, readQuantity(text, 'current', '--dc', { isSigned: true })]),
  );
}
