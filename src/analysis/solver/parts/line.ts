import { seriesInductance } from '../../../model/circuit/common-path.js';
import { endsOf, type Line } from '../../../model/circuit/design.js';
import { outerSections, slicesOf } from '../../../model/circuit/outer-line.js';
import { commonModeWeights, endResistances, lineKey, type Medium, modesOf } from '../../../model/physics/cable.js';
import { type BranchNetwork, type BranchRole, minus, scaled, type Tap } from '../branches.js';
import { LAW_WIDTH, type Law, lineLaw, modesLaw } from '../laws.js';
import { addCapacitance, addWound, inducedBy } from './winding.js';

export function addLine(network: BranchNetwork, line: Line): void {
  const { cable, length, outer } = line;
  const { lineModes } = network.options;
  const addTwoPort = (roles: [BranchRole, BranchRole], [near, far]: Tap[][], medium: Medium, span: number): void => {
    const law = (): Law => (lineModes ? modesLaw(lineModes(medium, span)) : lineLaw(medium, span));
    const slot = network.slotOf(`line ${lineKey(medium, span)}`, law, { modes: 2 });
    network.add(line, roles[0], [...near, ...far], slot);
    network.add(line, roles[1], minus(near, far), slot + LAW_WIDTH);
  };

  const resistances = endResistances(cable);
  const ends = endsOf(line).map((nodes) =>
    nodes.map((name, conductor) => {
      const terminal = network.node(name);
      if (!resistances[conductor]) return terminal;
      const inner = network.newNode();
      network.add(line, 'shield', minus(terminal, inner), network.series((resistances[conductor] * length) / 2));
      return inner;
    }),
  );
  const summed = (weights: number[]): Tap[][] =>
    ends.map((end) => end.flatMap((node, conductor) => scaled(node, weights[conductor])));
  for (const { taps, medium } of modesOf(cable)) addTwoPort(['even', 'odd'], summed(taps), medium, length);

  const [near, far] = summed(commonModeWeights(cable));
  addCapacitance(network, line, minus(near, far));
  if (!outer) {
    addWound(network, line, minus(near, far), seriesInductance(line));
    return;
  }
  const slices = slicesOf(line);
  let from = near;
  for (const [index, span] of outerSections(line).entries()) {
    const to = slices[index] ? network.newNode() : far;
    addTwoPort(['outer', 'outer'], [from, to], outer, span);
    if (!slices[index]) break;
    from = network.newNode();
    const across = minus(minus(to, from), inducedBy(network, slices[index]));
    network.add(line, 'common', across, network.series(line.rcm / slices.length));
  }
}
