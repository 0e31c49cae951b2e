import { coreFill } from '../../analysis/checks/core-warnings.js';
import { describeBand, significant } from '../../base/diagnostics/engineering.js';
import { counted } from '../../base/diagnostics/phrases.js';
import { baseNameOf } from '../../language/compiler/measured-design.js';
import { blockPorts } from '../../model/circuit/block.js';
import { coreNamesText } from '../../model/circuit/common-path.js';
import {
  type Core,
  type Design,
  endsOf,
  isWound,
  nodeText,
  ofEveryKind,
  type Path,
  windingsByCore,
} from '../../model/circuit/design.js';
import { lineDelay, slowestMode } from '../../model/circuit/line-figures.js';
import { nominalImpedance, velocityFactor } from '../../model/physics/cable.js';
import { inductanceFactor } from '../../model/physics/core.js';
import { outerSizes } from '../../model/physics/shape.js';
import { type Table, tableOf } from './table.js';
import {
  bundleText,
  cableText,
  coreText,
  layoutText,
  lengthText,
  lumpedText,
  quantity,
  turnsText,
  wireText,
} from './wording.js';

const listed = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(', ');
const nodesText = (nodes: string[]): string => nodes.map(nodeText).join(', ');

function windingText(path: Path): string {
  const support = coreNamesText(path) || (path.former && `a ${lengthText(path.former)} former`);
  return listed(
    isWound(path) ? `${turnsText(path)} on ${support}`.replace(', reversed on', ' reversed, on') : 'straight',
    path.leads > 0 && `${lengthText(path.leads)} of it as leads`,
    path.laid && !path.stated.lac && `leakage ${quantity(path.lac, 'H', 3)} predicted`,
    path.cp > 0 && `self-capacitance ${significant(path.cp * 1e12, 3)} pF`,
    path.outer && `${significant(nominalImpedance(path.outer), 3)} Ω outside`,
  );
}

function sizeText({ shape }: Core): string {
  const body = shape?.body;
  if (!body) return shape ? `Ae ${significant(shape.area * 1e6, 3)} mm², le ${lengthText(shape.path)}` : 'not given';
  return `${outerSizes(body)
    .map((size) => significant(1000 * size, 3))
    .join(' × ')} mm`;
}

/** What to buy and how to wind it. */
export function partTables(design: Design): Table[] {
  const wound = windingsByCore(design);
  return ofEveryKind({
    cores: tableOf('Cores', ['Name', 'Core', 'Size of one', 'AL of the stack', 'Window fill'], design.cores, (core) => {
      const fill = coreFill(core, wound.get(core.name) ?? []);
      const filled = fill ? `${Math.round(100 * fill)} % of what fits` : 'unknown';
      const isLaid = design.strays.some(({ name }) => name === core.name);
      return [
        core.name,
        listed(coreText(core), isLaid && layoutText(core)),
        sizeText(core),
        quantity(inductanceFactor(core), 'H'),
        filled,
      ];
    }),
    strays: [],
    lines: tableOf('Lines', ['Name', 'Cable', 'Length', 'Delay', 'Winding', 'Nodes'], design.lines, (line) => [
      line.name,
      listed(
        line.cable.name,
        cableText(line),
        line.cable.bundle?.count === 2 && bundleText(line.cable.bundle),
        `VF ${significant(velocityFactor(slowestMode(line)), 3)}`,
      ),
      lengthText(line.length),
      quantity(lineDelay(line), 's', 3),
      windingText(line),
      endsOf(line)
        .map((nodes) => `(${nodesText(nodes)})`)
        .join(' → '),
    ]),
    windings: tableOf('Windings', ['Name', 'Wire', 'Length', 'Winding', 'Nodes'], design.windings, (winding) => [
      winding.name,
      wireText(winding),
      winding.length > 0 ? lengthText(winding.length) : 'not given',
      windingText(winding),
      nodesText(winding.nodes),
    ]),
    lumped: tableOf('Lumped parts', ['Name', 'Kind', 'Value', 'Nodes'], design.lumped, (part) => [
      part.name,
      part.kind,
      listed(lumpedText(part), part.seriesResistance > 0 && `${quantity(part.seriesResistance, 'Ω', 3)} in series`),
      nodesText(part.nodes),
    ]),
    blocks: tableOf(
      'Measured blocks',
      ['Name', 'File', 'Fitted', '|ΔS| from the data', 'Ports'],
      design.blocks,
      (block) => [
        block.name,
        baseNameOf(block.file),
        `${describeBand(block.fit.band)}, ${counted(block.fit.poles, 'pole')}`,
        `${significant(block.fit.rmsError, 2)} rms, at most ${significant(block.fit.maxError, 2)}`,
        blockPorts(block)
          .map((nodes) => `(${nodesText(nodes)})`)
          .join(' '),
      ],
    ),
  });
}
