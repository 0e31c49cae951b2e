import { fail } from '../../base/diagnostics/diagnostic.js';
import { LIMITS, withThousands } from '../../base/diagnostics/limits.js';
import { cornersAround } from '../../base/numeric/simplex-corners.js';
import { eigenpairs, tabulated } from '../../base/numeric/symmetric.js';
import { commonModeWeights } from '../physics/cable.js';
import { TWO_PI } from '../physics/constants.js';
import { inductanceFactor } from '../physics/core.js';
import { straightInductance } from '../physics/inductance.js';
import { type Body, permeance } from '../physics/shape.js';
import { type Conductors, predictStrays, type StrayMatrices, type WoundCore } from '../physics/strays.js';
import { type Links, shareCores } from './common-path.js';
import {
  type Core,
  coreOf,
  type Design,
  endsOf,
  isLine,
  type Layout,
  outlineOf,
  type Path,
  type Strays,
  windingsByCore,
} from './design.js';
import { type KeptMode, keptModes, modeResistance, modesTried } from './inner-modes.js';

/** Estimates, for nickel-zinc ferrite and for insulation of which nothing is said. */
const USUAL_PERMITTIVITY = { core: 12, insulation: 3 };
/** An estimate of how far wire stands from a core's faces, on average: its coating in m, and a share of the wire's thickness. */
const BOW = { least: 0.15e-3, perThickness: 0.22 };
/** A part of a matrix that is smaller than this share of its largest is left out. */
const NEGLIGIBLE = 1e-7;

/** In m: the conductors as the common mode sees them, and how far the metal lies within the outline. */
function sectionOf(path: Path): Omit<Conductors, 'count' | 'turns' | 'modes' | 'standoff'> & { insulation: number } {
  const wire = isLine(path) ? path.cable.bundle?.wire : path.wire;
  const permittivity = wire?.permittivity ?? USUAL_PERMITTIVITY.insulation;
  const outline = outlineOf(path) ?? { width: 0, thickness: 0 };
  const outerRadius = outline.thickness / 2;
  const section = { outline, strands: [{ offset: 0, weight: 1 }], outerRadius, permittivity };
  const sleeve = wire?.insulated ? (wire.insulated - wire.diameter) / 2 : 0;
  if (!isLine(path)) return { ...section, radius: (wire?.diameter ?? 0) / 2, insulation: sleeve };

  const { kind, radius, wireDiameter = 2 * radius } = path.cable;
  if (outline.width === outline.thickness)
    return { ...section, radius, insulation: kind.shielded ? outerRadius - radius : sleeve };
  const strands = commonModeWeights(path.cable).map((weight, index, { length }) => ({
    weight,
    offset: (outline.width - outline.thickness) * (index / (length - 1) - 0.5),
  }));
  return { ...section, strands, radius: wireDiameter / 2, insulation: outerRadius - wireDiameter / 2 };
}

/** In m: the least that a gap can be, and what it is taken to be where none is given. */
export function gapsOf(path: Path): { least: number; usual: number } {
  const { insulation, outline } = sectionOf(path);
  return { least: insulation, usual: insulation + BOW.least + BOW.perThickness * outline.thickness };
}

/** Without the sign, or the rounding error of the arithmetic that gave them. */
const turnsOf = ({ turns }: Path): number => Number(Math.abs(turns).toPrecision(12));

function conductorsOf(path: Path, { gap, looseness = 1 }: Layout): Conductors {
  const { insulation, ...section } = sectionOf(path);
  const standoff = looseness * (Math.max(insulation, gap ?? gapsOf(path).usual) - insulation) + section.outerRadius;
  const [count, modes] = [Math.ceil(turnsOf(path)), modesTried(path, turnsOf(path))];
  return { ...section, standoff, turns: path.turns, count, modes, placement: path.placement };
}

const turnsOfWire = (coils: Conductors[]): number =>
  coils.reduce((sum, { count, strands }) => sum + count * strands.length, 0);

/** A single pass through a toroid is a straight wire, whose own inductance is known. */
const isStraight = (body: Body, coils: Conductors[]): boolean =>
  coils.every(({ count, radius }) => !radius || (count === 1 && body.form === 'toroid'));

