import { fail } from '../../../base/diagnostics/diagnostic.js';
import { engineering } from '../../../base/diagnostics/engineering.js';
import { LIMITS } from '../../../base/diagnostics/limits.js';
import type { CommonModePath, Core, Line, Path, Winding } from '../../../model/circuit/design.js';
import { asOneCore, membersOf } from '../../../model/circuit/joined-cores.js';
import { gapsOf } from '../../../model/circuit/laying.js';
import {
  type Cable,
  commonModeWeights,
  conductorsOf,
  losslessMedium,
  type Medium,
  type Outline,
} from '../../../model/physics/cable.js';
import { overPlane } from '../../../model/physics/cable-geometry.js';
import { DEGREE } from '../../../model/physics/constants.js';
import { helixCapacitance, helixInductance, straightInductance } from '../../../model/physics/inductance.js';
import { woundLength } from '../../../model/physics/shape.js';
import type { Placement } from '../../../model/physics/turn-places.js';
import { resistancePerMetre } from '../../../model/physics/wire.js';
import type { Arguments } from '../arguments.js';
import { CHOICES } from '../choices.js';
import { refuseOver } from '../limits.js';
import { USUAL } from '../values/cables.js';
import { spanOf } from './core.js';
import type { Site } from './site.js';

const WOUND = {
  length: ['length', 'positive'],
  core: 'core',
  turns: ['number', 'notZero'],
  cp: ['capacitance', 'notNegative'],
  lcm: ['inductance', 'notNegative'],
  leads: ['length', 'notNegative'],
  start: ['angle', 'any'],
  span: ['angle', 'positive'],
  layer: ['number', 'count'],
} as const;

export const LINE = {
  cable: 'cable',
  ...WOUND,
  former: ['length', 'positive'],
  layout: { choices: CHOICES.layout },
  zcm: ['resistance', 'positive'],
  vfcm: ['number', 'fraction'],
  height: ['length', 'positive'],
} as const;

export const WINDING = { ...WOUND, wire: 'wire' } as const;

/** What the turns go round. Lists of the same cores come in one order, with a core that has a layout first. */
function woundOn(given: Arguments<typeof WOUND>): Core | undefined {
  const cores = given.optional('core');
  if (!cores) return undefined;
  if (!cores.length) given.reject('core', 'a core, or a list of one or more', 'an empty list');
  refuseOver(cores.length, LIMITS.coresUnderTurns, 'cores', 'this list', given.placeOf('core'));
  const repeated = cores.find((core, index) => cores.indexOf(core) < index);
  if (repeated) fail('core-listed-twice', { core: repeated.name }, given.placeOf('core'));
  return asOneCore(cores.toSorted((a, b) => Number(!a.layout) - Number(!b.layout) || (a.name < b.name ? -1 : 1)));
}

/** The length that is given or, failing that, what the turns take on the core. */
function lengthOn(core: Core | undefined, turns: number, outline: Outline, given: Arguments<typeof WOUND>): number {
  const body = core?.shape?.body;
  if (!core || !body) return given.required('length');
  return given.optional('length') ?? woundLength(body, core.stack, Math.abs(turns), outline);
}

function placementOf(given: Arguments<typeof WOUND>): Placement | undefined {
  if (!woundOn(given)?.layout) given.warnOf(['start', 'span', 'layer'], 'without a core that has a layout');
  if (!given.has('start', 'span', 'layer')) return undefined;
  const [start, layer] = [given.optional('start'), given.optional('layer')];
  refuseOver(layer ?? 1, LIMITS.laidLayers, 'layers', 'layer', given.placeOf('layer'));
  return { start: start && (start % 360) * DEGREE, span: spanOf(given), layer };
}

/** What lines and windings have alike. */
function pathOf(
  { name, design }: Site,
  given: Arguments<typeof WOUND>,
): Omit<CommonModePath, 'lac' | 'rcm' | 'length'> {
  const wound = woundOn(given);
  const [core, ...furtherCores] = wound ? membersOf(wound).map((each) => each.name) : [];
  return {
    name,
    at: given.site.at,
    order: design.lines.length + design.windings.length,
    core,
    ...(furtherCores.length > 0 && { furtherCores }),
    turns: given.optional('turns') ?? 1,
    cp: given.optional('cp') ?? 0,
    leads: given.optional('leads') ?? 0,
    stated: { lac: given.states('lcm'), cp: given.states('cp') },
    placement: placementOf(given),
  };
}

/** A wire can lie no nearer a core than its insulation lets it. */
function withGapChecked<Checked extends Path>(path: Checked, given: Arguments<typeof WOUND>): Checked {
  const core = woundOn(given);
  const { least } = gapsOf(path);
  if ((core?.layout?.gap ?? least) < least * (1 - 1e-9)) {
    const reason = `for ${path.name}, whose insulation alone keeps it ${engineering(least, 'm', 3)} from the core`;
    given.session.report('ignored-argument', { name: 'gap', reason }, core?.at);
  }
  return path;
}

