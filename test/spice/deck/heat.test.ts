import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compile, power, type RatedInstance, type RunDeckOptions, runDeck } from '../../../src/index.js';

const PEAK_FOR_100_W = Math.sqrt(8 * 50 * 100);
const unun = compile({ library: 'Ruthroff4' });

/** The library's 1:4 unun between a generator and its load. `sources` stand between the node s and ground. */
const onBench = (sources: string, transient: string, parameters = ''): string =>
  `A bench\n${sources}\nRs s in 50\nX1 in 0 out Ruthroff4 ${parameters}\nRl out 0 200\n.tran ${transient}\n`;

async function rated(text: string, options: RunDeckOptions = {}): Promise<RatedInstance> {
  const { instances, diagnostics } = await runDeck({ text, file: 'test/fixtures/faults/deck.cir' }, options);
  if (!instances[0].settled) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return instances[0];
}

const near = (found: number | null, expected: number | null, share: number): void =>
  expect(Math.abs((found as number) / (expected as number) - 1)).toBeLessThan(share);

describe('one sine', () => {
  it.each([
    [7.1e6, '2n 3.33u'],
    [3.57e6, '15n 9.1u 2u'],
    [28.4e6, '0.5n 1.7u'],
  ])('at %d Hz, with .tran %s, is rated as power rates it', async (f, transient) => {
    const conditions = { mode: 'ft8', ambient: 313.15, enclosure: 'box', duration: 600 } as const;
    const run = await rated(onBench(`V1 s 0 SIN(0 ${PEAK_FOR_100_W} ${f})`, transient), conditions);
    const expected = power(unun, { ...conditions, power: 100, frequencies: [f] });
    expect(run.signal).toMatchObject({ kind: 'periodic', length: 1 / f });
    for (const key of ['loss', 'flux', 'temperatureRise'] as const)
      near(run.cores[0][key], expected.cores[0][key][0], 0.01);
    for (const key of ['loss', 'voltage', 'current', 'temperatureRise'] as const)
      near(run.lines[0][key], expected.lines[0][key][0], 0.01);
    expect(run.limits[0].kind).toBe(expected.limits[0].kind);
    near(run.limits[0].power / run.power, expected.limits[0].power / 100, 0.01);
    expect(run.conditions).toBe(expected.conditions.replace('FT8', 'this waveform keyed as FT8'));
  });

  it('follows a law of loss at high flux, and fails where power does', async () => {
    const run = await rated(onBench(`V1 s 0 SIN(0 ${5 * PEAK_FOR_100_W} 3.6meg)`, '4n 5u', 'material=Mix61'));
    const at = (watts: number): number =>
      power(unun.with({ set: { material: 'Mix61' } }), { power: watts, frequencies: [3.6e6] }).cores[0].loss[0];
    expect(at(2500)).toBeGreaterThan(1.2 * 2500 * at(1));
    near(run.cores[0].loss, at(2500), 0.02);
    expect(run.pass).toBe(false);
  });

  it('finds the period in the record where no source tells it', async () => {
    const run = await rated(onBench(`B1 s 0 V=${PEAK_FOR_100_W}*sin(2*pi*7.1e6*time)`, '2n 3.33u'));
    near(run.signal.length, 1 / 7.1e6, 1e-4);
    near(run.dissipated, power(unun, { power: 100, frequencies: [7.1e6] }).dissipated[0], 0.01);
  });
});

it.each([
  [7e6, 7.5e6, '3n 5.3u', 'periodic'],
  [3.6137e6, 14.2e6, '1.5n 4u', 'tones'],
])('tones at %d and %d Hz heat as the two do apart, and their crests add', async (one, other, transient, kind) => {
  const sources = `V1 s x SIN(0 ${PEAK_FOR_100_W} ${one})\nV2 x 0 SIN(0 ${PEAK_FOR_100_W} ${other})`;
  const run = await rated(onBench(sources, transient));
  const { cores, lines } = power(unun, { power: 100, frequencies: [one, other] });
  const both = ([first, second]: (number | null)[]): number => (first as number) + (second as number);
  expect(run.signal.kind).toBe(kind);
  near(run.cores[0].loss, both(cores[0].loss), 0.01);
  near(run.lines[0].loss, both(lines[0].loss), 0.01);
  near(run.cores[0].flux, both(cores[0].flux), 0.01);
  near(run.lines[0].voltage, both(lines[0].voltage), 0.01);
});

