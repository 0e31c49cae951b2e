// The usual home measurements, which need more than a choice of pins.

import type { Complex } from 'complex.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import type { Progress } from '../../base/numeric/progress.js';
import { type Design, GROUND, type Port } from '../../model/circuit/design.js';
import { emptyNetwork, type Network, sAt } from '../../model/circuit/network.js';
import { findPort } from '../../model/circuit/pin-ports.js';
import { withEndsJoined } from '../solver/common-mode.js';
import { Solver } from '../solver/solver.js';

export const FIXTURES = ['series', 'shunt', 'back-to-back'] as const;
export type MeasuringFixture = (typeof FIXTURES)[number];

/** Ω */
const ANALYSER = 50;

type Sweeper = (bench: Design) => Network;

const analyserOn = ({ name, plus }: Port): Port => ({ name, plus, minus: GROUND, z: ANALYSER, mode: 'unbalanced' });
const nodesOf = ({ plus, minus }: Port): string[] => [plus, minus].filter((node) => node !== GROUND);

/** A two-port that is the same from either end, from its reflection and transmission. */
function symmetric(ports: string[], frequencies: number[], at: (point: number) => [Complex, Complex]): Network {
  const network = emptyNetwork(ports, [ANALYSER, ANALYSER], frequencies);
  for (const point of frequencies.keys()) {
    const [r, t] = at(point);
    network.s.set([r.re, r.im, t.re, t.im, t.re, t.im, r.re, r.im], 8 * point);
  }
  return network;
}

/** Bartlett's bisection: the pair follows from one half, with the joined pins open and then grounded. */
function backToBack(design: Design, [near, far]: Port[], sweep: Sweeper): Network {
  const others = design.ports.filter((port) => port !== near && port !== far);
  const half = (joined: string[]): Network =>
    sweep({
      ...design,
      ports: [analyserOn(near), ...others],
      grounded: [...new Set([...design.grounded, near.minus, ...joined])].filter((node) => node !== GROUND),
    });
  const [even, odd] = [half([]), half(nodesOf(far))];
  return symmetric([near.name, `${near.name} of the second`], even.frequencies, (point) => {
    const [open, shorted] = [sAt(even, point, 0, 0), sAt(odd, point, 0, 0)];
    return [open.add(shorted).div(2), open.sub(shorted).div(2)];
  });
}

/** Each end's wires are joined. In a shunt fixture the second end is grounded. */
function choke(design: Design, ends: Port[], isSeries: boolean, sweep: Sweeper): Network {
  const [first, second] = ends.map(({ plus, minus }) => [plus, minus]);
  const shared = first.find((node) => second.includes(node) && node !== GROUND);
  if (shared) fail('fixture-not-a-choke', { node: `both ports are on ${shared}` });
  if ([...first, ...second].includes(GROUND)) fail('fixture-not-a-choke', { node: 'one of its ports is on gnd' });
  const joined = withEndsJoined(design, ends);
  if (isSeries) return sweep({ ...joined, ports: ends.map(analyserOn), grounded: [] });
  const alone = sweep({ ...joined, ports: [analyserOn(ends[0])], grounded: [ends[1].minus] });
  return symmetric([ends[0].name, ends[0].name], alone.frequencies, (point) => {
    const reflection = sAt(alone, point, 0, 0);
    const through = reflection.add(1).mul(2).div(reflection.add(3));
    return [through.sub(1), through];
  });
}

/** What a 50 Ω analyser reads from the design in a fixture. */
export function solveInFixture(
  design: Design,
  fixture: MeasuringFixture,
  named: string[] | undefined,
  frequencies: number[],
  onProgress?: Progress,
): Network {
  const names = named?.map((name) => findPort(design, name)) ?? design.ports.map(({ name }) => name);
  if (names.length !== 2) fail('fixture-ends', { ports: names });
  if (names[0] === names[1]) fail('duplicate-argument', { name: `the port ${names[0]}` });
  const ends = names.flatMap((name) => design.ports.filter((port) => port.name === name));
  const sweep: Sweeper = (bench) => new Solver({ ...bench, requirements: [] }).sweep(frequencies, onProgress);
  return fixture === 'back-to-back'
    ? backToBack(design, ends, sweep)
    : choke(design, ends, fixture === 'series', sweep);
}
