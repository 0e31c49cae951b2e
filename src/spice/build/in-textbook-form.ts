import { diagnostic, fail } from '../../base/diagnostics/diagnostic.js';
import { evaluated, type Formula, formulaText, substituted, variablesOf } from '../../base/numeric/formula.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { numberText } from '../netlist/helpers.js';
import { type Netlist, primitivesOf } from '../netlist/netlist.js';
import { renderSpice } from '../netlist/render.js';
import { lossFrequency } from '../textbook/band-values.js';
import { type Card, flattened } from '../textbook/cards.js';
import type { Sample } from '../textbook/samples.js';
import type { Sheet } from '../textbook/sheet.js';
import { cardsContext, rounded, valueText } from '../textbook/text.js';
import { type Laws, Tuning } from '../textbook/tuning.js';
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

function withLaws(cards: Card[], meaning: (figure: string) => Formula): Card[] {
  return cards.map((card) => ({
    ...card,
    kind: card.kind && { ...card.kind, cards: withLaws(card.kind.cards, (parameter) => parameter) },
    values: Object.fromEntries(
      Object.entries(card.values).map(([key, value]) => [key, rounded(substituted(value, meaning))]),
    ),
  }));
}

/** Each default after those that it needs, which is how simulators read them. */
function orderedDefaults({ defaults }: Laws): Map<string, Formula> {
  const ordered = new Map<string, Formula>();
  const add = (name: string): void => {
    const law = defaults.get(name) as Formula;
    for (const needed of variablesOf(law)) add(needed);
    ordered.set(name, typeof law === 'number' ? law : rounded(law));
  };
  for (const name of defaults.keys()) add(name);
  return ordered;
}

/** The parameters that a simulator works out from an X line. */
function instanceValues(defaults: Map<string, Formula>, set: Sample['set'] = {}): Map<string, number> {
  const values = new Map<string, number>();
  for (const [name, law] of defaults) values.set(name, Object.hasOwn(set, name) ? set[name] : evaluated(law, values));
  return values;
}

const netlistOf = (sheet: Sheet, cards: Card[], values: Map<string, number>): Netlist => ({
  pins: sheet.design.pins.map((pin) => sheet.node(pin)),
  sections: [{ role: 'line', facts: {}, elements: flattened(cards, values) }],
});

/** The error with a sample's settings on the X line, unless the formulas add too much to that of its own textbook form. */
function trialError({ sheet, set }: Sample, cards: Card[], defaults: Map<string, Formula>): ModelError | undefined {
  const gauge = new ErrorGauge(sheet.design);
  const { error } = gauge.measureNetlist(netlistOf(sheet, cards, instanceValues(defaults, set)));
  if (error.size <= TEXTBOOK_ACCURACY) return error;
  const figures = new Map([...sheet.figures].map(([key, { value }]) => [key, value]));
  const own = gauge.measureNetlist(netlistOf(sheet, sheet.cards, figures)).error;
  return error.size <= own.size + TEXTBOOK_ACCURACY ? error : undefined;
}

function tuned(
  transformer: Transformer,
  tuning: Tuning,
): { cards: Card[]; defaults: Map<string, Formula>; parameters: OfferedParameter[] } {
  const laws = tuning.laws();
  const cards = withLaws(tuning.usual.sheet.cards, (figure) => laws.figures.get(figure) as Formula);
  const defaults = orderedDefaults(laws);
  const parameters: OfferedParameter[] = [];
  for (const [name, value] of instanceValues(defaults)) {
    const near = tuning.nearSamples(name);
    const trials: OfferedParameter['trials'] = [];
    for (const sample of new Set([near[0], near[near.length - 1]])) {
      const error = trialError(sample, cards, defaults);
      if (!error) {
        tuning.fix(name, 'formula');
        return tuned(transformer, tuning);
      }
      trials.push({ value: sample.set[name], error });
    }
    const law = defaults.get(name) as Formula;
    const unit = transformer.parameters.find((parameter) => parameter.name === name)?.unit || undefined;
    parameters.push({
      name,
      value,
      unit,
      formula: typeof law === 'number' ? undefined : formulaText(law, numberText),
      trials,
    });
  }
  return { cards, defaults, parameters };
}

function checkedModel({ model = 'tline', plain, saturation }: BuildOptions): 'tline' | 'lowfreq' {
  if (!MODELS.includes(model))
    fail('unknown-element', { kind: 'model', name: model, known: [...MODELS], suggestion: undefined });
  const other = 'in the textbook form';
  if (plain || saturation) fail('conflicting-options', { option: plain ? '--plain' : '--saturation', other });
  return model === 'wideband' ? fail('conflicting-options', { option: '--model wideband', other }) : model;
}

/** The design as Trask draws it, with its parameters. */
export function inTextbookForm(transformer: Transformer, options: BuildOptions): Subcircuit {
  const { design } = transformer;
  const model = checkedModel(options);
  const name = checkedName(options.name ?? design.name);
  const accuracy = checkedAccuracy(options);
  const tuning = new Tuning(transformer, model === 'tline');
  const { cards, defaults, parameters } = tuned(transformer, tuning);
  const values = instanceValues(defaults);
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
    defaults: [...defaults].map(([name, law]) => ({ name, text: valueText(law) })),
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
