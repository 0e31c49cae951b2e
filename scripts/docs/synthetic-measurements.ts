// The recipes' stand-ins for an analyser's files. They are calculated, and each says so in its first line.
import { Complex } from 'complex.js';

const REFERENCE = 50;
const POINTS = 101;
/** About what a NanoVNA's trace wanders by, in S. */
const NOISE = 0.0005;

const imaginary = (value: number): Complex => new Complex(0, value);
const parallel = (a: Complex, b: Complex): Complex => a.mul(b).div(a.add(b));
const reflectionOf = (z: Complex): Complex => z.sub(REFERENCE).div(z.add(REFERENCE));
const relaxation = (weight: number, at: number, frequency: number): Complex =>
  new Complex(weight).div(1, frequency / at);

/** Three turns on an imaginary FT140-sized ferrite, with 10 nH of leads. */
function coreImpedance(frequency: number): Complex {
  const perTurn = relaxation(380e-9, 7e6, frequency).add(relaxation(70e-9, 45e6, frequency));
  return imaginary(2 * Math.PI * frequency).mul(perTurn.mul(3 ** 2).add(10e-9));
}

/**
 * A Guanella 1:4 into a centre-grounded 200 ohm, whose two 450 mm lines are 120 ohm where they should be 100. Each line
 * sees half of the load, and one choke lies across the input: eight turns on a ferrite somewhat like mix 43.
 */
function balunImpedance(frequency: number): Complex {
  const [z0, half, delay] = [120, 100, 0.45 / (0.8 * 299792458)];
  const tangent = imaginary(Math.tan(2 * Math.PI * frequency * delay));
  const line = tangent.mul(z0).add(half).div(tangent.mul(half).add(z0)).mul(z0);
  const perTurn = relaxation(720e-9, 7e6, frequency).add(relaxation(110e-9, 60e6, frequency));
  return parallel(line.div(2), imaginary(2 * Math.PI * frequency).mul(perTurn.mul(8 ** 2)));
}

/** Twelve turns on an FT240-sized ferrite somewhat like mix 43, with 1.6 pF across them. */
function chokeImpedance(frequency: number): Complex {
  const perTurn = relaxation(850e-9, 6e6, frequency).add(relaxation(190e-9, 45e6, frequency));
  const s = imaginary(2 * Math.PI * frequency);
  return parallel(s.mul(perTurn.mul(12 ** 2)), s.mul(1.6e-12).inverse());
}

/**
 * S11 and S21 of two such baluns joined at their floating outputs: 900 mm of 60 ohm line, seen from the low sides, with
 * each balun's two chokes in series across its input.
 */
function pairWaves(frequency: number): Complex[] {
  const tangent = imaginary(Math.tan((2 * Math.PI * frequency * 0.45) / (0.8 * 299792458)));
  const perTurn = relaxation(720e-9, 7e6, frequency).add(relaxation(110e-9, 60e6, frequency));
  const chokes = imaginary(2 * Math.PI * frequency).mul(perTurn.mul(2 * 8 ** 2));
  const [even, odd] = [tangent.inverse(), tangent].map((line) => reflectionOf(parallel(line.mul(60), chokes)));
  return [even.add(odd).div(2), even.sub(odd).div(2)];
}

function rowsOf(low: number, high: number, row: (frequency: number, wander: Complex) => string): string[] {
  return Array.from({ length: POINTS }, (_, point) =>
    row(low + ((high - low) * point) / (POINTS - 1), new Complex({ abs: NOISE, arg: point ** 2 })),
  );
}

/** As a NanoVNA saves one port or two, with zeros for what it can't measure. */
function touchstone(what: string, low: number, high: number, waves: (frequency: number) => Complex[]): string {
  const rows = rowsOf(low, high, (frequency, wander) => {
    const parts = waves(frequency).flatMap((s) => s.add(wander).toVector());
    return `${Math.round(frequency)} ${parts.map((part) => part.toFixed(6)).join(' ')}${parts.length > 2 ? ' 0 0 0 0' : ''}`;
  });
  return [`! Synthetic, not measured: ${what}`, `# Hz S RI R ${REFERENCE}`, ...rows, ''].join('\n');
}

const onePort = (what: string, low: number, high: number, impedance: (frequency: number) => Complex): string =>
  touchstone(what, low, high, (frequency) => [reflectionOf(impedance(frequency))]);

function chokeTable(): string {
  const rows = rowsOf(1.8e6, 30e6, (frequency, wander) => {
    const s21 = chokeImpedance(frequency)
      .div(2 * REFERENCE)
      .add(1)
      .inverse()
      .add(wander.div(10));
    return [frequency / 1e6, 20 * Math.log10(s21.abs()), (s21.arg() * 180) / Math.PI]
      .map((cell) => cell.toFixed(3))
      .join();
  });
  return [
    '# Synthetic and not measured: an imaginary choke',
    'Frequency (MHz),S21 (dB),S21 phase (deg)',
    ...rows,
    '',
  ].join('\n');
}

/**
 * As a maker gives a 1:4 transformer with a grounded centre tap: the primary, and then the secondary's two ends. Each has
 * its leakage and its fixture's delay, and they share one magnetizing impedance, so Z is diagonal but for one outer product.
 */
function vendorFile(): string {
  const turns = [1, 1, -1];
  const rows = Array.from({ length: POINTS }, (_, point) => {
    const frequency = Number((1e5 * 3000 ** (point / (POINTS - 1))).toPrecision(4));
    const s = imaginary(2 * Math.PI * frequency);
    const [own, shared] = [s.mul(12e-9).add(REFERENCE + 0.3), parallel(s.mul(40e-6), new Complex(1500))];
    const coupling = shared.div(shared.mul(turns.length).add(own));
    const entry = (row: number, column: number): string => {
      const same = Number(row === column);
      const ideal = coupling
        .mul(turns[row] * turns[column])
        .sub(same)
        .mul(2 * REFERENCE)
        .div(own)
        .add(same);
      const wander = new Complex({ abs: NOISE, arg: (point + 7 * row + 3 * column) ** 2 });
      return ideal
        .mul(s.mul(-0.2e-9).exp().mul(0.998))
        .add(wander)
        .toVector()
        .map((part) => part.toFixed(5))
        .join(' ');
    };
    return `${frequency} ${turns.map((_, row) => turns.map((_, column) => entry(row, column)).join(' ')).join('\n')}`;
  });
  return ['! Synthetic, not measured: an imaginary 1:4 transformer', `# Hz S RI R ${REFERENCE}`, ...rows, ''].join(
    '\n',
  );
}

export const syntheticMeasurements = (): Map<string, string> =>
  new Map([
    ['docs/examples/synthetic-core.s1p', onePort('three turns on an imaginary ferrite', 1e6, 31e6, coreImpedance)],
    ['docs/examples/synthetic-balun.s1p', onePort('an imaginary 1:4 balun into 200 ohm', 3.5e6, 30e6, balunImpedance)],
    ['docs/examples/synthetic-transformer.s3p', vendorFile()],
    ['docs/examples/synthetic-choke.csv', chokeTable()],
    ['docs/examples/synthetic-pair.s2p', touchstone('two imaginary 1:4 baluns, back to back', 3.5e6, 30e6, pairWaves)],
  ]);
