// The circuits of `verify --stage`, at other settings.
import { power } from '../../src/index.js';
import { peakOf, stageWave as waveOf } from '../../src/spice/ngspice/stage-check.js';

/** The times and the volts at the first rectifier. It throws where ngspice gives up, and passes on what it complained of. */
export function stageWave(driver, { design }, subcircuit, { stepsPerCycle, ngspice, ...stage }) {
  const step = 1 / (stage.frequency * stepsPerCycle);
  return waveOf(
    design,
    subcircuit,
    { driver, integration: 'default', cycles: 3, step, ...stage },
    { ngspice, timeout: 30 },
  );
}

/** The peak volts at the first rectifier. It throws at any trouble. */
export async function runStage(...trial) {
  const { volts, complaints } = await stageWave(...trial);
  if (complaints.length) throw new Error(complaints.join('\n'));
  return peakOf(volts);
}

/** The generator's peak volts that would take the hardest-worked core to this flux in T, at the band's bottom. */
export function voltsForFlux(transformer, flux) {
  const { cores } = power(transformer, { power: 1, frequencies: [transformer.band.low] });
  return cores.length
    ? (flux / Math.max(...cores.map((core) => core.flux[0]))) * Math.sqrt(8 * transformer.ports[0].z)
    : 100;
}
