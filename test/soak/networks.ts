// Whole amplifiers for the soak: a DC feed, bypass, blocking and trimming capacitors, and several transformers in one deck.
import { compile, TltError } from '../../src/index.js';
import { renderSpice } from '../../src/spice/netlist/render.js';
import { INTEGRATIONS, integrationContext } from '../../src/spice/netlist/stage.js';

const MIXES = ['Mix43', 'Mix43', 'Mix61', 'Mix61', 'Mix52', 'Mix31', 'Mix77', 'Mix67'];
const SHAPES = ['FT82', 'FT140', 'FT240', 'BN7051', 'Sleeve26'];
const WIRES = ['AWG14', 'AWG18', 'AWG22', 'PTFE14'];

function outputNetwork({ pick, whole, between, chance }, band) {
  let count = 0;
  const lines = [];
  const part = (kind, nodes, rest) => lines.push(`${kind} e${count++} ${nodes} ${rest}`);
  const core = () => {
    lines.push(`core k${count} shape = ${pick(SHAPES)}, material = ${pick(MIXES)}, stack = ${whole(1, 2)}`);
    return `core = k${count++}`;
  };
  const capacitor = (nodes, low, high) =>
    part(
      'capacitor',
      nodes,
      `value = ${between(low, high)} pF${chance(0.3) ? `, q = ${between(50, 2000)}, at = 10 MHz` : ''}`,
    );
  const wound = (most) => `${core()}, turns = ${whole(1, most)}`;
  const wire = () => `wire = ${pick(WIRES)}`;

  const supply = chance(0.4) ? 'tap' : 'vdd';
  if (supply === 'tap') part('inductor', '(vdd, tap)', `value = ${between(100, 50000)} nH`);
  for (let left = whole(1, 3); left; left--) capacitor(`(${pick([supply, 'vdd'])}, ref)`, 1e3, 1e8);
  const feeds = {
    bifilar: () =>
      part('line', `(d1, ${supply}) -> (${supply}, d2)`, `cable = bundle(${wire()}, count = 2), ${wound(8)}`),
    tapped: (winding = `${wire()}, ${wound(5)}`) =>
      [`(d1, ${supply})`, `(${supply}, d2)`].map((nodes) => part('winding', nodes, winding)),
    chokes: () =>
      ['d1', 'd2'].map((drain) => part('inductor', `(${supply}, ${drain})`, `value = ${between(500, 20000)} nH`)),
  };
  feeds[pick(Object.keys(feeds))]();
  if (chance(0.6)) capacitor('(d1, d2)', 10, 1000);

  const blocked = (from, to) => from.map((node, leg) => capacitor(`(${node}, ${to[leg]})`, 1e3, 1e6));
  const [ratio, isBlockedFirst, isFluxCoupled] = [whole(1, 4), chance(0.5), chance(0.3)];
  const [near, far] = isBlockedFirst
    ? [
        ['a', 'b'],
        ['p', 'n'],
      ]
    : [
        ['d1', 'd2'],
        ['a', 'b'],
      ];
  if (isBlockedFirst) blocked(['d1', 'd2'], near);
  else blocked(far, ['p', 'n']);
  if (isFluxCoupled) {
    const [on, turns] = [core(), whole(1, 2)];
    part('winding', `(${near})`, `${wire()}, ${on}, turns = ${turns}`);
    part('winding', `(${far})`, `${wire()}, ${on}, turns = ${turns * ratio}`);
  } else {
    const cable = `cable = ${pick(['Coax12', 'Coax17', 'Coax25', 'RG316'])}, length = ${between(15, 60)} cm`;
    const joints = [far[0], ...Array.from({ length: ratio - 1 }, (_, k) => `m${k}`), far[1]];
    for (let k = 0; k < ratio; k++)
      part('line', `(${near}) -> (${joints[k]}, ${joints[k + 1]})`, chance(0.85) ? `${cable}, ${wound(4)}` : cable);
  }
  if (chance(0.4)) capacitor('(p, n)', 2, 100);

  const end = chance(0.3) ? 'raw' : 'out';
  part('line', `(p, n) -> (${end}, ref)`, `cable = ${pick(['RG303', 'RG316', 'RG400'])}, ${wound(8)}`);
  if (end === 'raw') {
    for (const node of ['raw', 'out']) capacitor(`(${node}, ref)`, 30, 300);
    part('inductor', '(raw, out)', `value = ${between(100, 600)} nH`);
  }
  const ports = `port drains (d1, d2) z = ${50 / ratio ** 2}, mode = balanced\nport ant (out, ref) z = 50\npin vdd`;
  return `transformer Output {\n${band}\n${ports}\n${lines.join('\n')}\n}`;
}

