import { type Core, GROUND } from '../../model/circuit/design.js';
import { TWO_PI } from '../../model/physics/constants.js';
import { type Band, inductanceFactor } from '../../model/physics/core.js';
import { drivePerAmpereTurn, saturationCurve } from '../../model/physics/saturation.js';
import type { Meter, NetlistWriter } from '../netlist/writer.js';

/** In rad/s. Below this the flux follows the linear core's current, which settles it at DC; above, it is the voltage's integral. */
const DC_CORNER = 100;
/**
 * The Q, at the top of the band, of the extra current's path. With no loss at all, the error that Newton's method leaves in
 * that current has only inductors to flow in, and a shorter time step makes more of it.
 */
const EXTRA_Q = 300;
/**
 * Newton's method on the curve can swing for ever between its two flat ends. A capacitor on the field's node ends that once
 * the step is short. Its lag is longest in full saturation, and there it is this share of the lead, so the path stays lossy.
 */
const LAG_SHARE = 0.1;

/**
 * Beside the linear core, whose current the meter has: what the curve draws beyond the inductance at rest. H(B) has a
 * pole at bsat, so the curve is left implicit: a node of its own solves u/√(1 + u²) + u/(μi − 1) = B/bsat.
 */
export function writeSaturation(writer: NetlistWriter, core: Core, meter: Meter, turn: string, band: Band): void {
  const curve = saturationCurve(core, 'a saturating subcircuit');
  const drive = drivePerAmpereTurn(curve);
  if (!drive) return;
  const [fullFlux, inductance] = [curve.area * curve.saturation, inductanceFactor(core)];
  const [flux, field] = [writer.node(`${core.name}.flux`), writer.node(`${core.name}.field`)];
  writer.begin('saturation', core.name, { flux, field, saturation: curve.saturation });
  writer.parallel(writer.passive('C', fullFlux), writer.silent(1 / (DC_CORNER * fullFlux)))(flux, GROUND);
  writer.current(1, turn, GROUND)(GROUND, flux);
  meter.copy(DC_CORNER * inductance, GROUND, flux);

  writer.add({ kind: 'G', name: writer.name('G'), nodes: [field, GROUND, field, GROUND], value: 1, saturates: true });
  writer.silent(curve.initial - 1)(field, GROUND);
  const lead = 1 / (EXTRA_Q * TWO_PI * band.high);
  const lag = (LAG_SHARE * lead) / curve.initial;
  writer.passive('C', (lag * curve.initial) / (curve.initial - 1))(field, GROUND);
  writer.parallel(writer.current(1, flux, GROUND), writer.current(lead / fullFlux, turn, GROUND))(GROUND, field);
  writer.parallel(
    writer.current(1 / drive, field, GROUND),
    writer.current(-fullFlux / inductance, flux, GROUND),
    writer.current((lag - lead) / inductance, turn, GROUND),
  )(turn, GROUND);
}
