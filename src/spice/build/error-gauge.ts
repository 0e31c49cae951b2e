import { CLOSE, resolvedGrid } from '../../analysis/solver/resolved-grid.js';
import { Solver } from '../../analysis/solver/solver.js';
import { highestPoint } from '../../base/numeric/peak.js';
import type { Design } from '../../model/circuit/design.js';
import { largestDifference } from '../../model/circuit/network.js';
import type { Band } from '../../model/physics/core.js';
import type { Netlist } from '../netlist/netlist.js';
import { NetlistResponse } from '../netlist/netlist-response.js';
import { plainNetlist } from '../plain/builder.js';
import type { Style } from '../plain/parts/sheet.js';

/** Anything that gives the design's S matrix, laid out as a Network's. */
export interface Response {
  writeMatrix(f: number, s: Float64Array, start: number): void;
}

/** The largest |ΔS| in the band, and its frequency in Hz. */
export interface ModelError {
  size: number;
  frequency: number;
}

/** |ΔS| is within `size` from the band's bottom up to `frequency`, in Hz, which is above its top. */
export type Reach = ModelError;

export interface MeasuredNetlist {
  netlist: Netlist;
  response: Response;
  error: ModelError;
}

/** A plain netlist, with the style that it was written in. */
export interface MeasuredStyle extends MeasuredNetlist {
  style: Style;
}

const DENSITY = 16;
const DENSITY_ABOVE = 12;
/** The multiples of the band's top at which a model's reach is stated. */
const REACH_STEPS = [1.2, 1.5, 2, 3, 5];
const REFINEMENT = { peaks: 3, steps: 6, broadAbove: 0.7 };

/** Measures how far a model of a design is from the exact solution. */
export class ErrorGauge {
  private readonly solver: Solver;
  private readonly grid: number[];
  private readonly gridsAbove: number[][] = [];
  private readonly exact = new Map<number, Float64Array>();
  private readonly scratch: Float64Array;
  /** Where models were found wanting. The next one most likely fails there too. */
  private readonly hardest: number[];

  constructor(design: Design) {
    this.solver = new Solver(design);
    this.grid = this.gridOf(design.band, DENSITY);
    this.scratch = new Float64Array(2 * design.ports.length ** 2);
    this.hardest = [design.band.high];
  }

  measureNetlist(netlist: Netlist): MeasuredNetlist {
    const response = new NetlistResponse(netlist, this.solver.design);
    return { netlist, response, error: this.measure(response) };
  }

  measurePlain(style: Style): MeasuredStyle {
    return { style, ...this.measureNetlist(plainNetlist(this.solver.design, style)) };
  }

  /** How far above the band a model stays within each of some rising sizes of error. One that adds nothing is left out. */
  reaches({ response, error }: MeasuredNetlist, sizes: number[]): Reach[] {
    const { high } = this.solver.design.band;
    const reaches: Reach[] = [];
    let worst = error.size;
    for (const [step, ratio] of REACH_STEPS.entries()) {
      const band = { low: high * (REACH_STEPS[step - 1] ?? 1), high: high * ratio };
      if (sizes.every((size) => size < worst)) break;
      this.gridsAbove[step] ??= this.gridOf(band, DENSITY_ABOVE);
      worst = Math.max(worst, this.measure(response, this.gridsAbove[step]).size);
      const size = sizes.find((each) => each >= worst);
      if (size === reaches.at(-1)?.size) reaches.pop();
      if (size) reaches.push({ size, frequency: band.high });
    }
    return reaches;
  }

  private gridOf(band: Band, density: number): number[] {
    const samples = resolvedGrid(this.solver, band, density, CLOSE);
    for (const { f, s } of samples) this.exact.set(f, s);
    return samples.map(({ f }) => f);
  }

  private measure(model: Response, grid = this.grid): ModelError {
    const errorAt = (f: number): number => this.errorAt(model, f);
    const { x, value } = highestPoint(grid, grid.map(errorAt), errorAt, REFINEMENT);
    return { size: value, frequency: x };
  }

  /** A quick look, at the frequencies that have been hardest so far. Only `confirms` can show that a model is good. */
  mayBeWithin(model: Response, limit: number): boolean {
    return this.hardest.every((f) => this.errorAt(model, f) <= limit);
  }

  confirms(model: Response, limit: number): boolean {
    const { size, frequency } = this.measure(model);
    if (size > limit) this.hardest.unshift(frequency);
    return size <= limit;
  }

  private errorAt(model: Response, f: number): number {
    const { scratch } = this;
    let exact = this.exact.get(f);
    if (!exact) {
      exact = new Float64Array(scratch.length);
      this.solver.writeMatrix(f, exact, 0);
      this.exact.set(f, exact);
    }
    model.writeMatrix(f, scratch, 0);
    return largestDifference(exact, scratch, 0, scratch.length / 2);
  }
}
