import { Complex } from 'complex.js';
import { expect, test } from 'vitest';
import { compile, info, listLibrary, sAt, sweep } from '../../src/index.js';
import { C0 } from '../support/closed-forms.js';

const centreOf = ({ band }) => Math.sqrt(band.low * band.high);

/** S(row, column) at one frequency, counting from 1. */
function solved(transformer, f, options = {}) {
  const network = sweep(transformer, { frequencies: [f], ...options });
  return (row, column) => sAt(network, 0, row - 1, column - 1);
}

const impedance = (reflection, z) => Complex.ONE.add(reflection).div(Complex.ONE.sub(reflection)).mul(z);
const degrees = (value) => (value.arg() * 180) / Math.PI;
const decibels = (value) => 20 * Math.log10(value.abs());
const expectNear = (value, expected, share) =>
  expect(new Complex(value).div(expected).sub(1).abs()).toBeLessThan(share);

/** A load of `ratio` times z matches the input, and the output's voltage is the root of that, with this sign. */
const transforms =
  (ratio, sign = 1) =>
  (transformer) => {
    const [low, high] = transformer.ports;
    expect(high.z / low.z).toBeCloseTo(ratio, 9);
    expect(solved(transformer, centreOf(transformer))(1, 1).abs()).toBeLessThan(0.08);
    // With short lines there is no delay to turn the phase.
    const hasLength = transformer.parameters.some(({ name }) => name === 'length');
    const short =
      hasLength && transformer.design.cores.length ? transformer.with({ set: { length: '1 cm' } }) : transformer;
    const s = solved(short, centreOf(transformer));
    const gain = s(2, 1).mul(Math.sqrt(ratio)).div(s(1, 1).add(1));
    expectNear(gain.abs(), Math.sqrt(ratio), 0.015);
    const delay = short.design.cores.length ? 0 : lineDegrees(short);
    expect(Math.abs(degrees(gain.mul(sign).mul({ abs: 1, arg: (delay * Math.PI) / 180 })))).toBeLessThan(15);
  };

/** The delay of RG213, whose velocity factor is 0.66. */
const lineDegrees = (transformer) => (360 * centreOf(transformer) * transformer.design.lines[0].length) / (0.66 * C0);

const OUTPUTS = { pins: ['in', 'outp', 'outn'] };

/** What both outputs, driven together, see to ground. */
function commonModeImpedance(transformer, f = centreOf(transformer)) {
  const s = solved(transformer, f, OUTPUTS);
  return impedance(s(2, 2).add(s(2, 3)).add(s(3, 2)).add(s(3, 3)).div(2), 25);
}

function balances(transformer) {
  const s = solved(transformer, transformer.band.low, OUTPUTS);
  expectNear(s(2, 1).div(s(3, 1)), -1, 0.1);
}

const chokes = (ohms) => (transformer) => expect(commonModeImpedance(transformer).abs()).toBeGreaterThan(ohms);
const holdsItsCentre = (transformer) => expect(commonModeImpedance(transformer).abs()).toBeLessThan(30);
/** Two lines in opposite senses on one core, driven together, offer a quarter of the leakage between them. */
function holdsItsCentreByLeakage(transformer) {
  const [{ leakage }] = info(transformer).strays[0].couplings;
  expectNear(commonModeImpedance(transformer, 1.8e6).im, (2 * Math.PI * 1.8e6 * leakage) / 4, 0.1);
}
const currentBalun = (ratio, ohms) => [transforms(ratio), balances, chokes(ohms)];

/** What passes where every line is a half wave, and so inverts: only with equal delays do the parts still add up. */
const passesAtHalfWave = (expected) => (transformer) => {
  const f = 0.5 / info(transformer).lines[0].delay;
  const s = solved(transformer.with({ set: { cp: 0, scale: 1e3 } }), f);
  expect(s(2, 1).abs()).toBeCloseTo(expected, 1);
};
const hasEqualDelays = passesAtHalfWave(1);

/** The first port's power is shared equally, with these signs, between ports that don't see each other. */
const splits =
  (...signs) =>
  (transformer) => {
    const s = solved(transformer, 3.5e6);
    for (const [way, sign] of signs.entries()) {
      expectNear(s(way + 2, 1), sign / Math.sqrt(signs.length), 0.1);
      expectNear(s(way + 2, 1).div(s(2, 1)), sign, 0.03);
      expect(s(way + 2, way + 2).abs()).toBeLessThan(0.1);
      for (let other = 0; other < way; other++) expect(decibels(s(way + 2, other + 2))).toBeLessThan(-28);
    }
  };

