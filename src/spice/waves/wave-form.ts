import { unlessRefused } from '../../base/diagnostics/diagnostic.js';
import type { ModalSystem } from '../../base/numeric/state-space.js';
import { blockPorts } from '../../model/circuit/block.js';
import { type Core, type Design, GROUND, windingsByCore } from '../../model/circuit/design.js';
import { TWO_PI } from '../../model/physics/constants.js';
import { type Netlist, primitivesOf } from '../netlist/netlist.js';
import type { Meter } from '../netlist/writer.js';
import { blankSheet, writeParts } from '../plain/builder.js';
import { conductingSets, directSets, finishedNetlist, nodesOf, writeLeaks, writeTies } from '../plain/dc-paths.js';
import { writeMeasuredBlock } from '../plain/parts/block.js';
import { coreFacts, currentNode, turnNode } from '../plain/parts/core.js';
import type { Sheet, Style } from '../plain/parts/sheet.js';
import { writeSaturation } from '../plain/saturation.js';
import { type WavePort, writeWaves } from '../plain/wave-elements.js';
import { blockOf, type Cluster, clustersOf } from './blocks.js';
import { noisyModes } from './modes.js';
import { type Obstacle, reduced } from './reduction.js';
import { TerminatedNetwork } from './terminated.js';
import type { WaveGoal } from './tolerances.js';

/**
 * The bilinear transform's centre, as a share of the band's top. A pole loses a digit for each decade that it lies from
 * there, so the second is for time constants of minutes, such as a large capacitor's through a leak.
 */
const CENTRE_SHARES = [0.3, 1e-5];
/** The share of the tolerance that rolling off the waves takes, at the top of the band. */
const ROLL_OFF_SHARE = 0.03;
/** A larger block is halved, since the work grows as the cube of its states. One core's parts can't be parted. */
const LARGEST_BLOCK = { ports: 16, elements: 5000, states: 120 };
const LARGEST_CLUSTER = { ports: 64, elements: Number.POSITIVE_INFINITY, states: 500 };

/** Some of a design's parts in waves. Its nodes have the design's names. */
interface Block {
  model: ModalSystem;
  ports: WavePort[];
  cores: Core[];
  /** The sets of its ports' nodes and ground that it joins at DC. */
  direct: string[][];
}

/** A core that saturates has its volts per turn as a port, and its saturation reads its current. */
const probeOf = (core: string, { saturation }: Style): string => (saturation ? currentNode : turnNode)(core);

const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** In Ω: about what a node will meet. It has no bearing on the response, but errors are least where it is right. */
function impedanceAt({ ports }: Design, node?: string): number {
  const own = ports.filter(({ plus, minus }) => plus === node || minus === node);
  return geometricMean((own.length ? own : ports).map(({ z }) => z));
}

/**
 * Each pin against ground. Where a set of pins has no path to ground, they are taken against one of their own, so that
 * isolated windings stay exactly so. A core that saturates is one more port.
 */
function portsOf(design: Design, style: Style): { ports: WavePort[]; references: string[] } {
  const conducting = conductingSets(design, style.distributed);
  const references = new Map<string, string>();
  for (const pin of [GROUND, ...design.grounded.filter((node) => design.pins.includes(node)), ...design.pins])
    if (!references.has(conducting.find(pin))) references.set(conducting.find(pin), pin);
  const ports = design.pins
    .map((plus) => ({ plus, minus: references.get(conducting.find(plus)) as string, z: impedanceAt(design, plus) }))
    .filter(({ plus, minus }) => plus !== minus);
  for (const [core, paths] of style.saturation ? windingsByCore(design) : []) {
    const turns = Math.max(1, ...paths.map((path) => Math.abs(path.turns)));
    ports.push({ plus: turnNode(core), minus: GROUND, z: impedanceAt(design) / turns ** 2 });
  }
  return { ports, references: [...references.values()] };
}

