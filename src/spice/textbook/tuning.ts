// Which of a design's parameters its textbook form can offer, and the formulas of what depends on them. The design is
// compiled at other values, and a formula must match what comes out. So nothing here knows the language's rules.
import { type Formula, substituted, variablesOf } from '../../base/numeric/formula.js';
import { traced } from '../../language/compiler/formulas.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { isReservedParameter } from '../netlist/reserved-names.js';
import { exactLaw, fittedLaw, holds, type Point } from './laws.js';
import { type Sample, sampleAt, sampleOf, valuesToTry } from './samples.js';

/** Why a parameter is not offered. */
export type Fixing = 'part' | 'structure' | 'unused' | 'predicted' | 'formula' | 'name';

export interface Laws {
  /** By the sheet's figure. */
  figures: Map<string, Formula>;
  /** By each parameter that is offered. */
  defaults: Map<string, Formula>;
}

/** Reads a figure or a default from a sample, where it has one. */
type Reading = (sample: Sample) => number | undefined;

const pointsOf = (samples: Sample[], read: Reading): Point[] =>
  samples.flatMap((sample) => {
    const value = read(sample);
    return value === undefined ? [] : [{ parameters: sample.parameters, value }];
  });

export class Tuning {
  readonly usual: Sample;
  readonly fixed = new Map<string, Fixing>();
  /** By each parameter that is still offered: the design with that one alone changed. */
  private readonly samples = new Map<string, Sample[]>();

  constructor(
    private readonly transformer: Transformer,
    private readonly hasDelay: boolean,
  ) {
    this.usual = sampleOf(transformer, hasDelay);
    for (const parameter of transformer.parameters) {
      const { name, value } = parameter;
      if (value === undefined) this.fix(name, 'part');
      else if (isReservedParameter(name)) this.fix(name, 'name');
      else this.explore(name, value, valuesToTry(parameter, traced(transformer, [name]).thresholds));
    }
  }

  fix(name: string, why: Fixing): void {
    this.fixed.set(name, why);
    this.samples.delete(name);
  }

  /** The samples of one parameter that are near the defaults and built alike, with its values rising. */
  nearSamples(name: string): Sample[] {
    return (this.samples.get(name) ?? []).filter((sample) => this.isComparable(sample));
  }

  /** Fixes parameters until every figure has a formula. */
  laws(): Laws {
    for (;;) {
      const found = this.search([...this.samples.values(), this.together()].flat());
      if (typeof found !== 'function') return found;
      const moves = (samples: Sample[]): boolean => !holds(found(this.usual) as number, pointsOf(samples, found));
      const suspects = [...this.samples].filter(([, samples]) => moves(samples));
      const guilty = suspects.filter(([, samples]) => typeof this.search(samples) === 'function');
      const last = (suspects.length ? suspects : [...this.samples]).slice(-1);
      for (const [name] of guilty.length ? guilty : last) this.fix(name, 'formula');
    }
  }

  private isComparable({ isNear, structure }: Sample): boolean {
    return isNear && structure === this.usual.structure;
  }

  private explore(name: string, usual: number, { near, far }: { near: number[]; far: number[] }): void {
    const at = (value: number, isNear: boolean): Sample[] =>
      sampleAt(this.transformer, this.hasDelay, { [name]: value }, isNear);
    const { sheet, structure } = this.usual;
    const isSame = (sample: Sample): boolean =>
      sample.structure === structure &&
      [...sheet.figures].every(
        ([key, { value, need }]) => need === 'step' || sample.sheet.figures.get(key)?.value === value,
      );
    const isRebuilt = ({ circuit }: Sample): boolean => circuit !== this.usual.circuit;
    if (!at(usual, true).some(isSame)) {
      this.fix(name, 'predicted');
      return;
    }
    const samples = near.flatMap((value) => at(value, true));
    if (!samples.some(isRebuilt)) samples.push(...far.flatMap((value) => at(value, false)));
    if (samples.some(isRebuilt) || !samples.some((sample) => this.isComparable(sample))) this.fix(name, 'structure');
    else if (samples.every(isSame)) this.fix(name, 'unused');
    else this.samples.set(name, samples);
  }

  /** With all the parameters changed at once, which shows how they combine. */
  private together(): Sample[] {
    const names = [...this.samples.keys()];
    if (names.length < 2) return [];
    return [names, names, names.slice(0, -1), names.slice(0, 2)].flatMap((changed, round) => {
      const set = changed.map((name, index) => {
        const samples = this.nearSamples(name);
        return samples[(round + index * (round + 1) + 1) % samples.length].set;
      });
      return sampleAt(this.transformer, this.hasDelay, Object.assign({}, ...set), false);
    });
  }

  /** The laws that give these samples, or else the reading of something that has none. */
  private search(others: Sample[]): Laws | Reading {
    const samples = [this.usual, ...others];
    const comparable = samples.filter((sample) => this.isComparable(sample));
    const names = [...this.samples.keys()];
    const { formulas } = traced(this.transformer, names);
    const laws: Laws = { figures: new Map(), defaults: new Map() };
    for (const name of names) {
      const read: Reading = ({ set, parameters }) => (name in set ? undefined : parameters.get(name));
      const dependsOnIt = (other: string): boolean =>
        other === name || variablesOf(laws.defaults.get(other) ?? 0).some(dependsOnIt);
      const usable = (formula: Formula): boolean => !variablesOf(formula).some(dependsOnIt);
      const law = exactLaw(pointsOf(samples, read), names.filter(usable), formulas.filter(usable));
      if (law === undefined) return read;
      laws.defaults.set(name, law);
    }
    // Like parts have like figures, and share one search.
    const searched = new Map<string, Formula | undefined>();
    for (const [key, { need, law: physical }] of this.usual.sheet.figures) {
      const read: Reading = ({ sheet }) => sheet.figures.get(key)?.value;
      const points = pointsOf(need === 'fitted' ? comparable : samples, read);
      const id = points.map(({ value }) => value).join();
      const expected = substituted(physical ?? Number.NaN, (figure) => laws.figures.get(figure) ?? Number.NaN);
      if (holds(expected, points) && !holds(points[0].value, points)) searched.set(id, expected);
      if (!searched.has(id)) searched.set(id, exactLaw(points, names, formulas));
      const law = searched.get(id) ?? (need === 'fitted' ? fittedLaw(points, names) : undefined);
      if (law !== undefined) laws.figures.set(key, law);
      else if (need === 'exact') return read;
    }
    return laws;
  }
}