function worksAtEveryOrder(transformer) {
  for (const n of [1, 2, 5, 12, 40]) {
    // Cores without limit and no stray capacitance leave only the topology.
    const order = transformer.with({ set: { n, scale: 1e4, cp: 0 } });
    expect([order.pins, order.design.lines.length]).toEqual([transformer.pins, n]);
    transforms(n ** 2)(order);
  }
}

function unbalancesGroundedLoad(transformer) {
  // With the centre at half the input, the outputs are at 1.5 and -0.5 times it, but for what leakage takes.
  const s = solved(transformer.with({ set: { layout: 'none' } }), transformer.band.low, OUTPUTS);
  expectNear(s(2, 1).div(s(3, 1)).abs(), 3, 0.03);
}

function isReactiveOffResonance(transformer) {
  // Wheeler's formula for a coil 12 cm across and 6 turns of 10.3 mm long.
  const inductance = (39.37e-6 * 0.06 ** 2 * 6 ** 2) / (9 * 0.06 + 10 * 6 * 0.0103);
  expectNear(commonModeImpedance(transformer, 3.5e6).im, 2 * Math.PI * 3.5e6 * inductance, 0.1);
}

function isTuned(transformer) {
  expect(commonModeImpedance(transformer, 2 * 146e6).abs()).toBeLessThan(50);
  expect(commonModeImpedance(transformer.with({ set: { frequency: '435 MHz' } }), 435e6).abs()).toBeGreaterThan(2000);
}

function feedsBias(transformer) {
  // Near DC the supply meets both drains, which is 25 ohm: 2 * 25 / (50 + 25) of its wave reaches each.
  const dc = solved(transformer, 1, { pins: ['bias', 'inp', 'inn', 'out'] });
  expectNear(dc(2, 1), 2 / 3, 0.01);
  expectNear(dc(3, 1), 2 / 3, 0.01);
  expect(dc(4, 1).abs()).toBeLessThan(1e-3);
  // The two supply currents cancel in the core, so what the drains have in common sees only half the lines' leakage.
  const bypassed = solved(transformer, 3.5e6, { pins: ['out', 'inp', 'inn'], ground: ['bias'] });
  const leakage = (2 * Math.PI * 3.5e6 * info(transformer).strays[0].couplings[0].leakage) / 2;
  expectNear(impedance(bypassed(2, 2).add(bypassed(2, 3)), 50).abs(), leakage, 0.15);
  expectNear(bypassed(2, 1).div(bypassed(3, 1)), -1, 0.02);
}

function isolatesDc(transformer) {
  const s = solved(transformer, 10, { pins: ['in', 'ref', 'outp', 'outn'] });
  expect([s(2, 1).abs() > 0.99, s(3, 1).abs() < 1e-3, s(4, 1).abs() < 1e-3]).toEqual([true, true, true]);
}

function droopsLittle(transformer) {
  const inductance = impedance(solved(transformer, 1e5, { loads: { high: 1e9 } })(1, 1), 50).im / (2 * Math.PI * 1e5);
  // In one microsecond, between 50 ohm ends.
  expect(1 - Math.exp((-25 * 1e-6) / inductance)).toBeLessThan(0.1);
}

function isFluxCoupled(transformer) {
  expect(transformer.design.lines).toEqual([]);
  expect(listLibrary('flux-coupled').map(({ name }) => name)).toContain(transformer.name);
}

/** Their leakage, capacitance and core loss hide the ratio. Their own requirements hold them with those in. */
const fluxCoupled = (ratio, set = {}) => [
  (transformer) =>
    transforms(ratio)(transformer.with({ band: { low: 1e6, high: 2e6 }, set: { layout: 'none', scale: 100, ...set } })),
  isFluxCoupled,
];
const endFed = (ratio) => fluxCoupled(ratio, { compensation: 0, cp: 0 });

/** With ideal cores and no length, nothing reaches the fourth port, and the rest follows from the two turns ratios. */
function couplesAsATandemMatch(transformer) {
  for (const n of [3, 10, 30]) {
    const ideal = { turns: n, length: '1 um', wire: '5 mm', cp: 0, scale: 1e9 };
    const s = solved(transformer.with({ set: ideal }), 1e3);
    const [whole, sample] = [2 * n ** 2 + 1, 2 * n];
    expectNear(s(1, 1), 1 / whole, 0.01);
    expectNear(s(2, 1), 1 - 1 / whole, 1e-4);
    expectNear(s(3, 1), sample / whole, 1e-3);
    expectNear(s(4, 2).abs(), sample / whole, 1e-3);
    expect(s(4, 1).abs() + s(3, 2).abs()).toBeLessThan(1e-5);
  }
  // As wound, it reads the reflection of 100 ohm, which is a third.
  const s = solved(transformer, 7e6, { loads: { through: 100 } });
  expectNear(s(4, 1).div(s(3, 1)).abs(), 1 / 3, 0.02);
}

