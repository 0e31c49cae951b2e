import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import { engineering, significant } from '../../base/diagnostics/engineering.js';
import {
  coreOf,
  type Design,
  GROUND,
  isLine,
  type Line,
  nodeText,
  pathsOf,
  windingsByCore,
} from '../../model/circuit/design.js';
import { SPEED_OF_LIGHT } from '../../model/physics/constants.js';
import { helixCapacitance } from '../../model/physics/inductance.js';

const MOST_LAYERS = 2;
/** Turns that stand off by more than this share of the hole's diameter no longer follow the core. */
const FURTHEST_STANDOFF = 0.35;
/** Medhurst's coils, as length over diameter. */
const COIL_SHAPES = { low: 0.1, high: 50 };

function coilWarnings({ name, at, former, turns, cable, cp }: Line): Diagnostic[] {
  const length = Math.abs(turns) * cable.outline.width;
  if (!former || cp !== helixCapacitance(former, length)) return [];
  const shape = length / former;
  if (shape >= COIL_SHAPES.low && shape <= COIL_SHAPES.high) return [];
  const why = `the coil is ${significant(shape, 2)} diameters long, and the method is for ${COIL_SHAPES.low} to ${COIL_SHAPES.high}`;
  return [diagnostic('layout-out-of-range', { name, why }, at)];
}

/** Each winding is laid from its first node, so two that are joined the other way round have their tap at the far ends. */
function laidBackwards(design: Design): Diagnostic[] {
  const { windings, grounded } = design;
  const following = pathsOf(design)
    .filter(({ laid, placement }) => laid && !placement)
    .sort((a, b) => a.order - b.order);
  return windings.flatMap((second) => {
    const first = following.findLast(({ core, order }) => core === second.core && order < second.order);
    if (!first || isLine(first) || !following.includes(second)) return [];
    const [[start, end], [next, last]] = [first.nodes, second.nodes];
    // Windings that only share a ground are a primary and a secondary, and those of opposite sense are no tapped coil.
    const isTapped = ![GROUND, ...grounded].includes(start) && first.turns * second.turns > 0;
    if (start !== last || end === next || !isTapped) return [];
    const names = [first.name, second.name];
    return [diagnostic('laid-backwards', { names, nodes: [end, start, next].map(nodeText) }, second.at)];
  });
}

/** Layouts that are past what the prediction of parasitics was made for, or are not what was meant. */
export function layoutWarnings(design: Design): Diagnostic[] {
  const wound = windingsByCore(design);
  const onCores = design.cores.flatMap(({ name, at, layout, shape }) => {
    const paths = wound.get(name) ?? [];
    const joined = paths.length ? coreOf(design, paths[0]) : undefined;
    if (layout && joined?.layout && joined.name !== name) {
      const reason = `on ${name}, since ${joined.name} is under the same turns and has another`;
      const isAlike = JSON.stringify(layout) === JSON.stringify(joined.layout);
      return isAlike ? [] : [diagnostic('ignored-argument', { name: 'layout', reason }, at)];
    }
    const turns = design.strays.find((strays) => strays.name === name)?.turns;
    if (!layout || !shape?.body || !paths.length) return [];
    if (!turns) {
      const isStraight = paths.every((path) => Math.abs(path.turns) <= 1);
      if (!isStraight) return [diagnostic('strays-not-predicted', { core: name }, at)];
      const reason = 'where each wire only passes straight through, and so has no turns to lay';
      return layout.name === 'auto' ? [] : [diagnostic('ignored-argument', { name: 'layout', reason }, at)];
    }
    const layers = Math.max(...turns.map(({ layer }) => layer));
    const standoff = Math.max(...turns.map((turn) => turn.standoff));
    const quarterWave = SPEED_OF_LIGHT / (4 * Math.max(...paths.map(({ length, leads }) => length - leads)));
    const resonance = Math.min(...paths.flatMap(({ laid }) => laid?.modes.map(({ frequency }) => frequency) ?? []));
    const { form, hole } = joined?.shape?.body ?? shape.body;
    const why = [
      layers > MOST_LAYERS && `it has ${layers} layers, and the method is for one or two`,
      form === 'toroid' &&
        standoff > FURTHEST_STANDOFF * hole &&
        `its turns stand ${engineering(standoff, 'm', 2)} from it, and so reach nearly to the middle of the hole`,
      quarterWave < design.band.high &&
        `its wire is over a quarter of a wavelength long above ${engineering(quarterWave, 'Hz', 3)}, where its radiation is left out`,
      resonance < design.band.high &&
        `its turns resonate among themselves near ${engineering(resonance, 'Hz', 2)}, where the core's damping is left out`,
    ].find(Boolean);
    return why ? [diagnostic('layout-out-of-range', { name, why }, at)] : [];
  });
  return [...onCores, ...laidBackwards(design), ...design.lines.flatMap(coilWarnings)];
}
