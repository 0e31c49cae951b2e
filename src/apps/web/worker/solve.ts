import type { CheckedRequirement } from '../../../analysis/checks/check.js';
import type { Uncovered } from '../../../analysis/checks/coverage.js';
import type { Diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { readPartName } from '../../../language/compiler/part-names.js';
import type { ParameterValue } from '../../../language/compiler/program.js';
import type { Transformer } from '../../../language/compiler/transformer.js';
import { loadsOn } from '../../../model/circuit/load.js';
import type { Band } from '../../../model/physics/core.js';
import type { Plot } from '../../report/plot.js';
import { designPlots } from '../../report/plots.js';
import { activeSettings } from '../settings.js';
import type { Draft } from '../store/shelf.js';
import { attempt } from './attempt.js';
import { parsed, tuned } from './compiler.js';
import { inUse, loadablePorts } from './in-use.js';
import { judge } from './judge.js';
import { type Overlay, overlayOf } from './overlay.js';
import { type Stop, stopAt, stopsFor } from './stops.js';

export interface Control {
  name: string;
  type: ParameterValue['type'];
  /** Its default, as the text has it. */
  written: string;
  /** What a quantity comes to, in SI units and as short text. A default may follow another parameter. */
  current?: Stop;
  /** None unless it is a quantity. */
  stops: Stop[];
}

export interface Solved {
  name: string;
  pins: string[];
  /** Those that a test bench always grounds. */
  grounded: string[];
  ports: string[];
  /** The ports that have a load of the user's. */
  loaded: string[];
  requirements: CheckedRequirement[];
  uncovered: Uncovered | null;
  isBehindTuner: boolean;
  /** Whether a power is stated, which the verdict must then wait for. */
  hasPower: boolean;
  overlay?: Overlay;
}

export interface Panel {
  transformers: string[];
  top?: string;
  controls: Control[];
  /** Where the text has errors, the only controls are those with a setting, which may be the very fault. */
  isWhole: boolean;
}

export interface Solution {
  diagnostics: Diagnostic[];
  /** Absent where the text can't be parsed. */
  panel?: Panel;
  /** What may be loaded, and the design's own band. Absent where the text has an error. */
  bench?: { ports: { name: string; z: number }[]; band: Band; isRated?: boolean };
  /** What is wrong or doubtful in the loads and the band. */
  useDiagnostics?: Diagnostic[];
  /** Absent where there is an error. */
  solved?: Solved;
}

function panelOf(draft: Draft, transformer: Transformer | undefined): Panel {
  const { program, top, untuned } = parsed(draft);
  const settings = activeSettings(draft);
  const usual = (untuned.value ?? transformer)?.parameters;
  const controls = (top?.parameters ?? []).flatMap(({ name, fallback }, index): Control[] => {
    if (!fallback) return [];
    const written = fallback.text;
    if (!usual) return Object.hasOwn(settings, name.toLowerCase()) ? [{ name, type: 'text', written, stops: [] }] : [];
    // Where a material is wanted, 43 is a mix, and no count to slide.
    if (/material|mix/i.test(name) && readPartName(written)?.kind === 'material')
      return [{ name, type: 'material', written, stops: [] }];
    const current = transformer && stopAt(transformer.parameters[index], written);
    return [{ name, type: usual[index].type, written, current, stops: stopsFor(usual[index], written) }];
  });
  return { transformers: program.transformers, top: top?.name, controls, isWhole: usual !== undefined };
}

/** All that follows a keystroke or a slider at once. The plots go ahead, to be drawn while the rest is worked out. */
export function solve(draft: Draft, onPlots: (plots: Plot[]) => void): Solution {
  const loaded = attempt(() => parsed(draft));
  if (loaded.faults) return { diagnostics: loaded.faults };
  const compiled = attempt(() => tuned(draft));
  const panel = panelOf(draft, compiled.value);
  if (compiled.faults) return { diagnostics: compiled.faults, panel };
  const designed = compiled.value;
  const bench = {
    ports: loadablePorts(designed).map(({ name, z }) => ({ name, z })),
    band: designed.band,
    isRated: Boolean(designed.design.rating),
  };
  const used = attempt(() => inUse(draft, designed));
  if (used.faults) return { diagnostics: designed.diagnostics, panel, bench, useDiagnostics: used.faults };
  const { transformer, loads, diagnostics: useDiagnostics } = used.value;
  const result = attempt(() =>
    transformer.explained((): Solution => {
      const { overlay, plotted } = overlayOf(draft, used.value);
      onPlots(designPlots(transformer, { measurement: plotted, loads, range: false }));
      const { diagnostics, requirements, uncovered, isBehindTuner = false } = judge(draft, used.value);
      const { name, pins, design } = transformer;
      const ports = transformer.ports.map((port) => port.name);
      const loaded = Object.keys(loadsOn(design, loads));
      const hasPower = Boolean(draft.use?.power || design.rating);
      const judged = { requirements, uncovered, isBehindTuner, hasPower };
      const solved = { name, pins, grounded: design.grounded, ports, loaded, overlay, ...judged };
      return { diagnostics, panel, bench, useDiagnostics, solved };
    }),
  );
  if (result.value) return result.value;
  return result.faults[0].code === 'bad-load'
    ? { diagnostics: designed.diagnostics, panel, bench, useDiagnostics: result.faults }
    : { diagnostics: result.faults, panel, bench, useDiagnostics };
}
