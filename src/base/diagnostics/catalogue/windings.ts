import { significant } from '../engineering.js';
import { error } from '../entry.js';

/** Faults in bundles of wires, and in how turns lie on a core. */
export const windingEntries = {
  'conductor-count': error((d: { name: string; near: number; far: number; cable?: number; conductors?: string[] }) => ({
    message:
      d.near === d.far
        ? `${d.name} has ${d.near} nodes at each end, but its cable has ${d.cable} conductors`
        : `${d.name} has ${d.near} nodes at its first end and ${d.far} at its second`,
    fix: d.conductors
      ? `give each end a node for each of these, in this order: ${d.conductors.join(', ')}`
      : 'give each conductor one node at each end; a cable of three to eight is written bundle(wire = AWG18, count = 3)',
  })),
  'core-listed-twice': error((d: { core: string }) => ({
    message: `the core ${d.core} is in this list twice`,
    fix: `name it once; for two like cores, give ${d.core} stack = 2`,
  })),
  'layout-of-unlike-cores': error((d: { core: string; names: string[] }) => ({
    message: `the layout of ${d.core} can't be predicted, since ${d.names.join(' and ')} don't pass through the same cores`,
    fix: 'give them the same list of cores, or leave the layout out',
  })),
  'layout-without-body': error((d: { core: string }) => ({
    message: `the layout of ${d.core} can't be predicted, since it makes no one body with the other cores under its turns`,
    fix: 'give each of them a shape, all toroids or all binoculars, or leave the layout out',
  })),
  'wires-overlap': error((d: { spacing: string; least: string }) => ({
    message: `wires ${d.spacing} apart would overlap, or touch bare: their centres need ${d.least} at least`,
    fix: 'spacing is from centre to centre; leave it out to have insulated wires touch',
  })),
  'turns-cannot-lie': error((d: { what: string; count: number; most: number; degrees: number; layer: number }) => ({
    message: `${d.count} turns ${d.what} can't lie side by side in ${significant(d.degrees, 3)} deg${d.layer > 1 ? ` of layer ${d.layer}` : ''}: ${d.most} would`,
    fix: `${d.degrees < 360 ? 'widen the span, or ' : ''}use fewer turns, thinner wire or a larger core, or give some of them layer = ${d.layer + 1}`,
  })),
};
