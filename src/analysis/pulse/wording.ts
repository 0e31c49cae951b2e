import { engineering, ohms } from '../../base/diagnostics/engineering.js';
import type { PulseFigures } from './figures.js';
import type { PulsedCore } from './flux.js';
import type { PulseResult } from './pulse.js';

const seconds = (time: number): string => engineering(time, 's', 3);
const share = (value: number): string => `${(100 * value).toFixed(1)} %`;

/** As in `a step of 1 V with a rise time of 1 ns, into low from 50 ohm`. */
export function describePulse({ width, amplitude, riseTime, port, source }: PulseResult): string {
  const shape = `${width ? `a ${seconds(width)} pulse` : 'a step'} of ${engineering(amplitude, 'V')}`;
  return `${shape} with a rise time of ${seconds(riseTime)}, into ${port} from ${ohms(source)}`;
}

const figureCells = ({ top, delay, riseTime, overshoot, droop }: PulseFigures): string[] => [
  engineering(top, 'V', 3),
  // A smaller delay is within the error of the crossing.
  seconds(Math.abs(delay) < 1e-3 * riseTime ? 0 : delay),
  seconds(riseTime),
  share(overshoot),
  share(droop),
];

/** A heading, and then a row for each port but the driven one. */
export function figureRows({ ports, port, width, times }: PulseResult): string[][] {
  const droop = width ? 'droop' : `droop at ${seconds(times[times.length - 1])}`;
  return [
    ['port', 'top', 'delay', 'rise time', 'overshoot', droop],
    ...ports
      .filter(({ name }) => name !== port)
      .map(({ name, figures }) => [name, ...(figures ? figureCells(figures) : ['none', '', '', '', ''])]),
  ];
}

function describeCore({ name, flux, saturation }: PulsedCore): string[] {
  const limit = saturation ? `, of the ${engineering(saturation, 'T', 3)} that saturates it` : '';
  return flux === null ? [] : [`${name} reaches ${engineering(flux, 'T', 3)}${limit}`];
}

/** A sentence on each core whose flux density is known. */
export const describeFlux = ({ cores }: PulseResult): string[] =>
  cores.flatMap(describeCore).map((text) => `The flux density in ${text}.`);
