import { type Diagnostic, diagnostic, fail } from '../../base/diagnostics/diagnostic.js';
import { LIMITS } from '../../base/diagnostics/limits.js';
import type { NetworkFit } from '../../model/circuit/block.js';
import { type Core, type Design, partsOf, windingsByCore } from '../../model/circuit/design.js';
import { saturationCurve } from '../../model/physics/saturation.js';
import type { SubcircuitText } from '../netlist/decks.js';
import { primitivesOf } from '../netlist/netlist.js';
import { renderSpice } from '../netlist/render.js';
import { isReservedSubcircuit } from '../netlist/reserved-names.js';
import type { Fixing } from '../textbook/tuning.js';
import { ErrorGauge, type ModelError, type Reach } from './error-gauge.js';
import { headerOf } from './header.js';
import { inPlainForm, type ModelName } from './in-plain-form.js';
import { inWaves } from './in-waves.js';

const DEFAULT_ACCURACY = 1e-3;
export const TEXTBOOK_ACCURACY = 0.02;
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
  /** The design as Trask draws it, with its parameters. Its model is `tline` or `lowfreq`, and its accuracy by default 0.02. */
  textbook?: boolean;
}

/** One of the parameters under a textbook subcircuit's `params:`. */
export interface OfferedParameter {
  name: string;
  /** Its default, in SI units. */
  value: number;
  unit?: string;
  /** Where the default follows from other parameters. */
  formula?: string;
  /** Values on each side of the default, each with the largest |ΔS| in the band when it alone is set. */
  trials: { value: number; error: ModelError }[];
}

export interface FixedParameter {
  name: string;
  text: string;
  why: Fixing;
}

/** How near a measured block's model is to its data. */
interface BlockFit extends Omit<NetworkFit, 'model'> {
  name: string;
  file: string;
}

export interface Subcircuit extends SubcircuitText {
  pins: string[];
  model: ModelName;
  /** Every result has it, and all but the textbook form have `aboveBand`. It is optional only so that a program may still write a result of its own. */
  form?: 'waves' | 'plain' | 'textbook';
  elementCount: number;
  /** How far these elements are from the exact solution. */
  error: ModelError;
  /** How far above the band they stay within a |ΔS| of 0.01 and of 0.1, where they do. */
  aboveBand?: Reach[];
  /** In the textbook form: what an X line may set, and the design's other parameters. */
  parameters?: OfferedParameter[];
  fixed?: FixedParameter[];
  /** Where the design has measured blocks: the fit that is furthest from its data, and then every one. */
  fit?: BlockFit;
  fits?: BlockFit[];
  diagnostics: Diagnostic[];
}

export function checkedName(name: string): string {
  if (isReservedSubcircuit(name)) fail('reserved-subcircuit-name', { name });
  return new RegExp(`^[A-Za-z_]\\w{0,${LIMITS.nameLength - 1}}$`).test(name)
    ? name
    : fail('bad-subcircuit-name', { name, limit: LIMITS.nameLength });
}

export function checkedAccuracy({
  textbook,
  accuracy = textbook ? TEXTBOOK_ACCURACY : DEFAULT_ACCURACY,
}: BuildOptions): number {
  return accuracy > 0 && accuracy < 1
    ? accuracy
    : fail('impossible-value', { what: 'the accuracy', rule: 'more than 0 and less than 1', found: String(accuracy) });
}

export function woundCores(design: Design): Core[] {
  const wound = windingsByCore(design);
  return design.cores.filter(({ name }) => wound.get(name)?.length);
}

function fitsOf({ blocks }: Design): Pick<Subcircuit, 'fit' | 'fits'> {
  const fits = blocks.map(({ name, file, fit: { model, ...figures } }) => ({ name, file, ...figures }));
  return fits.length ? { fit: fits.reduce((a, b) => (b.rmsError > a.rmsError ? b : a)), fits } : {};
}

/** `parameters` go into the header, so that a reader can make the subcircuit again. */
export function buildSubcircuit(
  design: Design,
  parameters: { name: string; text: string }[],
  options: BuildOptions = {},
): Subcircuit {
  const { model = 'wideband', saturation = false } = options;
  const name = checkedName(options.name ?? design.name);
  const accuracy = checkedAccuracy(options);
  // A core that can't saturate is refused before the long search for an order.
  if (saturation) for (const core of woundCores(design)) saturationCurve(core, 'a saturating subcircuit');

  const gauge = new ErrorGauge(design);
  const plain = inPlainForm(design, gauge, model, accuracy, saturation);
  // A delay has no poles, so T elements stay as they are.
  const { waves, refusal } = options.plain || model === 'tline' ? {} : inWaves(design, gauge, plain, accuracy);
  const { netlist, error } = waves ?? plain;
  const facts = {
    name,
    model,
    form: waves ? ('waves' as const) : ('plain' as const),
    elementCount: primitivesOf(netlist).length,
    error,
    // Beyond its data a fit is a guess, however well the elements follow it.
    aboveBand: design.blocks.length ? [] : gauge.reaches(waves ?? plain, STATED_ERRORS),
  };
  const header = headerOf(design, netlist.pins);
  const hasBlocks = design.blocks.length > 0;
  const makeUp = {
    hasBlocks,
    hasWaves: hasBlocks || !!waves,
    isMeasured: hasBlocks && design.blocks.length === partsOf(design).length,
  };
  const context = { ...facts, ...header, ...netlist, ...makeUp, parameters, saturation, refusal };
  const text = renderSpice('subcircuit', context);
  const diagnostics = [
    ...(error.size > accuracy ? [diagnostic('model-error', { model, accuracy, ...error })] : []),
    ...(refusal ? [refusal] : []),
  ].filter(({ code }) => !design.allowed.includes(code));
  return { ...facts, text, pins: design.pins, ...fitsOf(design), diagnostics };
}