/** In H. */
const leadInductance = (path: Path): number =>
  path.leads && straightInductance(path.leads, isLine(path) ? path.cable.radius : sectionOf(path).radius);

/** What the paths have without a prediction, less their leads. */
function straightMatrices(paths: Path[]): StrayMatrices {
  const own = paths.map((path) => path.laid?.unpredicted ?? path);
  return {
    turns: [],
    leakage: tabulated(paths.length, (i, j) => (i === j ? own[i].lac - leadInductance(paths[i]) : 0)),
    capacitance: tabulated(2 * paths.length, (i, j) => (i >> 1 === j >> 1 ? own[i >> 1].cp * (i === j ? 1 : -1) : 0)),
    proximity: paths.map(() => 1),
  };
}

/** What the parasitics are predicted from, or nothing where the core is one that `auto` leaves alone. */
function woundOf(core: Core, layout: Layout, paths: Path[]): WoundCore | undefined {
  const { shape, stack } = core;
  const isAuto = layout.name === 'auto';
  const coils = paths.map((path) => conductorsOf(path, layout));
  const odd = paths.find((path) => !shareCores(path, paths[0]));
  if (odd && !isAuto) fail('layout-of-unlike-cores', { core: core.name, names: [paths[0].name, odd.name] }, core.at);
  if (!shape?.body && !isAuto) fail('layout-without-body', { core: core.name }, core.at);
  if (odd || !shape?.body || isStraight(shape.body, coils)) return undefined;
  if (turnsOfWire(coils) > LIMITS.laidTurns || coils.length > LIMITS.laidPaths) {
    const limit = `${LIMITS.laidTurns} turns of wire, in ${LIMITS.laidPaths} lines and windings`;
    return isAuto ? undefined : fail('limit-exceeded', { what: `the layout of ${core.name}`, limit }, core.at);
  }
  return {
    body: shape.body,
    stack,
    // The leakage hardly depends on it, so three digits serve, and Monte Carlo runs share an answer.
    permeability: Math.max(1, Number((inductanceFactor(core) / (stack * permeance(shape))).toPrecision(3))),
    permittivity: layout.permittivity ?? core.material.permittivity ?? USUAL_PERMITTIVITY.core,
    layout: layout.name === 'auto' ? 'spread' : layout.name,
    span: layout.span,
    coils,
  };
}

/** Like cores share one prediction, so only those that differ count. Past the limit, `auto` predicts nothing. */
function withinLimit<T extends { core: Core; wound: WoundCore }>(cores: T[]): T[] {
  for (const chosen of [cores, cores.filter(({ core }) => core.layout?.name !== 'auto')]) {
    const different = new Map(chosen.map(({ wound }) => [JSON.stringify(wound), turnsOfWire(wound.coils)]));
    if ([...different.values()].reduce((sum, turns) => sum + turns, 0) <= LIMITS.allLaidTurns) return chosen;
  }
  const limit = `${withThousands(LIMITS.allLaidTurns)} turns of wire in all`;
  return fail('limit-exceeded', {
    what: 'the number of differently laid cores',
    limit,
    fix: 'give some of them no layout',
  });
}

function wholeMatricesOf(core: Core, wound: WoundCore, paths: Path[]): StrayMatrices | undefined {
  const isAuto = core.layout?.name === 'auto';
  const first = predictStrays(wound);
  const found = 'most' in first && isAuto ? predictStrays({ ...wound, span: TWO_PI }) : first;
  if (!('most' in found)) return found;
  if (isAuto) return undefined;
  const culprit = paths[found.coil ?? -1];
  const what = `${culprit ? `of ${culprit.name} ` : ''}on ${core.name}`;
  return fail('turns-cannot-lie', { ...found, what, degrees: (360 * found.span) / TWO_PI }, (culprit ?? core).at);
}