const inputNetwork = ({ pick, whole, between, chance }, band) => `transformer Input {
${band}
port source (in, ref) z = 50
port gates (g1, g2) z = 5.56, mode = balanced
core k shape = ${pick(['BN202', 'FT50'])}, material = ${pick(MIXES)}, layout = ${pick(['auto', 'none'])}
winding p (in, ref) core = k, turns = ${whole(2, 4)}, wire = AWG24
winding s (a, b) core = k, turns = 1, wire = AWG22
capacitor ca (a, g1) value = ${between(1, 1000)} nF
capacitor cb (b, g2) value = ${between(1, 1000)} nF
${chance(0.5) ? `capacitor trim (in, ref) value = ${between(5, 100)} pF` : ''}
}`;

/** The first output network that compiles, and half the time an input one. */
function compiledNetworks(roll, band) {
  for (let attempt = 1; ; attempt++) {
    const sources = [outputNetwork(roll, band), ...(roll.chance(0.5) ? [inputNetwork(roll, band)] : [])];
    try {
      return { sources, transformers: sources.map((text) => compile({ text })) };
    } catch (thrown) {
      if (!(thrown instanceof TltError) || attempt === 200) throw thrown;
    }
  }
}

/** Networks, and the stage of two FETs that they go in. */
export function soakAmplifier(roll) {
  const { pick, between } = roll;
  const band = `band 1.8 MHz to ${pick([30, 54, 54, 150, 270])} MHz`;
  const { sources, transformers } = compiledNetworks(roll, band);
  const [frequency, step, drive] = [between(1.8e6, 30e6), between(2e-11, 2e-9), between(0.3, 3)];
  const [load, integration] = [pick([50, 50, 50, 10, 500, 1e6]), pick(INTEGRATIONS)];
  const gates =
    transformers.length > 1
      ? `Vs s 0 SIN(0 ${12 * drive} ${frequency})\nRs s in 50\nXi in 0 g1 g2 Input\nVb bias 0 2.25\nRb1 bias g1 10\nRb2 bias g2 10`
      : `Vg1 g1 0 SIN(2.25 ${drive} ${frequency})\nVg2 g2 0 SIN(2.25 ${-drive} ${frequency})`;
  const stage = `.model LD VDMOS(vto=2 kp=12 rd=0.05 rs=0.02 rg=0.3 cgs=230p cgdmax=10p cgdmin=1.5p a=0.3 cjo=350p m=0.5 vj=0.8 is=1p bv=135 lambda=0.002 ksubthres=0.1)
${gates}
M1 d1 g1 0 LD
M2 d2 g2 0 LD
Vdd vdd 0 ${pick([13.8, 28, 50])}
Xo d1 d2 out 0 vdd Output
RL out 0 ${load}
${renderSpice('integration', integrationContext({ integration, step }))}
.save v(out)
`;
  const analysis = { kind: 'tran', step, stop: Math.min(4 / frequency, 1500 * step), start: 0 };
  return { transformers, stage, analysis, description: `${sources.join('\n')}\n${stage}.tran ${step}` };
}
