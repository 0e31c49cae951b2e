import type { Setting } from '../../../../grammar/tree.js';
import { fail } from '../../../base/diagnostics/diagnostic.js';
import type { Design } from '../../../model/circuit/design.js';
import { Arguments, type CallSite } from '../arguments.js';

export const MOUNTING = {
  leads: ['inductance', 'notNegative'],
  ground: ['capacitance', 'notNegative'],
  across: ['capacitance', 'notNegative'],
} as const;

/** A value that is left out stays the usual one for the part's size. */
export function placeMounting({ arguments: written, at }: Setting<'mounting'>, design: Design, site: CallSite): void {
  if (design.mounting) fail('duplicate-name', { name: 'mounting' }, at);
  const isNone = written.some(
    ({ name, value }) => !name && value.kind === 'name' && value.text.toLowerCase() === 'none',
  );
  if (!written.length || (isNone && written.length > 1)) fail('mounting-form', {}, at);
  const given = isNone ? undefined : new Arguments({ parameters: MOUNTING }, written, site);
  const [leads, ground, across] = (['leads', 'ground', 'across'] as const).map((name) =>
    given ? given.optional(name) : 0,
  );
  design.mounting = { leads, ground, across };
}
