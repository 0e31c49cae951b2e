import { responseAt } from '../../../base/numeric/state-space.js';
import { blockPorts, type MeasuredBlock, withoutNoise } from '../../../model/circuit/block.js';
import { TWO_PI } from '../../../model/physics/constants.js';
import type { BranchNetwork } from '../branches.js';
import { CURRENT_SCALE, LAW_WIDTH, type Law } from '../laws.js';

/** b = S·a, with 2a = u/√R + i·√R and 2b = u/√R − i·√R: a law's four numbers for each entry, row by row. */
function blockLaw({ fit, data: { references } }: MeasuredBlock): Law {
  const model = withoutNoise(fit.model);
  return (f, out, offset) => {
    const { re, im } = responseAt(model, TWO_PI * f);
    for (const [row, own] of references.entries()) {
      for (const [column, other] of references.entries()) {
        const [byVoltage, byCurrent] = [Math.sqrt(own / other), Math.sqrt(own * other) / CURRENT_SCALE];
        const [same, at] = [Number(row === column), offset + LAW_WIDTH * (row * references.length + column)];
        out[at] = (same - re[row][column]) * byVoltage;
        out[at + 1] = -im[row][column] * byVoltage;
        out[at + 2] = (same + re[row][column]) * byCurrent;
        out[at + 3] = im[row][column] * byCurrent;
      }
    }
  };
}

export function addBlock(network: BranchNetwork, block: MeasuredBlock): void {
  const ports = blockPorts(block);
  const slot = network.slotOf(`block ${network.numberOf(block.fit)}`, () => blockLaw(block), {
    modes: ports.length ** 2,
  });
  const slotAt = (row: number, column: number): number => slot + LAW_WIDTH * (row * ports.length + column);
  const branches = ports.map((nodes, port) =>
    network.add(block, 'block', network.between(...nodes), slotAt(port, port)),
  );
  for (const [row, branch] of branches.entries())
    branch.couplings = branches.flatMap((other, column) =>
      row === column ? [] : [{ other, slot: slotAt(row, column) }],
    );
}
