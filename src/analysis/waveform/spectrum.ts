import type { Complex } from 'complex.js';
import { harmonicsOf } from '../../base/numeric/fourier-series.js';
import { hann, levelsOf, type Stretch } from './recording.js';

export interface SpectralLine {
  /** In Hz. */
  frequency: number;
  /** Each channel's peak phasor. */
  phasors: Complex[];
  /** Its share of the mean square of all the channels. */
  share: number;
}

/** The weakest lines are left out while they hold less than this share between them. */
const NEGLIGIBLE = 1e-7;
const MOST_LINES = 3000;

/** The bins of each hump in a windowed spectrum, which is one tone. */
function humpsOf(energies: Float64Array): number[][] {
  const humps: number[][] = [[]];
  for (let bin = 1; bin < energies.length; bin++) {
    if (bin > 2 && energies[bin - 1] < energies[bin - 2] && energies[bin - 1] < energies[bin]) humps.push([]);
    humps[humps.length - 1].push(bin);
  }
  return humps;
}

/** The lines of a stretch, strongest first: its harmonics or, through Hann's window, whatever tones it holds. */
export function spectrumOf(stretch: Stretch, isWindowed: boolean): SpectralLine[] {
  const levels = levelsOf(stretch, isWindowed);
  const count = stretch.channels[0].length;
  const spectra = stretch.channels.map((values, channel) =>
    harmonicsOf(
      isWindowed
        ? values.map((value, at) => (value - levels[channel].mean) * Math.sqrt(8 / 3) * hann(at, count))
        : values,
    ),
  );
  const energies = new Float64Array(count / 2).map((_, bin) =>
    spectra.reduce((sum, phasorAt) => sum + phasorAt(bin).abs() ** 2, 0),
  );
  const groups = isWindowed ? humpsOf(energies) : Array.from({ length: count / 2 - 1 }, (_, bin) => [bin + 1]);
  const ranked = groups
    .map((bins) => ({ bins, energy: bins.reduce((sum, bin) => sum + energies[bin], 0) }))
    .sort((one, other) => other.energy - one.energy);
  const total = ranked.reduce((sum, { energy }) => sum + energy, 0);
  const lines: SpectralLine[] = [];
  let left = total;
  for (const { bins, energy } of ranked.slice(0, MOST_LINES)) {
    if (!(left > NEGLIGIBLE * total)) break;
    left -= energy;
    const top = bins.reduce((best, bin) => (energies[bin] > energies[best] ? bin : best));
    const centre = bins.reduce((sum, bin) => sum + (bin * energies[bin]) / energy, 0);
    const phasors = spectra.map((phasorAt) => phasorAt(top).mul(Math.sqrt(energy / energies[top])));
    lines.push({ frequency: centre / stretch.length, phasors, share: energy / total });
  }
  return lines;
}