it.each([
  ['PULSE(0 1 0.2u 0.2u 0.2u 0.8u 4u)', '3n 12.5u', 'periodic'],
  ['PWL(0 0 0.2u 0 0.4u 1 1.2u 1 1.4u 0)', '3n 4u', 'burst'],
])('a carrier behind the gate %s heats for its share of the time', async (gate, transient, kind) => {
  const sources = `Vg g 0 ${gate}\nVc c 0 SIN(0 ${PEAK_FOR_100_W} 14.13meg)\nB1 s 0 V=v(g)*v(c)`;
  const run = await rated(onBench(sources, transient));
  const carrier = power(unun, { power: 100, frequencies: [14.13e6] });
  expect(run.signal.kind).toBe(kind);
  // A straight edge holds a third of the energy that the carrier would have in its time.
  near(run.dissipated, (carrier.dissipated[0] * (0.8 + 0.4 / 3)) / 4, 0.02);
  near(run.cores[0].flux, carrier.cores[0].flux[0], 0.03);
});

it("a square wave's peak is that of its phasors, and not of their sizes", async () => {
  const run = await rated(onBench('V1 s 0 PULSE(-100 100 0 15n 15n 35n 100n)', '0.5n 3u uic'));
  // A matched generator leaves half of its voltage at the input, and a 1:4 Ruthroff's line has that across it.
  near(run.lines[0].voltage, 50, 0.12);
  expect(run.outsideBand).toBeGreaterThan(1e-3);
});

describe('the push-pull stage', () => {
  const stage = (transient: string): string =>
    readFileSync('test/fixtures/faults/output-stage.cir', 'utf8')
      .split('.control')[0]
      .replace('.include pa.lib', '.include output-network.tlt')
      .concat(`.tran ${transient}\n`);

  it("loses in its parts what ngspice's own mean of v·i says", async () => {
    const senses = ['d1', 'd2', 'out', 'vdd'];
    const text = stage('0.2n 1.5u')
      .replace(/^Xo .*/m, `Xo pd1 pd2 pout 0 pvdd Out9\n${senses.map((pin) => `R${pin} ${pin} p${pin} 1m`).join('\n')}`)
      .concat(`Bp p 0 V=${senses.map((pin) => `v(p${pin})*v(${pin},p${pin})*1000`).join('+')}\n`)
      .concat('.meas tran taken AVG v(p) from=1u to=1.5u\n');
    const file = 'test/fixtures/faults/deck.cir';
    const { instances, measures } = await runDeck({ text, file }, { band: { low: 1.8e6, high: 270e6 } });
    const [run] = instances as RatedInstance[];
    // An error of 0.001 in S is one of 0.002 in power.
    expect(Math.abs(run.dissipated - measures.taken)).toBeLessThan(0.002 * run.power);
    near(run.absorbed, measures.taken, 0.02);
    expect(run.lines.find(({ name }) => name === 'feed.t')?.directCurrent).toBeGreaterThan(1);
  });

  it.each([
    ['a run of less than a cycle', stage('0.05n 5n')],
    ['a drive that is still growing', onBench('B1 s 0 V=200*(1-exp(-time/2u))*sin(2*pi*7e6*time)', '3n 4u')],
    ['a bias that is still charging', onBench('V1 s x SIN(0 20 7meg)\nV2 x 0 PULSE(0 20 0 1n)', '3n 2u')],
    ['less than a beat of two tones', onBench('V1 s x SIN(0 20 7meg)\nV2 x 0 SIN(0 20 7.01meg)', '3n 4u')],
  ])('gives no verdict on %s', async (_, text) => {
    const run = await runDeck({ text, file: 'test/fixtures/faults/deck.cir' });
    expect(run.instances).toMatchObject([{ settled: false, pass: null, dissipated: null }]);
    expect(run.diagnostics.map(({ code }) => code)).toContain('not-settled');
  });
});
