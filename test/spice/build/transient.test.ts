import { describe, expect, test } from 'vitest';
import { build, compile } from '../../../src/index.js';
import { CASES } from '../../support/cases.js';
import { onBench, runDeck, terminated } from '../../support/raw-ngspice.js';
import { hasProgram } from '../../support/tools.js';

const onFerrite = (material) => ({
  id: `a Guanella on ${material}`,
  compiled: () =>
    compile({
      text: `transformer G {\n band 1.8 MHz to 54 MHz\n port low (in, ref) z = 25\n port high (p, n) z = 100, mode = balanced\n core k1 shape = FT140, material = ${material}\n core k2 shape = FT140, material = ${material}
    line t1 (in, ref) -> (p, m) cable = RG316, core = k1, turns = 8\n line t2 (in, ref) -> (m, n) cable = RG316, core = k2, turns = 8\n}`,
    }),
});

/** Drives the first port through `sourceShare` of its impedance, and gives the largest voltage on the second. */
function peakOutput(transformer, source, sourceShare, load, analysis) {
  const across = (port, index) => {
    if (index === 0) return `V1 source ${port.minus} ${source}\nRs source ${port.plus} ${port.z * sourceShare}`;
    return index === 1 ? `${load(port)}\nEwatch watch 0 ${port.plus} ${port.minus} 1` : terminated(port, port.z);
  };
  const run = runDeck(
    onBench(
      transformer,
      build(transformer),
      across,
      `${analysis}\n.meas tran highest MAX v(watch)\n.meas tran lowest MIN v(watch)`,
    ),
  );
  expect([run.status, run.trouble]).toEqual([0, []]);
  const [input, output] = transformer.ports;
  return Math.max(run.value('highest'), -run.value('lowest')) / Math.sqrt(output.z / input.z);
}

// Voltages are referred to the first port. A passive transformer can little more than double an edge.
describe.runIf(hasProgram('ngspice')).each([...CASES, ...['Mix43', 'Mix61', 'Mix77'].map(onFerrite)])(
  "$id, under ngspice's default options",
  ({ compiled }) => {
    test('takes 1 ns edges into a mismatch', () => {
      const peak = peakOutput(
        compiled(),
        'PULSE(0 1 5n 1n 1n 40n 100n)',
        0.2,
        (port) => terminated(port, 10 * port.z),
        '.tran 1n 500n',
      );
      expect(peak).toBeGreaterThan(0.05);
      expect(peak).toBeLessThan(2.5);
    });

    test("takes a sine at the band's low end, at 50 steps a cycle", () => {
      const { low } = compiled().band;
      const peak = peakOutput(
        compiled(),
        `SIN(0 1 ${low})`,
        1,
        (port) => terminated(port, port.z),
        `.tran ${1 / (50 * low)} ${20 / low}`,
      );
      expect(peak).toBeGreaterThan(1e-3);
      expect(peak).toBeLessThan(0.6);
    });

    test.each(['IS=1e-14', 'IS=2.5n RS=0.6 N=1.75 CJO=4p TT=6n'])('feeds a rectifier whose diode is %s', (diode) => {
      const { low, high } = compiled().band;
      const f = Math.sqrt(low * high);
      const rectifier = ({ plus, minus, z }) =>
        `D1 ${plus} dc rectifier\nCdc dc ${minus} ${5 / (f * z)}\nRdc dc ${minus} ${5 * z}\n.model rectifier D(${diode})`;
      const peak = peakOutput(compiled(), `SIN(0 10 ${f})`, 1, rectifier, `.tran ${1 / (100 * f)} ${30 / f}`);
      expect(peak).toBeGreaterThan(0.3);
      expect(peak).toBeLessThan(25);
    });
  },
);