/** An air coil's capacitance, where its layout asks for that. Medhurst's coils were wound close, or nearly so. */
function coilCapacitance(given: Arguments<typeof LINE>, { outline }: Cable, turns: number): number | undefined {
  const [former, layout = 'none'] = [given.optional('former'), given.optional('layout')];
  if (!former) given.refuse(['layout'], 'on a line without a former; a core takes the layout of what is wound on it');
  if (layout === 'spread' || layout === 'crossover')
    fail(
      'wrong-type',
      { what: 'the layout of an air coil', wanted: 'close, auto or none', found: layout },
      given.placeOf('layout'),
    );
  return former && layout !== 'none' && !given.states('cp')
    ? helixCapacitance(former, Math.abs(turns) * outline.width)
    : undefined;
}

/** Lac, in H: the common-mode inductance with no core. */
function airInductance(given: Arguments<typeof LINE>, cable: Cable, length: number, turns: number): number {
  const stated = given.optional('lcm');
  if (stated !== undefined) return stated;
  if (cable.assumedSize && !given.has('zcm'))
    given.session.report('assumed-size', cable.assumedSize, given.placeOf('cable'));
  const straight = straightInductance(length, cable.radius);
  const former = given.optional('former');
  return former === undefined
    ? straight
    : Math.max(
        straight,
        helixInductance(former, Math.abs(turns), cable.outline.width) +
          straightInductance(given.optional('leads') ?? 0, cable.radius),
      );
}

/** The line that a cable's outside forms against ground. The line's own figures come before its cable's height. */
function outerLineOf(given: Arguments<typeof LINE>, cable: Cable): Medium | undefined {
  const [zcm, velocity = 1] = [given.optional('zcm'), given.optional('vfcm')];
  if (zcm) {
    given.refuse(['height'], 'beside zcm, which is what a height would give');
    return losslessMedium(zcm, velocity);
  }
  if (cable.modes || cable.artwork) given.refuse(['height'], 'on a line that is neither coax nor a pair');
  const height = given.optional('height') ?? cable.height;
  if (height === undefined) return undefined;
  const place = given.has('height') ? 'height' : 'cable';
  // A bare conductor that touched the plane would be part of it.
  const least = Math.max(
    cable.outline.thickness / 2,
    1.001 * (cable.wireDiameter ? cable.wireDiameter / 2 : cable.radius),
  );
  if (height < least * (1 - 1e-9)) {
    const rule = `at least ${engineering(least, 'm')}, since it is from the plane to the cable's axis`;
    given.reject(place, rule, engineering(height, 'm'), 'height');
  }
  return overPlane(cable, height, velocity);
}

export function makeLine(site: Site, given: Arguments<typeof LINE>): Line {
  const { name, nodes, nearCount = 0 } = site;
  const [core, former] = [woundOn(given), given.optional('former')];
  given.demand('cable', ...(former || core?.shape?.body ? [] : (['length'] as const)));
  const cable = given.required('cable');
  const outer = outerLineOf(given, cable);
  if (outer)
    given.warnOf(
      ['lcm'],
      `beside ${given.has('zcm') ? 'zcm' : 'a height'}, which takes the place of the line's own inductance`,
    );
  else given.warnOf(['vfcm'], 'without zcm or a height');
  const counts = { near: nearCount, far: nodes.length - nearCount, cable: commonModeWeights(cable).length };
  if (counts.near !== counts.cable || counts.far !== counts.cable)
    fail(
      'conductor-count',
      { name, ...counts, conductors: cable.constants && conductorsOf(cable).map((one) => one.name) },
      given.site.at,
    );
  const path = pathOf(site, given);
  const { turns, leads } = path;
  if (!core && !former && Math.abs(turns) !== 1) given.warnOf(['turns'], 'without a core or a former');
  if (former) given.demandLarger('former', former, "the cable's thickness", cable.outline.thickness);
  const coiled = former
    ? (given.optional('length') ?? Math.abs(turns) * Math.PI * former)
    : lengthOn(core, turns, cable.outline, given);
  const length = coiled + leads;
  const line: Line = {
    ...path,
    kind: 'line',
    nodes,
    cable,
    length,
    former,
    lac: airInductance(given, cable, length, turns),
    rcm: cable.kind.commonModeResistance(cable) * length,
    cp: coilCapacitance(given, cable, turns) ?? path.cp,
    outer,
  };
  return withGapChecked(line, given);
}

export function makeWinding(site: Site, given: Arguments<typeof WINDING>): Winding {
  given.demand('core');
  const core = woundOn(given) as Core;
  const path = pathOf(site, given);
  const ideal: Winding = {
    ...path,
    kind: 'winding',
    nodes: site.nodes as Winding['nodes'],
    core: core.name,
    length: 0,
    lac: given.optional('lcm') ?? 0,
    rcm: 0,
  };
  // Turns that are laid have a thickness.
  if (!given.has('wire', 'length', 'leads') && !core.layout) return ideal;
  if (!given.has('wire'))
    given.session.report(
      'assumed-size',
      { assumed: `wire of ${engineering(USUAL.wire, 'm')}`, names: 'wire' },
      given.site.at,
    );
  const wire = given.optional('wire') ?? { diameter: USUAL.wire };
  const thickness = wire.insulated ?? wire.diameter;
  const length = lengthOn(core, path.turns, { width: thickness, thickness }, given) + path.leads;
  const lac = given.optional('lcm') ?? straightInductance(length, wire.diameter / 2);
  return withGapChecked(
    { ...ideal, wire, length, lac, rcm: resistancePerMetre(wire.diameter, wire.conductivity) * length },
    given,
  );
}
