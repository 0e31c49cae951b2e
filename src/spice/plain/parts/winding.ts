import { memoize } from '../../../base/numeric/memoize.js';
import { copperOf, coreNamesText, type Links, linksOf, seriesInductance } from '../../../model/circuit/common-path.js';
import { GROUND, type Path, type Winding } from '../../../model/circuit/design.js';
import { type Medium, seriesImpedance } from '../../../model/physics/cable.js';
import type { Band } from '../../../model/physics/core.js';
import type { Link } from '../../netlist/writer.js';
import { type Foster, fitFoster } from '../foster.js';
import { impedanceLink } from '../two-ports.js';
import type { Sheet } from './sheet.js';

/** A wire's fit may miss by this share of its least resistance in the band, which keeps its noise and its Q right. */
const SKIN_TOLERANCE = 0.003;
const MOST_SKIN_SECTIONS = 24;

const skinFit = memoize(({ copper, band, tolerance }: { copper: Medium; band: Band; tolerance: number }): Foster => {
  const exact = (f: number): ReturnType<typeof seriesImpedance> => seriesImpedance(copper, f);
  const enough = Math.min(tolerance, SKIN_TOLERANCE * exact(band.low).re);
  let best = fitFoster(exact, copper.resistance, band, 0);
  for (let count = 1; count <= MOST_SKIN_SECTIONS && best.error > enough; count++) {
    const fit = fitFoster(exact, copper.resistance, band, count);
    if (fit.error < best.error) best = fit;
  }
  return best.foster;
});

/** The copper, Lac, and an ideal transformer to the one-turn node of the core and of each leakage field. */
export function woundLink(sheet: Sheet, path: Path, inductance: number, hasShieldResistance = false): Link {
  const { writer, band, style } = sheet;
  const links = linksOf(path);
  const copper = { ...copperOf(path), inductance };
  const foster = copper.skinFactor
    ? skinFit({ copper, band, tolerance: style.copperTolerance })
    : { constant: path.rcm, slope: inductance, sections: [] };
  const needsResistance = !(hasShieldResistance && (inductance || links.length));
  const own = needsResistance || inductance ? impedanceLink(writer, foster, 1, needsResistance) : undefined;
  return linked(sheet, own, links);
}

/** Something in series with an ideal transformer to each of these cores and fields. */
export function linked({ writer, coreNodes }: Sheet, own: Link | undefined, named: Links): Link {
  if (!named.length) return writer.series(own);
  const links = named.map(([name, turns]): [number, string] => [turns, coreNodes.get(name) as string]);
  const meter = writer.ammeter();
  return (from, to) => {
    writer.series(own, ...links.map(([turns, node]) => writer.voltage(turns, node, GROUND)), meter.link)(from, to);
    for (const [turns, node] of links) meter.copy(turns, GROUND, node);
  };
}

export function writeInnerModes(sheet: Sheet, { name, laid }: Path): void {
  const { writer } = sheet;
  if (laid?.modes.length) writer.begin('inner-modes', name, { count: laid.modes.length });
  for (const { node, resistance, ownInductance, links } of laid?.modes ?? []) {
    const own = impedanceLink(writer, { constant: resistance, slope: ownInductance, sections: [] }, 1, true);
    linked(sheet, own, links)(writer.node(node), GROUND);
  }
}

export function writeWinding(sheet: Sheet, winding: Winding): void {
  const { writer } = sheet;
  const [from, to] = winding.nodes.map((node) => writer.node(node));
  writer.begin('winding', winding.name, { from, to, core: coreNamesText(winding), turns: winding.turns });
  writer.parallel(woundLink(sheet, winding, seriesInductance(winding)), writer.unlessZero('C', winding.cp))(from, to);
  writeInnerModes(sheet, winding);
}
