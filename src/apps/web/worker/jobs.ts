import { orderWarnings } from '../../../analysis/checks/check.js';
import { PULSE_OPTIONS, type PulseShape } from '../../../analysis/pulse/options.js';
import { sweep } from '../../../analysis/solver/sweep.js';
import type { Diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { writeTouchstone } from '../../../model/formats/touchstone/write.js';
import { build } from '../../../spice/build/build.js';
import type { ModelName } from '../../../spice/build/in-plain-form.js';
import { symbol } from '../../../spice/symbols/symbol.js';
import { wiringDiagram } from '../../report/diagram.js';
import { USUAL_POINTS } from '../../report/plots.js';
import { type PulseSection, pulseSection } from '../../report/pulse-section.js';
import { report } from '../../report/report.js';
import { temperatureIn, valuesIn } from '../fields.js';
import type { Draft } from '../store/shelf.js';
import type { Outcome } from './attempt.js';
import { tuned } from './compiler.js';
import { inUse, statedDrive } from './in-use.js';
import { likely } from './likely.js';
import { overlayOf } from './overlay.js';
import { propose } from './propose.js';
import { safePower } from './safe-power.js';
import { sheet } from './sheet.js';
import { solve } from './solve.js';

interface MadeFile {
  name: string;
  text: string;
  diagnostics?: Diagnostic[];
}

export type Product = 'report' | 'subcircuit' | 'ltspice' | 'kicad' | 'touchstone' | 'diagram';

function pulseIn({ use = {} }: Draft): PulseShape | undefined {
  const shape = valuesIn(PULSE_OPTIONS, use);
  return Object.keys(shape).length ? shape : undefined;
}

function pulse(draft: Draft): PulseSection {
  const { transformer, loads } = inUse(draft);
  return pulseSection(transformer, { ...pulseIn(draft), loads });
}

/** With the page's loads, power, pulse and measurement. */
function reportOf(draft: Draft): MadeFile {
  const used = inUse(draft);
  const { transformer, loads, diagnostics } = used;
  const { overlay, plotted } = overlayOf(draft, used);
  const measurement = plotted && { ...plotted, name: draft.measurement?.file.split('/').at(-1) };
  const driven = statedDrive(draft, transformer);
  const text = report(transformer, { loads, measurement, driven, pulse: pulseIn(draft) }).html;
  return { name: `${transformer.name}.html`, text, diagnostics: [...diagnostics, ...(overlay?.diagnostics ?? [])] };
}

function make({
  draft,
  product,
  model,
  textbook,
}: {
  draft: Draft;
  product: Product;
  model: ModelName;
  textbook?: boolean;
}): MadeFile {
  if (product === 'report') return reportOf(draft);
  const transformer = tuned(draft, undefined, temperatureIn(draft.use ?? {}));
  const { name, ports } = transformer;
  if (product === 'subcircuit') {
    const { text, diagnostics } = build(transformer, { model, textbook });
    return { name: `${name}.lib`, text, diagnostics };
  }
  if (product === 'diagram') return { name: `${name}.svg`, text: wiringDiagram(transformer) };
  if (product === 'touchstone') {
    const isUniform = ports.every(({ z }) => z === ports[0].z);
    const text = writeTouchstone(sweep(transformer, { points: USUAL_POINTS }), { version: isUniform ? 1 : 2 });
    return { name: `${name}.${isUniform ? `s${ports.length}p` : 'ts'}`, text };
  }
  return {
    name: `${name}.${product === 'ltspice' ? 'asy' : 'kicad_sym'}`,
    text: symbol(transformer, product, { model, textbook }),
  };
}

function orders(draft: Draft): Diagnostic[] {
  const { transformer, loads } = inUse(draft);
  return orderWarnings(transformer, { loads });
}

/** What a worker can do. Each takes plain data and gives it, and may pass some news to its second argument first. */
export const JOBS = {
  solve,
  likely,
  diagram: (draft: Draft): string => wiringDiagram(tuned(draft)),
  sheet,
  orders,
  safePower,
  pulse,
  make,
  design: propose,
};

export type Jobs = typeof JOBS;
export type JobName = keyof Jobs;
export type JobRequest = { job: JobName; input: unknown };
export type NewsListener<Job extends JobName> =
  Parameters<Jobs[Job]> extends [unknown, infer Listener] ? Listener : never;
export type JobResponse = { news: unknown } | { outcome: Outcome<unknown> };
