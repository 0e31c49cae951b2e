import type { PartKind } from '../../../../grammar/tree.js';
import type { MeasuredBlock } from '../../../model/circuit/block.js';
import type { Arguments, Parameters, Signature } from '../arguments.js';
import { BLOCK, makeBlock } from './block.js';
import { LINE, makeLine, makeWinding, WINDING } from './conductors.js';
import { CORE } from './core.js';
import { CAPACITOR, INDUCTOR, makeLumped, makePort, PORT, RESISTOR } from './lumped.js';
import { MOUNTING } from './mounting.js';
import { RATING } from './rating.js';
import type { Site } from './site.js';

interface PartStatement extends Signature {
  place: (site: Site, given: Arguments<Parameters>) => void;
}

const statement = <const P extends Parameters>(
  parameters: P,
  place: (site: Site, given: Arguments<P>) => unknown,
): PartStatement => ({
  parameters,
  positional: 'value' in parameters ? 'value' : undefined,
  place: (site, given) => place(site, given as Arguments<P>),
});

/** The arguments that each statement of a part takes, and what it adds to a design. */
export const PARTS: Record<PartKind, PartStatement> = {
  port: statement(PORT, (site, given) => site.design.ports.push(makePort(site, given))),
  // A core is also a value, so it is made when it is first named.
  core: statement(CORE, () => undefined),
  line: statement(LINE, (site, given) => site.design.lines.push(makeLine(site, given))),
  winding: statement(WINDING, (site, given) => site.design.windings.push(makeWinding(site, given))),
  resistor: statement(RESISTOR, (site, given) => site.design.lumped.push(makeLumped('resistor', site, given))),
  capacitor: statement(CAPACITOR, (site, given) => site.design.lumped.push(makeLumped('capacitor', site, given))),
  inductor: statement(INDUCTOR, (site, given) => site.design.lumped.push(makeLumped('inductor', site, given))),
  // Its fit comes once the band is known.
  block: statement(BLOCK, (site, given) => site.design.blocks.push(makeBlock(site, given) as MeasuredBlock)),
};

/** The arguments of every statement that has some, for a word that may be no statement's. */
export const SIGNATURES: ReadonlyMap<string, Signature> = new Map<string, Signature>([
  ['mounting', { parameters: MOUNTING }],
  ['rating', { parameters: RATING, positional: 'power' }],
  ...Object.entries(PARTS),
]);
