import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import type { Design } from '../../model/circuit/design.js';
import { waveNetlist } from '../waves/wave-form.js';
import type { ErrorGauge, MeasuredNetlist, MeasuredStyle } from './error-gauge.js';

/** The share of the accuracy that the conversion is allowed at each try. A resonance among the ports can magnify it. */
const SHARES = [0.03, 0.003, 0.0003];
/** The waves follow the plain form above the band while that is within this |ΔS|, and for at least this ratio. */
const WORTH_FOLLOWING = 0.1;
const LEAST_REACH = 1.2;

/** The wave form of a plain netlist, as accurate as that is, or else a warning that says why there is none. */
export function inWaves(
  design: Design,
  gauge: ErrorGauge,
  plain: MeasuredStyle,
  accuracy: number,
): { waves?: MeasuredNetlist; refusal?: Diagnostic } {
  const { band } = design;
  const reach = gauge.reaches(plain, [WORTH_FOLLOWING])[0]?.frequency ?? LEAST_REACH * band.high;
  // A model that is rougher than the accuracy anyway may not get much worse.
  const limit = plain.error.size <= accuracy ? accuracy : plain.error.size + accuracy / 10;
  let nearest = plain.error;
  for (const share of SHARES) {
    const netlist = waveNetlist(design, plain.style, { band, reach, tolerance: share * accuracy });
    if (typeof netlist === 'string') return { refusal: diagnostic('no-wave-form', { obstacle: netlist }) };
    const measured = gauge.measureNetlist(netlist);
    if (measured.error.size <= limit) return { waves: measured };
    nearest = measured.error;
  }
  return { refusal: diagnostic('no-wave-form', { obstacle: { accuracy, ...nearest } }) };
}
