import { neighboursOf } from '../../analysis/solver/phase.js';
import { type BenchOptions, benchFor, measuresOf, type Sweep, withMetrics } from '../../analysis/solver/sweep.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import { LIMITS, withThousands } from '../../base/diagnostics/limits.js';
import { type Stepping, stepped } from '../../language/compiler/stepped.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { metricsIn } from '../../model/circuit/requirement.js';
import { decodeText } from '../../model/formats/text.js';
import { build } from '../build/build.js';
import {
  type BuildOptions,
  buildSubcircuit,
  checkedAccuracy,
  checkedName,
  type Subcircuit,
} from '../build/subcircuit.js';
import { atFrequency, simulateAc } from './ac-bench.js';
import { Simulator, type SimulatorOptions } from './simulator.js';
import { type Checks, checkedSubcircuit, type Variant, type Verification, verifySubcircuit } from './verify.js';

export interface VerifyOptions extends BuildOptions, SimulatorOptions, Checks {
  /** A subcircuit to verify in place of a newly built one, such as one that was saved or edited. */
  subcircuit?: { text: string | Uint8Array; file?: string };
  /** With `textbook`: the values to set on the X line, in place of one on each side of every default. */
  step?: Stepping;
}

export interface VerifyResult extends Verification {
  /** The subcircuit that was built, unless one was given. */
  built?: Subcircuit;
}

/** What to set on the X line of a textbook subcircuit, each with the design that it must then be. */
function variantsOf(transformer: Transformer, { parameters }: Subcircuit, step?: Stepping): Variant[] | undefined {
  if (!step)
    return parameters?.flatMap(({ name, trials }) =>
      trials.map(({ value, error }) => {
        const { design } = transformer.with({ set: { [name]: value }, band: transformer.band });
        return { parameter: name, value, design, suspectFrequency: error.frequency };
      }),
    );
  const offered = (parameters ?? []).map(({ name }) => name);
  return stepped(transformer, step).map(({ name, value, transformer: { design } }) =>
    value !== undefined && offered.includes(name)
      ? { parameter: name, value, design }
      : fail('fixed-parameter', { name, offered }),
  );
}

/** Runs the subcircuit in ngspice, and holds it against the solver. Throws where ngspice can't run or can't finish. */
export async function verify(transformer: Transformer, options: VerifyOptions = {}): Promise<VerifyResult> {
  const { design } = transformer;
  const accuracy = checkedAccuracy(options);
  if (options.step && !options.textbook) fail('conflicting-options', { option: '--step', other: 'without --textbook' });
  if (!options.subcircuit) {
    const built = build(transformer, options);
    const checks = {
      ...options,
      suspectFrequency: built.error.frequency,
      variants: variantsOf(transformer, built, options.step),
    };
    return { ...(await verifySubcircuit(design, built, accuracy, checks)), built };
  }
  if (options.model || options.plain)
    fail('conflicting-options', {
      option: options.model ? 'a model' : 'the plain form',
      other: 'beside a subcircuit that is already built',
    });
  const { text, file } = options.subcircuit;
  const given = checkedSubcircuit(
    decodeText(text, file ?? 'the subcircuit'),
    checkedName(options.name ?? design.name),
    design.pins,
    file,
  );
  if (!options.textbook) return verifySubcircuit(design, given, accuracy, options);
  // The saved one must follow the same parameters as a new one.
  const fresh = build(transformer, options);
  const variants = variantsOf(transformer, fresh, options.step);
  return verifySubcircuit(design, { ...given, shortestDelay: fresh.shortestDelay }, accuracy, { ...options, variants });
}

/** As `sweep`, but from ngspice's run of the subcircuit, which is built to be accurate at those frequencies. */
export async function simulate(
  transformer: Transformer,
  options: BenchOptions & Omit<BuildOptions, 'textbook'> & SimulatorOptions = {},
): Promise<Sweep & { built: Subcircuit }> {
  const { design: benched, frequencies, asked } = benchFor(transformer, options);
  if (frequencies.length > LIMITS.simulatedFrequencies) {
    fail('limit-exceeded', {
      what: 'this sweep',
      limit: `${withThousands(LIMITS.simulatedFrequencies)} frequencies in ngspice`,
      fix: 'use the solver',
    });
  }
  const band = { low: Math.min(benched.band.low, ...frequencies), high: Math.max(benched.band.high, ...frequencies) };
  const design = { ...benched, band };
  const built = transformer.explained(() => buildSubcircuit(design, transformer.parameters, options));
  const needsSlope = measuresOf(design, asked)
    .flatMap(metricsIn)
    .some(({ name }) => name === 'groupdelay');
  const simulated = new Set([...frequencies, ...(needsSlope ? frequencies.flatMap(neighboursOf) : [])]);
  const bench = await simulateAc(new Simulator(options), benched, built, [...simulated].map(atFrequency));
  return { ...withMetrics(bench.sweep(frequencies), bench, asked, options), built };
}
