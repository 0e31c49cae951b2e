import { diagnostic, fail } from '../../../base/diagnostics/diagnostic.js';
import { checkFixture, type Fixture, fixtureImpedances } from '../../../model/circuit/fixture.js';
import { sAt } from '../../../model/circuit/network.js';
import { readNetwork } from '../../../model/formats/network-file.js';
import { TWO_PI } from '../../../model/physics/constants.js';
import type { Material } from '../../../model/physics/core.js';
import type { PermeabilityTable } from '../../../model/physics/permeability.js';
import type { DataSource, Session } from '../session.js';
import { fittedMaterial } from './fitted-material.js';

/** An |S21| above this is more than leaks between an analyser's ports. */
const CROSSTALK = 0.01;

interface Measurement {
  /** Where it is absent, a one-port file is a reflection. */
  fixture: Fixture | undefined;
  turns: number;
  /** H: the measured impedance is jω·turns²·permeance·μ. */
  permeance: number;
}

/** The material that gives a measured winding's impedance. */
export function measuredMaterial(source: DataSource, measurement: Measurement, session: Session): Material {
  const { fixture, turns, permeance } = measurement;
  return fittedMaterial(source, `${fixture} ${turns} ${permeance}`, session, (content, file) => {
    const { network, diagnostics } = readNetwork(content, file);
    const ports = network.ports.length;
    checkFixture(network, fixture, source.path, source.at);
    const table: PermeabilityTable = { frequencies: [], mu: [] };
    const impedances = fixtureImpedances(network, fixture ?? 'reflect');
    network.frequencies.forEach((f, point) => {
      const z = impedances[point].div(TWO_PI * f * turns ** 2 * permeance);
      if (f <= 0 || !z.isFinite() || z.isZero()) return;
      table.frequencies.push(f);
      table.mu.push([z.im, z.re]);
    });
    const lowest = table.mu.slice(0, Math.ceil(table.mu.length / 10));
    if (table.mu.length < 3 || !lowest.some(([reactive]) => reactive > 0))
      fail('not-a-winding', { path: source.path, fixture: fixture ?? 'reflect' }, source.at);
    const reachesPort2 = (_: number, point: number): boolean => sAt(network, point, 1, 0).abs() > CROSSTALK;
    if (ports === 2 && fixture === 'reflect' && network.frequencies.some(reachesPort2))
      diagnostics.push(diagnostic('reflection-with-through', { path: source.path }, source.at));
    return { table, diagnostics };
  });
}
