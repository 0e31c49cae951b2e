import { diagnostic, fail } from '../../base/diagnostics/diagnostic.js';
import { evaluated, type Formula, formulaText } from '../../base/numeric/formula.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { numberText } from '../netlist/helpers.js';
import { primitivesOf } from '../netlist/netlist.js';
import { renderSpice } from '../netlist/render.js';
import { lossFrequency } from '../textbook/band-values.js';
import { type Circuit, circuitOf, instanceValues, netlistOf } from '../textbook/circuit.js';
import type { Sample } from '../textbook/samples.js';
import { cardsContext, valueText } from '../textbook/text.js';
import { Tuning } from '../textbook/tuning.js';
import { ErrorGauge, type ModelError } from './error-gauge.js';
import { headerOf } from './header.js';
import { MODELS } from './in-plain-form.js';
import {
  type BuildOptions,
  checkedAccuracy,
  checkedName,
  type FixedParameter,
  type OfferedParameter,
  type Subcircuit,
  TEXTBOOK_ACCURACY,
} from './subcircuit.js';

/** The error with a sample's settings on the X line, unless the formulas add too much to that of its own textbook form. */
function trialError({ sheet, set }: Sample, circuit: Circuit): ModelError | undefined {
  const gauge = new ErrorGauge(sheet.design);
  const { error } = gauge.measureNetlist(netlistOf(sheet, circuit.cards, instanceValues(circuit, set)));
  if (error.size <= TEXTBOOK_ACCURACY) return error;
  const figures = new Map([...sheet.figures].map(([key, { value }]) => [key, value]));
  const own = gauge.measureNetlist(netlistOf(sheet, sheet.cards, figures)).error;
  return error.size <= own.size + TEXTBOOK_ACCURACY ? error : undefined;
}

function tuned(transformer: Transformer, tuning: Tuning): { circuit: Circuit; parameters: OfferedParameter[] } {
  const circuit = circuitOf(tuning.usual.sheet, tuning.laws());
  const values = instanceValues(circuit);
  const parameters: OfferedParameter[] = [];
  for (const [name, law] of circuit.defaults) {
    const near = tuning.nearSamples(name);
    const trials: OfferedParameter['trials'] = [];
    for (const sample of new Set([near[0], near[near.length - 1]])) {
      const error = trialError(sample, circuit);
      if (!error) {
        tuning.fix(name, 'formula');
        return tuned(transformer, tuning);
      }
      trials.push({ value: sample.set[name], error });
    }
    const value = evaluated(name, values);
    const unit = transformer.parameters.find((parameter) => parameter.name === name)?.unit || undefined;
    parameters.push({
      name,
      value,
      unit,
      formula: typeof law === 'number' ? undefined : formulaText(law, numberText),
      trials,
    });
  }
  return { circuit, parameters };
}

function checkedModel({ model = 'tline', plain, saturation }: BuildOptions): 'tline' | 'lowfreq' {
  if (!MODELS.includes(model))
    fail('unknown-element', { kind: 'model', name: model, known: [...MODELS], suggestion: undefined });
  const other = 'in the textbook form';
  if (plain || saturation) fail('conflicting-options', { option: plain ? '--plain' : '--saturation', other });
  return model === 'wideband' ? fail('conflicting-options', { option: '--model wideband', other }) : model;
}

const written = (laws: Map<string, Formula>): object[] =>
  [...laws].map(([name, law]) => ({ name, text: valueText(law) }));

/** The design as Trask draws it, with its parameters. */
export function inTextbookForm(transformer: Transformer, options: BuildOptions): Subcircuit {
  const { design } = transformer;
  const model = checkedModel(options);
  const name = checkedName(options.name ?? design.name);
  const accuracy = checkedAccuracy(options);
  const tuning = new Tuning(transformer, model === 'tline');
  const { circuit, parameters } = tuned(transformer, tuning);
  const { cards } = circuit;
  const values = instanceValues(circuit);
  const netlist = netlistOf(tuning.usual.sheet, cards, values);
  const { error } = new ErrorGauge(design).measureNetlist(netlist);
  const fixed = transformer.parameters.flatMap(({ name, text }): FixedParameter[] => {
    const why = tuning.fixed.get(name);
    return why ? [{ name, text, why }] : [];
  });
  const elements = primitivesOf(netlist);
  const facts = { name, model, form: 'textbook' as const, elementCount: elements.length, error, parameters, fixed };
  const text = renderSpice('textbook', {
    ...facts,
    ...headerOf(design, netlist.pins),
    ...cardsContext(name, cards, values),
    pins: netlist.pins,
    lossFrequency: lossFrequency(design.band),
    defaults: written(circuit.defaults),
    lengths: written(circuit.lengths),
    reasons: [...new Set(fixed.map(({ why }) => why))].map((why) => ({
      why,
      all: fixed.filter((one) => one.why === why),
    })),
  });
  const isRough = error.size > accuracy && !design.allowed.includes('textbook-error');
  const delays = elements.flatMap((element) => (element.kind === 'T' ? [element.delay] : []));
  return {
    ...facts,
    text,
    pins: design.pins,
    shortestDelay: delays.length ? delays.reduce((least, delay) => Math.min(least, delay)) : undefined,
    diagnostics: isRough ? [diagnostic('textbook-error', { accuracy, ...error })] : [],
  };
}