function converted(design: Design, style: Style, goal: WaveGoal, largest: typeof LARGEST_BLOCK): Block[] | Obstacle {
  const { ports, references } = portsOf(design, style);
  if (ports.length > largest.ports) return 'size';
  if (!ports.length) return [];
  const writer = writeParts(design, style);
  if (primitivesOf(writer).length > largest.elements) return 'size';
  const nodeOf = (name: string): string => writer.node(name);
  const sets = directSets(primitivesOf(writer));
  const ends = [GROUND, ...design.pins];
  const direct = ends.map((node) => ends.filter((other) => sets.together(nodeOf(node), nodeOf(other))));
  // The pins' own leaks stay outside the waves.
  sets.join(ends.map(nodeOf));
  writeLeaks(writer, sets, nodesOf(primitivesOf(writer)));
  const network = new TerminatedNetwork({
    elements: primitivesOf(writer),
    ports: ports.map(({ plus, minus, z }) => ({ plus: nodeOf(plus), minus: nodeOf(minus), z })),
    probes: design.cores.map(({ name }) => nodeOf(probeOf(name, style))),
    references: references.map(nodeOf),
  });
  for (const share of CENTRE_SHARES) {
    const centre = TWO_PI * goal.band.high * share;
    const found = unlessRefused(() => reduced(network, goal, centre, largest.states)) ?? 'rounding';
    if (found === 'size') return found;
    const model = found !== 'rounding' && noisyModes(found);
    if (model) return [{ model, ports, cores: design.cores, direct }];
  }
  return 'rounding';
}

/** As few blocks as will do. Parts that are converted apart are less sure to run, so the whole design is tried first. */
function blocksOf(design: Design, clusters: Cluster[], style: Style, goal: WaveGoal): Block[] | Obstacle {
  const canSplit = clusters.length > 1;
  const whole = converted(blockOf(design, clusters), style, goal, canSplit ? LARGEST_BLOCK : LARGEST_CLUSTER);
  if (Array.isArray(whole) || !canSplit) return whole;
  const blocks: Block[] = [];
  for (const half of [clusters.slice(0, clusters.length >> 1), clusters.slice(clusters.length >> 1)]) {
    const found = blocksOf(design, half, style, goal);
    if (!Array.isArray(found)) return found;
    blocks.push(...found);
  }
  return blocks;
}

function writeBlock({ writer, style, band }: Sheet, block: Block, rollOff: number): void {
  const ports = block.ports.map(({ plus, minus, z }) => ({ plus: writer.node(plus), minus: writer.node(minus), z }));
  const probes = block.cores.map(({ name }) => writer.node(probeOf(name, style)));
  writeWaves(writer, block.model, ports, probes, rollOff);
  for (const [index, core] of block.cores.entries()) {
    const turn = writer.node(turnNode(core.name));
    writer.begin('core', core.name, { ...coreFacts(core, turn), isSilent: false });
    const meter: Meter = { copy: (gain, from, to) => writer.current(gain, probes[index], GROUND)(from, to) };
    if (style.saturation) writeSaturation(writer, core, meter, turn, band);
  }
}

/** The plain netlist of this style, as the poles of its S matrix. docs/maintainers/subcircuits.md has the method. */
export function waveNetlist(design: Design, plainStyle: Style, goal: WaveGoal): Netlist | Obstacle {
  const style = { ...plainStyle, plain: false };
  const blocks = blocksOf(design, clustersOf(design), style, goal);
  if (!Array.isArray(blocks)) return blocks;
  const sheet = blankSheet(design, style);
  const { writer } = sheet;
  const rollOff = (TWO_PI * design.band.high) / (ROLL_OFF_SHARE * goal.tolerance);
  for (const block of blocks) writeBlock(sheet, block, rollOff);
  for (const measured of design.blocks) writeMeasuredBlock(sheet, measured);
  // A fit always has some loss across each port.
  const joins = [...blocks.flatMap((block) => block.direct), ...design.blocks.flatMap(blockPorts)];
  const direct = directSets(writeTies(writer, conductingSets(design, style.distributed), design.pins, joins.flat()));
  const nodeOf = (name: string): string => writer.node(name);
  for (const nodes of joins) direct.join(nodes.map(nodeOf));
  writeLeaks(writer, direct, [...design.pins, ...joins.flat()].map(nodeOf));
  return finishedNetlist(writer, design.pins.map(nodeOf));
}
