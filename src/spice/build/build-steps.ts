import { type Stepping, stepDiagnostics, stepped } from '../../language/compiler/stepped.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { build } from './build.js';
import { type BuildManyOptions, checkDistinct, mapReportingAll, type SubcircuitFile } from './build-many.js';

export interface BuildStepsOptions extends BuildManyOptions {
  /** What each subcircuit's name begins with; by default the transformer's. */
  name?: string;
}

/** One subcircuit for each value. They are named by their values where all are whole numbers, and otherwise by their places. */
export function buildSteps(
  transformer: Transformer,
  stepping: Stepping,
  { onProgress, name = transformer.name, ...options }: BuildStepsOptions = {},
): SubcircuitFile {
  const steps = stepped(transformer, stepping);
  const labels = steps.map(({ value, unit }, index) => String(unit ? stepping.values[index] : value).trim());
  const areWhole = labels.every((label) => /^\d+$/.test(label));
  const names = labels.map((label, index) => `${name}_${areWhole ? label : index + 1}`);
  checkDistinct(names.map((own) => ({ name: own })));
  // A band that follows from the parameter is each step's own.
  const designs = steps.map((step) => step.transformer.with({ band: transformer.choices.band }));
  const subcircuits = mapReportingAll(designs, (design, index) => {
    onProgress?.(index, steps.length);
    return build(design, { ...options, name: names[index] });
  });
  const found = subcircuits.map(({ diagnostics }, index) => [...designs[index].diagnostics, ...diagnostics]);
  return {
    text: subcircuits.map(({ text }) => text).join('\n'),
    subcircuits,
    diagnostics: stepDiagnostics(steps, found),
  };
}
