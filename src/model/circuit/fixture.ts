import { Complex } from 'complex.js';
import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { type Network, normalisedImpedance, sAt } from './network.js';

/** A part across port 1, in series between the two ports, or across a through connection. */
export type Fixture = 'reflect' | 'series' | 'shunt';

/** Where a fixture's parasitics are too small to show, two sound readings of one part agree within this share. */
const AGREEMENT = 0.05;

export const fromReflection = (network: Network, point: number): Complex =>
  normalisedImpedance(sAt(network, point, 0, 0)).mul(network.references[0]);

function fromTransmission(network: Network, point: number, fixture: Fixture): Complex {
  const [z1, z2] = network.references;
  const series = new Complex(2 * Math.sqrt(z1 * z2), 0).div(sAt(network, point, 1, 0)).sub(z1 + z2);
  return fixture === 'series' ? series : series.inverse().mul(z1 * z2);
}

/**
 * The series arm of the two-port's pi circuit, which is B of its ABCD matrix, or the shunt arm of its tee, which is 1/C.
 * The other two arms take up the fixture's capacitance to ground, or its leads.
 */
export function fromWholeMatrix(network: Network, point: number, fixture: Fixture): Complex {
  const [s11, s12, s21, s22] = [0, 1, 2, 3].map((entry) => sAt(network, point, entry >> 1, entry & 1));
  const sign = fixture === 'series' ? 1 : -1;
  const arm = s11.mul(sign).add(1).mul(s22.mul(sign).add(1)).sub(s12.mul(s21)).div(s21.mul(2));
  return (fixture === 'series' ? arm : arm.inverse()).mul(Math.sqrt(network.references[0] * network.references[1]));
}

/** A measured part's impedance in Ω, at each of the network's frequencies. */
export function fixtureImpedances(network: Network, fixture: Fixture): Complex[] {
  const points = [...network.frequencies.keys()];
  if (fixture === 'reflect') return points.map((point) => fromReflection(network, point));
  const simple = points.map((point) => fromTransmission(network, point, fixture));
  if (network.unmeasured?.length) return simple;
  // Some programs fill S12 and S22 with stand-ins, which shows as a disagreement at the lowest frequencies.
  const whole = points.map((point) => fromWholeMatrix(network, point, fixture));
  const lowest = points.slice(0, Math.max(3, points.length / 10));
  const agreeing = lowest.filter((point) => whole[point].sub(simple[point]).abs() < AGREEMENT * simple[point].abs());
  return 2 * agreeing.length > lowest.length ? whole : simple;
}

/** Refuses a fixture that the file can't have been measured in. A one-port file needs none. */
export function checkFixture(network: Network, fixture: Fixture | undefined, path: string, at?: Location): void {
  const ports = network.ports.length;
  if (ports > 2 || (ports === 1 ? fixture !== undefined && fixture !== 'reflect' : fixture === undefined))
    fail('wrong-fixture', { path, ports, fixture }, at);
  const lacks = (row: number): boolean =>
    !!network.unmeasured?.some(([other, column]) => other === row && column === 0);
  if (fixture === 'reflect' && lacks(0)) fail('fixture-needs-s11', { path }, at);
  if (fixture !== 'reflect' && lacks(1)) fail('fixture-needs-s21', { path }, at);
}

export interface MeasuredImpedance {
  /** In Hz. A point at which the reading is infinite is left out. */
  frequencies: number[];
  /** In Ω. */
  impedances: Complex[];
}

/** A measured part's R + jX. `file` names the measurement in messages. */
export function measuredImpedance(network: Network, fixture: Fixture, file = 'the measurement'): MeasuredImpedance {
  checkFixture(network, fixture, file);
  const all = fixtureImpedances(network, fixture);
  return {
    frequencies: network.frequencies.filter((_, point) => all[point].isFinite()),
    impedances: all.filter((z) => z.isFinite()),
  };
}
