import { expect, test } from 'vitest';
import { build, compile } from '../../src/index.js';
import { Simulator } from '../../src/spice/ngspice/simulator.js';

// One engine would fill its memory with about 4,800 of these.
test('the embedded ngspice runs 6,000 decks in one process', { timeout: 900_000 }, async () => {
  const { text, name } = build(compile({ library: 'Guanella16' }));
  const circuit = `${text}X1 in 0 a b ${name}\nV1 s 0 2\nR1 s in 50\nR2 a b 800\nR3 b 0 1k\n.save v(s)\n`;
  for (let deck = 0; deck < 6000; deck++) {
    const simulator = new Simulator({ ngspice: 'embedded', timeout: 30 });
    const [{ voltage }] = await simulator.run(circuit, [{ kind: 'tran', step: 1e-8, stop: 2e-8, start: 0 }]);
    expect(voltage('s').re.at(-1)).toBeCloseTo(2, 9);
  }
});
