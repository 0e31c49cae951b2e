import { fail } from '../../base/diagnostics/diagnostic.js';
import { DisjointSets } from '../../base/numeric/disjoint-sets.js';
import { apply, type Formula, power, product, sum } from '../../base/numeric/formula.js';
import { copperOf, coreNamesText } from '../../model/circuit/common-path.js';
import {
  type Core,
  coreNamesOf,
  coreOf,
  type Design,
  endsOf,
  GROUND,
  isLine,
  type Line,
  type Lumped,
  outlineOf,
  type PartTable,
  type Path,
  partsOf,
  placeParts,
  type Winding,
} from '../../model/circuit/design.js';
import { outerSections, profilesOf } from '../../model/circuit/outer-line.js';
import { conductorsOf, delayPerMetre, modesOf, nominalImpedance, seriesImpedance } from '../../model/physics/cable.js';
import { straightInductanceFormula, woundLengthFormula } from '../../model/physics/formulas.js';
import { LEAST_RESISTANCE } from '../netlist/writer.js';
import { FLOATING_LEAK, TOKEN_LEAK } from '../plain/dc-paths.js';
import { turnNode } from '../plain/parts/core.js';
import { lossFrequency, lossResistance, parallelCore, skinShare } from './band-values.js';
import { type Card, card } from './cards.js';
import { CORE, lineKind, lumpedKind, nth, windingKind } from './kinds.js';
import { Sheet } from './sheet.js';
import { placeStrays } from './strays.js';

/** A resistance that is next to nothing is held at the least that SPICE needs. */
const conducting = (resistance: Formula, value: number): Formula =>
  value < 10 * LEAST_RESISTANCE ? apply('max', resistance, LEAST_RESISTANCE) : resistance;

function placeCore(sheet: Sheet, core: Core): void {
  const { name, permeance, material, shape } = core;
  const figure = sheet.figuresOf(name);
  const { inductance, conductance } = parallelCore({ permeability: material.permeability, band: sheet.design.band });
  const values = {
    lcore: figure('inductance', permeance * inductance),
    rcore: figure('resistance', conductance > 0 ? permeance / conductance : TOKEN_LEAK),
  };
  sheet.place(name, CORE, [turnNode(name)], values, {
    role: 'core',
    name,
    shape: shape?.name,
    material: material.name,
  });
  for (const own of sheet.hasDelay ? profilesOf(core) : [])
    sheet.place(own, CORE, [turnNode(own)], values, { role: 'profile', name: own });
}

/** What lines and windings have alike. `radius` is that of Trask's (26). */
function pathFigures(
  sheet: Sheet,
  path: Path,
  radius: number,
): { length: Formula; inductance: Formula; nodes: string[]; values: Card['values'] } {
  const figure = sheet.figuresOf(path.name);
  const [core, outline] = [coreOf(sheet.design, path), outlineOf(path)];
  const turns = figure('turns', path.turns, core ? 'exact' : 'step');
  const leads = figure('leads', path.leads, 'step');
  const size = figure('size', Math.abs(path.turns), 'step');
  const coiled =
    core?.shape?.body && outline
      ? woundLengthFormula(core.shape.body, figure('stack', core.stack, 'step'), size, outline)
      : figure('coiled', path.length - path.leads, 'step');
  const length = figure('length', path.length, 'exact', sum(coiled, leads));
  const predicted = sheet.leakage.get(path.name);
  const straight = straightInductanceFormula(length, figure('radius', radius, 'step'));
  const sliced = sheet.hasDelay && isLine(path) && path.slices?.links[0].map(([name]) => name);
  const links = [
    ...(sliced || coreNamesOf(path)).map((name) => [turnNode(name), turns] as const),
    ...(predicted?.links ?? []),
  ];
  return {
    length,
    inductance: predicted?.own ?? figure('lac', path.lac, path.stated.lac ? 'exact' : 'fitted', straight),
    nodes: [...path.nodes, ...links.map(([node]) => node)],
    values: {
      ...Object.fromEntries(links.map(([, count], index) => [nth('nt', index + 1), count])),
      // A layout's prediction of it stands apart, with the strays.
      cw:
        path.laid && !path.cp && !path.stated.cp
          ? 0
          : figure('cp', path.cp, path.former && !path.stated.cp ? 'fitted' : 'exact'),
    },
  };
}

