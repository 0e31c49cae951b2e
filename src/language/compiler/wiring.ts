import type { Location } from '../../base/diagnostics/diagnostic.js';
import { LIMITS } from '../../base/diagnostics/limits.js';
import { nearest } from '../../base/diagnostics/nearest.js';
import { DisjointSets } from '../../base/numeric/disjoint-sets.js';
import { type Design, GROUND, isLumped, partsOf, windingsByCore } from '../../model/circuit/design.js';
import type { Join } from './joins.js';
import type { Session } from './session.js';

export interface Expanded {
  /** Its band is the declared one, or zeros where there is none. */
  design: Design;
  /** Where each node was first named. */
  places: Map<string, Location>;
  /** The nodes of the ends that were left unconnected with `-`. */
  openEnds: Set<string>;
}

/** Reports wiring that can't be what the designer meant. */
export function checkWiring(expanded: Expanded, at: Location, session: Session): void {
  const { design } = expanded;
  if (!design.ports.length) session.report('no-ports', { name: design.name }, at);
  if (design.ports.length > LIMITS.ports)
    session.report('limit-exceeded', { what: design.name, limit: `${LIMITS.ports} ports` }, at);
  for (const part of partsOf(design))
    if (isLumped(part) && part.nodes[0] === part.nodes[1]) session.report('shorted-part', { name: part.name }, part.at);
  checkConnections(expanded, [], session);
  checkPorts(design, session);
  if (design.ports.length) checkReach(design, session);
}

/** A `join` counts as a connection, so that a misspelt name in one is found before it is lost. */
export function checkConnections({ design, places, openEnds }: Expanded, joins: Join[], session: Session): void {
  // A pin is a connection to the outside, and so is each further port on it.
  const portNodes = design.ports.flatMap(({ plus, minus }) => [plus, minus]);
  const connections = new Map(
    design.pins.map((pin) => [pin, Math.max(1, portNodes.filter((node) => node === pin).length)]),
  );
  for (const { nodes } of [...partsOf(design), ...joins])
    for (const node of nodes) connections.set(node, (connections.get(node) ?? 0) + 1);
  let reported = 0;
  for (const [node, count] of connections) {
    if (count > 1 || node === GROUND || openEnds.has(node) || ++reported > LIMITS.reportedFaults) continue;
    const suggestion = nearest(
      node,
      [...connections.keys()].filter((other) => other !== node),
    );
    session.report('loose-node', { node, suggestion }, places.get(node));
  }
}

function checkPorts(design: Design, session: Session): void {
  const wired = new DisjointSets<string>();
  wired.join([GROUND, ...design.grounded]);
  for (const { kind, value, nodes } of design.lumped) if (kind !== 'capacitor' && value === 0) wired.join(nodes);
  for (const { name, plus, minus, mode, at } of design.ports) {
    const groundedLeg = [plus, minus].find((node) => wired.together(node, GROUND));
    if (wired.together(plus, minus))
      session.report('shorted-port', { port: name, byBench: plus !== minus && groundedLeg !== undefined }, at);
    else if (mode === 'balanced' && groundedLeg)
      session.report('grounded-balanced-port', { port: name, node: groundedLeg }, at);
  }
}

/** A signal travels through parts and cores, and not through the ground. */
function checkReach(design: Design, session: Session): void {
  const grounds = new Set([GROUND, ...design.grounded]);
  const linked = new DisjointSets<unknown>();
  for (const part of partsOf(design)) linked.join([part, ...part.nodes.filter((node) => !grounds.has(node))]);
  const wound = windingsByCore(design);
  for (const paths of wound.values()) linked.join(paths);
  const reached = new Set(design.ports.flatMap(({ plus, minus }) => [linked.find(plus), linked.find(minus)]));
  for (const part of partsOf(design)) {
    // A part between two pins that only the bench grounds is there for other circuits.
    const joinsGrounds = part.nodes.every((node) => grounds.has(node)) && new Set(part.nodes).size > 1;
    if (!reached.has(linked.find(part)) && !joinsGrounds)
      session.report('unreached-part', { name: part.name }, part.at);
  }
  for (const { name, at } of design.cores) if (!wound.get(name)?.length) session.report('unused-core', { name }, at);
}
