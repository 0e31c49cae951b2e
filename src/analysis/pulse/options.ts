import type { Options, ValuesOf } from '../../language/compiler/options.js';

/** The pulse that is sent in. `pulse`, `report` and the playground all take these. */
export const PULSE_OPTIONS = {
  /** In s. */
  riseTime: {
    flag: 'rise',
    kind: 'time',
    default: '0.35 over the top of the band',
    range: [1e-12, 1, 'from 1 ps to 1 s'],
    noun: 'the rise time',
    help: "The edge's rise time from 10 % to 90 %, as in 1ns",
    field: { label: 'Rise time', hint: 'automatic' },
  },
  /** In s. */
  width: {
    kind: 'time',
    default: 'a step',
    range: [1e-12, 10, 'from 1 ps to 10 s'],
    noun: "the pulse's width",
    help: "The pulse's width at half its height, as in 50ns",
    field: { label: 'Width', hint: 'a step, or 50 ns' },
  },
  /** In V. */
  amplitude: {
    kind: 'voltage',
    default: 1,
    range: [1e-9, 1e6],
    noun: 'the amplitude',
    help: "The incident wave, which is half of the source's open-circuit voltage",
    field: { label: 'Amplitude', unit: 'V' },
  },
  /** In s. */
  until: {
    flag: 'for',
    kind: 'time',
    default: 'until the edges have settled',
    range: [1e-12, 100, 'from 1 ps to 100 s'],
    noun: 'the time shown',
    help: 'Follow the response for this long, as in 200ns',
    field: { label: 'Time shown', hint: 'automatic' },
  },
} as const satisfies Options;

export type PulseShape = ValuesOf<typeof PULSE_OPTIONS>;
