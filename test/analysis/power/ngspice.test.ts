import { expect, test } from 'vitest';
import { build, compile, power } from '../../../src/index.js';
import { Simulator } from '../../../src/spice/ngspice/simulator.js';
import { BALUN } from './designs.js';

/** The subcircuit, with an ammeter between the node of k2's volts per turn and the elements that make its impedance. */
function metered(text) {
  const own = /^[A-Z]k2_\d+ /;
  const lines = text.split('\n').map((line) => (own.test(line) ? line.replaceAll('k2_turn', 'k2_inner') : line));
  const meters = ['Vmeter k2_turn k2_inner 0', 'Hmeter amperes 0 Vmeter 1', 'Emeter volts 0 k2_turn 0 1'];
  return lines
    .flatMap((line) => (line.startsWith('.subckt') ? [`${line} volts amperes`, ...meters] : [line]))
    .join('\n');
}

test.each(['Mix43', 'Mix61'])("a core of %s has ngspice's loss and flux, into a reactive load", async (mix) => {
  const balun = compile({ text: BALUN }, { set: { mix } });
  // 100 W is available from 2·√(100/50) A rms across 50 ohm.
  const circuit = `${metered(build(balun, { accuracy: 1e-4, plain: true }).text)}
X1 in 0 outp outn volts amperes Balun
I1 0 in DC 0 AC ${2 * Math.SQRT2}
Rs in 0 50
Rp outp p 30
Lp p 0 1e-6
Rn outn n 30
Ln n 0 1e-6
`;
  const analysis = { kind: 'ac', band: balun.band, points: 5, scale: 'dec' };
  const [{ sweep, voltage }] = await new Simulator({}).run(circuit, [analysis]);
  const [v, i] = [voltage('volts'), voltage('amperes')];
  expect(sweep.length).toBeGreaterThan(4);
  for (const [k, f] of sweep.entries()) {
    const loads = { high: { re: 60, im: 2 * Math.PI * f * 2e-6 } };
    const { loss, flux } = power(balun, { power: 100, frequencies: [f], loads }).cores[1];
    const area = balun.design.cores[1].shape.area;
    expect(loss[0] / (v.re[k] * i.re[k] + v.im[k] * i.im[k])).toBeCloseTo(1, 3);
    expect(flux[0] / (Math.hypot(v.re[k], v.im[k]) / (4.4429 * f * area))).toBeCloseTo(1, 3);
  }
});
