import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import type { Core } from '../../model/circuit/design.js';

export interface PulsedCore {
  name: string;
  /** In T: the peak flux density, from none at the start. Null for a core with no shape. */
  flux: number | null;
  /** In T, at 25 °C. Null where the material doesn't say. */
  saturation: number | null;
}

/** Of bsat. On the saturation curve, half of the inductance is gone there: (1 − 0.6²)^1.5 = 0.51. */
const ONSET = 0.6;

/** Faraday's law: B = ∫ v dt / Ae, where v is in volts per turn. */
export function pulsedCore(core: Core, times: number[], volts: number[]): { core: PulsedCore; warnings: Diagnostic[] } {
  const { name, at, shape, stack, material } = core;
  const saturation = material.saturation ?? null;
  let [density, flux] = [0, 0];
  let onset: number | undefined;
  for (let k = 1; shape && k < times.length; k++) {
    density += ((volts[k - 1] + volts[k]) * (times[k] - times[k - 1])) / (2 * shape.area * stack);
    flux = Math.max(flux, Math.abs(density));
    if (saturation && flux > ONSET * saturation) onset ??= times[k];
  }
  const warnings: Diagnostic[] = [];
  if (saturation && onset !== undefined)
    warnings.push(diagnostic('pulse-saturates', { core: name, flux, saturation, onset }, at));
  if (!shape || !saturation)
    warnings.push(diagnostic('pulse-flux-unchecked', { core: name, lacks: shape ? 'bsat' : 'shape' }, at));
  return { core: { name, flux: shape ? flux : null, saturation }, warnings };
}