/** Only whole turns can be laid. Between them the parasitics are interpolated, and the places are those of the turns begun. */
function matricesOf(core: Core, wound: WoundCore, paths: Path[]): StrayMatrices | undefined {
  const corners: { weight: number; matrices: StrayMatrices }[] = [];
  for (const { weight, point } of cornersAround(paths.map((path) => Math.max(1, turnsOf(path))))) {
    const coils = wound.coils.map((coil, index) => ({ ...coil, count: point[index] }));
    const matrices = isStraight(wound.body, coils)
      ? straightMatrices(paths)
      : wholeMatricesOf(core, { ...wound, coils }, paths);
    if (!matrices) return undefined;
    corners.push({ weight, matrices });
  }
  const mean = (read: (matrices: StrayMatrices) => number): number =>
    corners.reduce((sum, { weight, matrices }) => sum + weight * read(matrices), 0);
  // Only the first is sure to have rows for the inner modes.
  const [{ matrices: first }] = corners;
  return {
    turns: first.turns,
    leakage: tabulated(first.leakage.length, (i, j) => mean(({ leakage }) => leakage[i]?.[j] ?? 0)),
    capacitance: tabulated(first.capacitance.length, (i, j) => mean(({ capacitance }) => capacitance[i]?.[j] ?? 0)),
    proximity: paths.map((_, index) => mean(({ proximity }) => proximity[index])),
  };
}

/** The matrix among some of its rows, as positive multiples of outer products. `floor` is what they all hold alone. */
function decomposed(
  matrix: number[][],
  rows: number[],
  takesFloor: boolean,
): { floor: number; terms: ReturnType<typeof eigenpairs> } {
  const pairs = rows.length ? eigenpairs(picked(matrix, rows)) : [];
  const floor = takesFloor ? Math.max(0, pairs[0]?.value ?? 0) : 0;
  const least = NEGLIGIBLE * (pairs.at(-1)?.value ?? 0);
  return {
    floor,
    terms: pairs.map(({ value, vector }) => ({ value: value - floor, vector })).filter(({ value }) => value > least),
  };
}

type Taps = Strays['capacitors'][number]['taps'];

/** The common-mode voltage at one of a path's two ends. */
function endTaps(path: Path, end: number): Taps {
  const weights = isLine(path) ? commonModeWeights(path.cable) : [1];
  return endsOf(path)[end].map((node, conductor) => [node, weights[conductor]]);
}

/** `voltages` has what each row of the matrix stands for, of those that take part. */
function capacitorsOf(capacitance: number[][], voltages: Map<number, Taps>): Strays['capacitors'] {
  return decomposed(capacitance, [...voltages.keys()], false).terms.map(({ value, vector }) => {
    const taps = new Map<string, number>();
    for (const [index, own] of [...voltages.values()].entries())
      for (const [node, weight] of own) taps.set(node, (taps.get(node) ?? 0) + vector[index] * weight);
    return { value, taps: [...taps].filter(([, weight]) => Math.abs(weight) > NEGLIGIBLE) };
  });
}

const picked = (matrix: number[][], rows: number[]): number[][] =>
  tabulated(rows.length, (i, j) => matrix[rows[i]][rows[j]]);