function placeLine(sheet: Sheet, line: Line): void {
  const { name, cable, outer } = line;
  const { hasDelay, design } = sheet;
  const figure = sheet.figuresOf(name);
  const { length, inductance, nodes, values: wound } = pathFigures(sheet, line, cable.radius);
  const resistance = (key: string, perMetre: number): Formula =>
    conducting(product(figure(key, perMetre, 'fitted'), length), perMetre * line.length);
  const values: Card['values'] = {};
  for (const [index, { medium }] of modesOf(cable).entries()) {
    const [z, t, r] = ['zline', 'tline', 'r0'].map((key) => (cable.modes ? `${key}_${index + 1}` : key));
    if (hasDelay) {
      const skin = sum(figure(`${z} of skin`, skinShare(medium, design.band), 'fitted'), 1);
      values[z] = product(figure(z, nominalImpedance(medium)), skin);
      values[t] = product(figure(t, delayPerMetre(medium)), length, skin);
    }
    values[r] = resistance(r, lossResistance(medium, design.band));
  }
  if (cable.conductance) values.rg = product(2, power(product(figure('g', cable.conductance), length), -1));
  const conductors = conductorsOf(cable);
  const atEnds = conductors.reduce((all, { weight, endResistance }) => all + weight ** 2 * endResistance, 0);
  values.rcm = resistance('rcm', cable.kind.commonModeResistance(cable) + atEnds);
  if (!outer) values.lac = inductance;
  else if (!hasDelay) values.lac = product(figure('outer', outer.inductance), length);
  else {
    values.lac = 0;
    values.zouter = figure('zouter', nominalImpedance(outer));
    const delay = figure('touter', delayPerMetre(outer));
    const [end, pitch] = outerSections(line);
    if (line.slices) {
      values.tend = product(delay, figure('end', end, 'fitted'));
      values.tslice = product(delay, figure('pitch', pitch, 'fitted'));
    } else values.thalf = product(0.5, delay, length);
  }
  const kind = lineKind({
    isShielded: cable.kind.shielded,
    weights: conductors.map(({ weight }) => weight),
    modes: cable.modes?.map(({ taps }) => taps),
    hasDelay,
    hasConductance: cable.conductance > 0,
    hasOuterLine: hasDelay && outer !== undefined,
    links: nodes.length - line.nodes.length,
    slices: hasDelay ? line.slices?.links.map((links) => links.map(([, turns]) => turns / line.turns)) : undefined,
  });
  const [near, far] = endsOf(line).map((end) => end.join(', '));
  const about = { role: 'line', name, near, far, cable: cable.name, noun: cable.kind.noun, core: coreNamesText(line) };
  sheet.place(name, kind, nodes, { ...values, ...wound }, about);
}

function placeWinding(sheet: Sheet, winding: Winding): void {
  const { name, wire } = winding;
  const core = coreNamesText(winding);
  const { length, inductance, nodes, values } = pathFigures(sheet, winding, (wire?.diameter ?? 0) / 2);
  const copper = seriesImpedance(copperOf(winding), lossFrequency(sheet.design.band)).re;
  const perMetre = sheet.figuresOf(name)('copper', copper && copper / winding.length, 'fitted');
  const own = { rwire: conducting(product(perMetre, length), copper), lleak: inductance, ...values };
  const [from, to] = winding.nodes;
  sheet.place(name, windingKind(nodes.length - 2), nodes, own, { role: 'winding', name, from, to, core });
}

function placeLumped(sheet: Sheet, { name, kind, nodes, value, seriesResistance }: Lumped): void {
  const figure = sheet.figuresOf(name);
  const size = figure('value', value);
  const values: Card['values'] = {
    resistor: { ohms: conducting(size, value) },
    capacitor: { farads: size },
    inductor: { henries: size },
  }[kind];
  const hasEsr = kind === 'inductor' || seriesResistance > 0;
  if (hasEsr) values.esr = conducting(figure('esr', seriesResistance, 'fitted'), seriesResistance);
  const [from, to] = nodes;
  sheet.place(name, lumpedKind(kind, hasEsr), nodes, values, { role: 'lumped', name, kind, from, to });
}

/** The user's circuit is taken to ground the first port, and to join each port's pins. Any other part may float. */
function placeLeaks(sheet: Sheet): void {
  const { ports, pins } = sheet.design;
  const parts = partsOf(sheet.design);
  const joined = new DisjointSets<string>();
  for (const { plus, minus } of ports) joined.join([plus, minus]);
  if (ports[0].mode !== 'floating') joined.join([GROUND, ports[0].minus]);
  for (const [near, far] of parts.filter(({ kind }) => kind !== 'capacitor').map(endsOf))
    for (const [conductor, node] of near.entries()) joined.join([node, far[conductor]]);
  for (const node of [...pins, ...parts.flatMap(({ nodes }) => nodes)]) {
    if (joined.together(node, GROUND)) continue;
    joined.join([GROUND, node]);
    const own = sheet.node(node);
    sheet.cards.push({ ...card(`Rleak_${own}`, [own, GROUND], FLOATING_LEAK), about: { role: 'leak', node } });
  }
}

/** Strays come before the paths whose leakage they predict. */
const PLACERS: PartTable<Sheet> = {
  cores: placeCore,
  strays: placeStrays,
  lines: placeLine,
  windings: placeWinding,
  lumped: placeLumped,
  blocks: (_, { name, file, at }) => fail('block-in-textbook', { name, file }, at),
};

export function sheetOf(design: Design, hasDelay: boolean): Sheet {
  const sheet = new Sheet(design, hasDelay);
  for (const part of partsOf(design)) for (const node of part.nodes) sheet.node(node);
  placeParts(PLACERS, sheet, design);
  placeLeaks(sheet);
  return sheet;
}
