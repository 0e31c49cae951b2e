import type { Formula } from '../../base/numeric/formula.js';
import { endsOf, GROUND, isLine, type Path, pathsOf, type Strays } from '../../model/circuit/design.js';
import { commonModeWeights } from '../../model/physics/cable.js';
import { LEAKAGE, strayKind } from './kinds.js';
import type { Sheet } from './sheet.js';

/** A pivot below this share of its diagonal entry is rounding. */
const NEGLIGIBLE = 1e-7;

/**
 * A matrix as Σ value·vector·vectorᵀ, by LDLᵀ. Unlike eigenvectors, the terms change smoothly with the design, and their
 * sum stays passive whatever formulas stand for them. `vector` has only the rows that take part, from `row` on.
 */
function termsOf(matrix: number[][]): { row: number; value: number; vector: [row: number, weight: number][] }[] {
  const rest = matrix.map((row) => [...row]);
  const rows = [...matrix.keys()].filter((row) => matrix[row][row] > 0);
  return rows.flatMap((row) => {
    const value = rest[row][row];
    if (value <= NEGLIGIBLE * matrix[row][row]) return [];
    const vector = rows
      .filter((other) => other >= row)
      .map((other): [number, number] => [other, rest[other][row] / value]);
    for (const [i, first] of vector) for (const [j, second] of vector) rest[i][j] -= value * first * second;
    return [{ row, value, vector }];
  });
}

function placeLeakage(sheet: Sheet, { name, paths, leakage }: Strays): void {
  for (const { row, value, vector } of termsOf(leakage)) {
    const field = `${name}.leak${row + 1}`;
    const figure = sheet.figuresOf(field);
    const inductance = figure('inductance', value, 'fitted');
    for (const [other, weight] of vector) {
      const entry = sheet.leakage.get(paths[other]) ?? { own: 0, links: [] };
      if (vector.length === 1) entry.own = inductance;
      else entry.links.push([`${field}.turn`, figure(paths[other], weight, 'fitted')]);
      sheet.leakage.set(paths[other], entry);
    }
    const about = { role: 'leakage', core: name, paths: vector.map(([other]) => paths[other]).join(', ') };
    if (vector.length > 1) sheet.place(field, LEAKAGE, [`${field}.turn`], { lfield: inductance }, about);
  }
}

function placeCapacitance(sheet: Sheet, { name, paths, capacitance }: Strays): void {
  const all = pathsOf(sheet.design);
  for (const [index, { row, value, vector }] of termsOf(capacitance).entries()) {
    const taps = new Map<string, number>();
    for (const [end, weight] of vector) {
      const path = all.find((each) => each.name === paths[end >> 1]) as Path;
      const shares = isLine(path) ? commonModeWeights(path.cable) : [1];
      for (const [conductor, node] of endsOf(path)[end & 1].entries())
        if (shares[conductor] && node !== GROUND) taps.set(node, (taps.get(node) ?? 0) + weight * shares[conductor]);
    }
    if (!taps.size) continue;
    const part = `${name}.stray${row + 1}`;
    const figure = sheet.figuresOf(part);
    const values: Record<string, Formula> = { cstray: figure('capacitance', value, 'fitted') };
    for (const [tap, weight] of [...taps.values()].entries())
      values[`w${tap + 1}`] = figure(`w${tap}`, weight, 'fitted');
    sheet.place(part, strayKind(taps.size), [...taps.keys()], values, { role: 'stray', core: name, term: index + 1 });
  }
}

export function placeStrays(sheet: Sheet, strays: Strays): void {
  placeLeakage(sheet, strays);
  placeCapacitance(sheet, strays);
}
