import { materialFit } from '../checks/core-warnings.js';
import { type Core, type Design, windingsByCore } from '../circuit/design.js';
import { materialName } from '../circuit/material-data.js';
import { type Diagnostic, diagnostic, fail } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../diagnostics/limits.js';
import { VERSION } from '../generated/version.js';
import { saturationCurve } from '../physics/saturation.js';
import type { SubcircuitText } from '../spice/decks.js';
import { primitivesOf } from '../spice/netlist.js';
import type { Form } from '../spice/parts/sheet.js';
import { renderSpice } from '../spice/render.js';
import { isReservedSubcircuit } from '../spice/reserved-names.js';
import { delayWriter, idealWriter } from '../spice/two-ports.js';
import { ErrorGauge, type MeasuredStyle, type ModelError, type Reach } from './error-gauge.js';
import { inWaves } from './in-waves.js';
import { widebandPlain } from './wideband.js';

export const MODELS = ['wideband', 'tline', 'lowfreq'] as const;
export type ModelName = (typeof MODELS)[number];
const DEFAULT_ACCURACY = 1e-3;
/** The share of the accuracy that the fit to a winding's skin effect may take, in series with the lowest port. */
const COPPER_SHARE = 0.02;

/** The header says how far above the band a model stays within each of these. */
const STATED_ERRORS = [0.01, 0.1];

export interface BuildOptions {
  /** By default `wideband`. */
  model?: ModelName;
  /** The largest |ΔS| in the band; by default 0.001. `wideband` is sized to meet it, and the others warn if they don't. */
  accuracy?: number;
  /** By default the transformer's own. */
  name?: string;
  /** With inductors and E and F sources in place of waves. They read as a schematic and suit gnucap, but may stall among transistors. */
  plain?: boolean;
  /** Cores saturate in transient, and lose inductance under a direct current. Each needs a shape and a `bsat`. */
  saturation?: boolean;
}

export interface Subcircuit extends SubcircuitText {
  pins: string[];
  model: ModelName;
  /** Every result has it and `aboveBand`. They are optional only so that a program may still write a result of its own. */
  form?: 'waves' | 'plain';
  elementCount: number;
  /** How far these elements are from the exact solution. */
  error: ModelError;
  /** How far above the band they stay within a |ΔS| of 0.01 and of 0.1, where they do. */
  aboveBand?: Reach[];
  diagnostics: Diagnostic[];
}

export function checkedName(name: string): string {
  if (isReservedSubcircuit(name)) fail('reserved-subcircuit-name', { name });
  return new RegExp(`^[A-Za-z_]\\w{0,${LIMITS.nameLength - 1}}$`).test(name)
    ? name
    : fail('bad-subcircuit-name', { name, limit: LIMITS.nameLength });
}

export function checkedAccuracy(accuracy = DEFAULT_ACCURACY): number {
  return accuracy > 0 && accuracy < 1
    ? accuracy
    : fail('impossible-value', { what: 'the accuracy', rule: 'more than 0 and less than 1', found: String(accuracy) });
}

function plainOf(design: Design, gauge: ErrorGauge, model: ModelName, accuracy: number, form: Form): MeasuredStyle {
  if (model === 'wideband') return widebandPlain(design, gauge, accuracy, form);
  if (!MODELS.includes(model))
    fail('unknown-element', { kind: 'model', name: model, known: [...MODELS], suggestion: undefined });
  const writeTwoPort = model === 'tline' ? delayWriter(design.band) : idealWriter(design.band);
  const measured = (cancelsLeastResistance: boolean): MeasuredStyle =>
    gauge.measurePlain({ writeTwoPort, distributed: model === 'tline', cancelsLeastResistance, ...form });
  const first = measured(false);
  if (first.error.size <= accuracy) return first;
  const cancelled = measured(true);
  return cancelled.error.size <= accuracy ? cancelled : first;
}

export function woundCores(design: Design): Core[] {
  const wound = windingsByCore(design);
  return design.cores.filter(({ name }) => wound.get(name)?.length);
}

function pinLegend({ pins, ports }: Design, nodes: string[]): object[] {
  return pins.map((pin, index) => ({
    pin,
    renamed: nodes[index] !== pin && nodes[index],
    position: index + 1,
    uses: ports
      .filter(({ plus, minus }) => plus === pin || minus === pin)
      .map(({ name, plus, z, mode }) => ({ port: name, side: plus === pin ? 'plus' : 'minus', z, mode })),
  }));
}

function fittedMaterials({ cores, band }: Design): object[] {
  const byFunction = new Map(cores.map((core) => [core.material.permeability, core]));
  return [...byFunction.values()].flatMap((core) => {
    const fit = materialFit(core.material, band);
    return fit ? [{ name: materialName(core), ...fit }] : [];
  });
}

/** `parameters` go into the header, so that a reader can make the subcircuit again. */
export function buildSubcircuit(
  design: Design,
  parameters: { name: string; text: string }[],
  options: BuildOptions = {},
): Subcircuit {
  const { model = 'wideband', saturation = false } = options;
  const name = checkedName(options.name ?? design.name);
  const accuracy = checkedAccuracy(options.accuracy);
  // A core that can't saturate is refused before the long search for an order.
  if (saturation) for (const core of woundCores(design)) saturationCurve(core, 'a saturating subcircuit');
  const copperTolerance = COPPER_SHARE * accuracy * Math.min(...design.ports.map(({ z }) => z));
  const gauge = new ErrorGauge(design);
  const asBuilt = plainOf(design, gauge, model, accuracy, { plain: true, saturation, copperTolerance });
  // A delay has no poles, so T elements stay as they are.
  const waves = options.plain || model === 'tline' ? undefined : inWaves(design, gauge, asBuilt, accuracy);
  const measured = waves && 'netlist' in waves ? waves : asBuilt;
  const { netlist, error } = measured;
  const aboveBand = gauge.reaches(measured, STATED_ERRORS);
  const form = measured === asBuilt ? 'plain' : 'waves';
  const elementCount = primitivesOf(netlist).length;
  const header = {
    name,
    version: VERSION,
    parameters,
    model,
    form,
    wasRefused: waves !== undefined && form === 'plain',
    saturation,
    band: design.band,
    error,
    aboveBand,
    elementCount,
    materials: fittedMaterials(design),
  };
  const text = renderSpice('subcircuit', { ...header, ...netlist, legend: pinLegend(design, netlist.pins) });
  const diagnostics = [
    ...(error.size > accuracy ? [diagnostic('model-error', { model, accuracy, ...error })] : []),
    ...(waves && 'code' in waves ? [waves] : []),
  ].filter(({ code }) => !design.allowed.includes(code));
  return { name, text, pins: design.pins, model, form, elementCount, error, aboveBand, diagnostics };
}
