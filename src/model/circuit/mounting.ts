// What a part's clips, board or box add at its terminals.
import { engineering } from '../../base/diagnostics/engineering.js';
import { type Design, GROUND, type Lumped, type Mounting, type Port, pathsOf } from './design.js';

/** For a part of the usual size. Fitted, to end-fed transformers and chokes of 16 to 36 mm: see docs/reference/validation.md. */
const USUAL: Mounting = { leads: 20e-9, ground: 2e-12, across: 2.5e-12 };
/** In m. Estimates: below this span the values fall in proportion to the size, and above it they grow as its root. */
const USUAL_SIZE = { least: 16e-3, most: 61e-3 };
/** Estimates: leads are cut shorter, in proportion, for a port below so many Ω and for a band that passes so many Hz. */
const SHORT_LEADS = { below: 50, above: 60e6, leastShare: 0.05 };
/** With more ports than this, only the first is taken to lie near the others. */
const MOST_NEIGHBOURS = 5;

/** In m: the largest core or air-wound coil or, with neither, the longest line or the board's height, up to the usual size. Zero where unknown. */
function sizeOf(design: Design): number {
  const cores = design.cores.map(({ shape }) => {
    if (!shape?.body) return (shape?.path ?? 0) / Math.PI;
    const { body } = shape;
    return body.form === 'toroid' ? Math.max(body.outer, body.height) : Math.max(body.width, body.length);
  });
  const lines = cores.length
    ? []
    : design.lines.map(({ length, cable }) => Math.min(cable.artwork?.board.height ?? length, USUAL_SIZE.least));
  return [...cores, ...lines, ...pathsOf(design).map(({ former = 0 }) => former)].reduce((a, b) => Math.max(a, b), 0);
}

/** The design's own values, and the usual ones for its size where it gives none. `leads` is for a port of `z` Ω. */
export function mountingOf(design: Design, z = Math.max(...design.ports.map((port) => port.z))): Mounting {
  const size = sizeOf(design);
  const ofBand = Math.min(1, SHORT_LEADS.above / (design.declaredBand?.high ?? 0));
  const ofSize = size ? Math.min(1, size / USUAL_SIZE.least) * Math.sqrt(Math.max(1, size / USUAL_SIZE.most)) : ofBand;
  const ofLeads = Math.min(ofSize, ofBand) * Math.min(1, z / SHORT_LEADS.below);
  const {
    leads = USUAL.leads * Math.max(SHORT_LEADS.leastShare, ofLeads),
    ground = USUAL.ground * ofSize,
    across = USUAL.across * ofSize,
  } = design.mounting ?? {};
  return { leads, ground, across };
}

export function describeMounting({ leads, ground, across }: Mounting): string {
  if (!(leads || ground || across)) return 'no mounting';
  const [lead, toGround, between] = [
    engineering(leads, 'H', 2),
    ...[ground, across].map((c) => engineering(c, 'F', 2)),
  ];
  return `up to ${lead} in each lead, ${toGround} from each terminal to ground, and ${between} between the ports`;
}

const neighboursAmong = (ports: Port[]): [Port, Port][] =>
  (ports.length > MOST_NEIGHBOURS ? ports.slice(0, 1) : ports).flatMap((one, at) =>
    ports.slice(at + 1).map((other): [Port, Port] => [one, other]),
  );

const stray = (kind: Lumped['kind'], role: string, nodes: Lumped['nodes'], value: number): Lumped[] =>
  value ? [{ kind, name: `${role} ${nodes.join(' ')}`, nodes, value, seriesResistance: 0 }] : [];

function withNodesRenamed(design: Design, names: Map<string, string>): Design {
  const renamed = (node: string): string => names.get(node) ?? node;
  const moved = <P extends { nodes: string[] }>(part: P): P => ({ ...part, nodes: part.nodes.map(renamed) });
  return {
    ...design,
    lines: design.lines.map(moved),
    windings: design.windings.map(moved),
    lumped: design.lumped.map(moved),
    blocks: design.blocks.map(moved),
    strays: design.strays.map((strays) => ({
      ...strays,
      capacitors: strays.capacitors.map(({ value, taps }) => ({
        value,
        taps: taps.map(([node, weight]) => [renamed(node), weight]),
      })),
    })),
  };
}

/**
 * The design as mounted. Its pins keep their names, so that it goes on any bench. `shareOf` is asked once for each stray,
 * always in the same order, and gives its share of the largest value.
 */
export function mounted(design: Design, shareOf: (kind: keyof Mounting) => number): Design {
  const { ports } = design;
  const { ground, across } = mountingOf(design);
  const terminals = new Map<string, number>();
  for (const { plus, minus, z } of ports)
    for (const node of [plus, minus]) if (node !== GROUND) terminals.set(node, Math.min(z, terminals.get(node) ?? z));
  const inner = new Map<string, string>();
  const atTerminals = [...terminals].flatMap(([node, z]) => {
    const lead = stray('inductor', 'lead', [node, `${node} within`], shareOf('leads') * mountingOf(design, z).leads);
    if (lead.length) inner.set(node, lead[0].nodes[1]);
    return [...lead, ...stray('capacitor', 'ground', [node, GROUND], shareOf('ground') * ground)];
  });
  const between = neighboursAmong(ports).map(([one, other]) => {
    const value = shareOf('across') * across;
    const sides = (['plus', 'minus'] as const).filter((side) => one[side] !== other[side]);
    const parts = sides.flatMap((side) => stray('capacitor', 'across', [one[side], other[side]], value / sides.length));
    return { value, parts };
  });
  const within = withNodesRenamed(design, inner);
  return {
    ...within,
    lumped: [...within.lumped, ...atTerminals, ...between.flatMap(({ parts }) => parts)],
    mountedAcross: between[0]?.value,
  };
}