function layCore(
  core: Core,
  paths: Path[],
  { turns, proximity, ...predicted }: StrayMatrices,
  modes: KeptMode[],
): { strays: Strays; laid: Path[] } {
  const predicts = (kind: 'lac' | 'cp', path: Path): boolean => !path.stated[kind] && !path.outer;
  const nodeOf = (mode: KeptMode): string => `${paths[mode.path].name}.mode ${modes.indexOf(mode) + 1}`;
  const whole = [...paths.keys()];
  const leaking = whole.filter((index) => predicts('lac', paths[index]));
  const rows = [...leaking, ...modes.map(({ leakageRow }) => leakageRow)];
  const charged = new Map<number, Taps>();
  for (const index of whole.filter((each) => predicts('cp', paths[each])))
    for (const end of [0, 1]) charged.set(2 * index + end, endTaps(paths[index], end));
  for (const mode of modes) charged.set(mode.capacitanceRow, [[nodeOf(mode), 1]]);
  const among = (matrix: number[][], kept: number[]): number[][] =>
    tabulated(matrix.length, (i, j) => (kept.includes(i) && kept.includes(j) ? (matrix[i][j] + matrix[j][i]) / 2 : 0));
  const [leakage, capacitance] = [among(predicted.leakage, rows), among(predicted.capacitance, [...charged.keys()])];
  for (const { capacitanceRow: faded, presence } of modes) {
    for (const row of capacitance) row[faded] *= presence;
    capacitance[faded] = capacitance[faded].map((entry) => entry * presence);
  }
  for (const index of leaking) leakage[index][index] += leadInductance(paths[index]);
  const { floor, terms } = decomposed(leakage, rows, true);
  const fields = terms.map(({ value }, index) => ({ name: `${core.name} leakage ${index + 1}`, inductance: value }));
  const linksAt = (row: number): Links =>
    fields
      .map(({ name }, field): Links[number] => [name, terms[field].vector[rows.indexOf(row)] ?? 0])
      .filter(([, share]) => Math.abs(share) > NEGLIGIBLE);
  const laid = paths.map((path, index): Path => {
    const own = modes.filter((mode) => mode.path === index);
    const bare = {
      unpredicted: path.laid?.unpredicted ?? { lac: path.lac, cp: path.cp },
      ownInductance: leaking.includes(index) ? floor : path.lac,
      links: linksAt(index),
      across: 0 - capacitance[2 * index][2 * index + 1],
      proximity: proximity[index],
      modes: [],
      own: {
        leakage: picked(leakage, [index, ...own.map(({ leakageRow }) => leakageRow)]),
        capacitance: picked(capacitance, [
          2 * index,
          2 * index + 1,
          ...own.map(({ capacitanceRow }) => capacitanceRow),
        ]),
      },
    };
    const inner = own.map((mode) => ({
      node: nodeOf(mode),
      frequency: mode.frequency,
      resistance: modeResistance({ ...path, laid: bare }, mode.frequency),
      ownInductance: floor,
      links: linksAt(mode.leakageRow),
    }));
    return {
      ...path,
      lac: leaking.includes(index) ? leakage[index][index] : path.lac,
      cp: predicts('cp', path) ? 0 : path.cp,
      laid: { ...bare, modes: inner },
    };
  });
  return {
    laid,
    strays: {
      name: core.name,
      at: core.at,
      paths: paths.map(({ name }) => name),
      turns,
      leakage: picked(leakage, whole),
      capacitance: picked(
        capacitance,
        whole.flatMap((index) => [2 * index, 2 * index + 1]),
      ),
      fields,
      capacitors: capacitorsOf(capacitance, charged),
    },
  };
}

/** The design with the strays of each core that has a layout. After a change to its parts, it may be called again. */
export function withStrays(design: Design): Design {
  if (!design.cores.some(({ layout }) => layout)) return design;
  const byCore = windingsByCore(design);
  const cores = design.cores.flatMap(({ name, layout }) => {
    const paths = (byCore.get(name) ?? []).toSorted((first, second) => first.order - second.order);
    const first = paths.find((path) => path.core === name);
    const core = layout && first && coreOf(design, first);
    if (!core) return [];
    // A core under the same turns may have a winding of its own besides.
    const beside = (first.furtherCores ?? []).flatMap((other) => byCore.get(other) ?? []);
    const wound = woundOf(core, layout, [...new Set([...paths, ...beside])]);
    return wound ? [{ core, paths, wound }] : [];
  });
  const found = withinLimit(cores).flatMap(({ core, paths, wound }) => {
    const matrices = matricesOf(core, wound, paths);
    const tried = wound.coils.map(({ modes }) => modes);
    return matrices ? [layCore(core, paths, matrices, keptModes(matrices, tried, design.band.high))] : [];
  });
  const laid = new Map(found.flatMap((each) => each.laid.map((path) => [path.name, path])));
  const renewed = <P extends Path>(path: P): P => (laid.get(path.name) as P | undefined) ?? path;
  return {
    ...design,
    strays: found.map(({ strays }) => strays),
    lines: design.lines.map(renewed),
    windings: design.windings.map(renewed),
  };
}