/** With no core, it is matched at its band's centre, where its outputs are opposite. */
const isTunedBalun =
  (ratio, imbalance = 0.1) =>
  (transformer) => {
    const [low, high] = transformer.ports;
    expect(high.z / low.z).toBeCloseTo(ratio, 9);
    expect(solved(transformer, centreOf(transformer))(2, 1).abs()).toBeGreaterThan(0.97);
    if (low.mode === 'balanced') return;
    const s = solved(transformer, centreOf(transformer), OUTPUTS);
    expectNear(s(2, 1).div(s(3, 1)), -1, imbalance);
  };

function couplesBackward(transformer) {
  const [s, atHalfWave] = [1, 2].map((times) => solved(transformer, times * centreOf(transformer)));
  expectNear(s(3, 1).abs(), 0.1, 0.03);
  expect(degrees(s(3, 1).div(s(2, 1)))).toBeCloseTo(90, -1);
  expect(Math.max(s(4, 1).abs(), atHalfWave(3, 1).abs())).toBeLessThan(0.01);
}

const BEHAVIOURS = {
  MarchandBalun: [isTunedBalun(4)],
  // The top strip sees the heat sink too, which leaves 23 dB of rejection, and less into these 50 ohm legs.
  BroadsideBalun: [isTunedBalun(1, 0.3)],
  PrintedGuanella4: [isTunedBalun(4)],
  StriplineCoupler: [couplesBackward],
  DirectionalCoupler: [couplesAsATandemMatch],
  Choke: currentBalun(1, 3000),
  BeadBalun: currentBalun(1, 1000),
  AirChoke: [...currentBalun(1, 2000), isReactiveOffResonance],
  SleeveBalun: [...currentBalun(1, 2000), isTuned],
  PhaseInverter: [transforms(1, -1)],
  VoltageBalun: [transforms(1), balances, holdsItsCentre],
  Guanella4: currentBalun(4, 2000),
  Guanella4OneCore: [transforms(4), holdsItsCentreByLeakage, unbalancesGroundedLoad],
  Guanella9: currentBalun(9, 1500),
  Guanella16: currentBalun(16, 800),
  Guanella: [...currentBalun(9, 1000), worksAtEveryOrder],
  Ruthroff4: [transforms(4), passesAtHalfWave(0)],
  Ruthroff4Balun: [transforms(4), balances, holdsItsCentre],
  // 1 - 1 - 1 leaves a ratio of 1:1, from 50 ohm into 450.
  Ruthroff9: [transforms(9), passesAtHalfWave((2 * Math.sqrt(50 * 450)) / (50 + 450))],
  Trifilar9: [transforms(9)],
  TrifilarBalun: [transforms(1), balances, holdsItsCentre],
  Trifilar2_25: [transforms(2.25)],
  Quadrifilar1_78: [transforms(16 / 9)],
  Quintufilar1_56: [transforms(25 / 16)],
  Quadrifilar16: [transforms(16)],
  EqualDelay2_25: [transforms(2.25), hasEqualDelays],
  EqualDelay4: [transforms(4), hasEqualDelays],
  EqualDelay6_25: [transforms(6.25), hasEqualDelays],
  EqualDelay9: [transforms(9), hasEqualDelays],
  Hybrid0: [splits(1, 1)],
  Hybrid180: [splits(1, -1)],
  Combiner4: [splits(1, 1, 1, 1)],
  PushPull: [transforms(4), feedsBias],
  PulseTransformer: [transforms(1), isolatesDc, droopsLittle],
  EndFed36: endFed(36),
  EndFed49: endFed(49),
  EndFed64: endFed(64),
  ReceivingTransformer: [...fluxCoupled(6.25), isolatesDc],
};

test.each(listLibrary('transformer').map(({ name }) => name))('%s does what its name says', (name) => {
  expect(BEHAVIOURS[name], `add what ${name} must do to BEHAVIOURS`).toBeDefined();
  for (const holds of BEHAVIOURS[name]) holds(compile({ library: name }));
});
