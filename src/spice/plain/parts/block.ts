import { balanced } from '../../../base/numeric/state-space.js';
import { blockPorts, type MeasuredBlock } from '../../../model/circuit/block.js';
import { TWO_PI } from '../../../model/physics/constants.js';
import { writeWaves } from '../wave-elements.js';
import type { Sheet } from './sheet.js';

/** Times the highest frequency in use: where the waves are rolled off. That costs its inverse in S. */
const ROLL_OFF = 1e6;

/** A measurement has no insides, so it is its fitted poles in every form. */
export function writeMeasuredBlock({ writer, band }: Pick<Sheet, 'writer' | 'band'>, block: MeasuredBlock): void {
  const { name, file, fit, data, dc } = block;
  writer.begin('block', name, { file, ...fit, dc: dc ? dc.map((path) => path.join('=')).join(', ') || 'none' : false });
  const ports = blockPorts(block).map(([plus, minus], port) => ({
    plus: writer.node(plus),
    minus: writer.node(minus),
    z: data.references[port],
  }));
  const modes = fit.model.modes.map((mode) => balanced(mode, ports.length));
  writeWaves(writer, { ...fit.model, modes }, ports, [], ROLL_OFF * TWO_PI * Math.max(band.high, fit.band.high));
}
