import type { Options, ValuesOf } from '../../language/compiler/options.js';
import { ENCLOSURES, MODES } from '../../model/circuit/rating.js';
import { ZERO_CELSIUS } from '../../model/physics/heating.js';

export type Mode = (typeof MODES)[number];

export type Enclosure = (typeof ENCLOSURES)[number];

/** How a transformer is operated. `power`, `report` and `design` all take these, and so do the playground's two forms. */
export const OPERATING_OPTIONS = {
  /** In W: what the source makes available, at the crest of the envelope. */
  power: {
    kind: 'power',
    range: [1e-18, 1e9],
    noun: 'the power',
    help: 'The peak envelope power (PEP) that the source makes available, as in 100W',
    field: { label: 'Power', unit: 'W', hint: 'PEP' },
  },
  /** In place of `duty`. */
  mode: {
    choices: MODES,
    default: 'a steady carrier',
    noun: 'the mode',
    help: 'Take the usual duty cycle of this mode',
    field: {
      label: 'Mode',
      names: { '': 'steady carrier', ...Object.fromEntries(MODES.map((mode) => [mode, mode.toUpperCase()])) },
    },
  },
  /** Average power over the crest's. It scales heating, and nothing else. */
  duty: {
    kind: 'share',
    default: 1,
    range: [1e-9, 1, 'above 0 and at most 100 %'],
    noun: 'the duty cycle',
    help: 'Or the duty cycle itself, which is average power over PEP, as in 40%',
    field: { label: 'Duty', unit: '%', hint: "the mode's", isSecondary: true },
  },
  /** In s: rises and limits are those after this long, from cold. */
  duration: {
    flag: 'for',
    kind: 'time',
    default: 'the steady state',
    range: [1e-6, 1e7, 'from 1 us to 1e7 s, which is 115 days'],
    noun: 'the time',
    help: 'Judge the heat after this long from cold, as in 5min',
    field: { label: 'Time on the air', hint: 'no end, or 5 min' },
  },
  enclosure: {
    choices: ENCLOSURES,
    default: 'open',
    noun: 'the enclosure',
    help: 'In open air, or in a closed plastic box',
    field: { label: 'Enclosure', names: { '': 'open air', box: 'closed box' } },
  },
  /** In K. */
  ambient: {
    kind: 'temperature',
    default: ZERO_CELSIUS + 25,
    range: [173.15, 573.15],
    noun: 'the ambient temperature',
    help: 'The ambient temperature; with --temperature, that by default',
    field: { label: 'Air', unit: '°C', isSecondary: true },
  },
  /** In K: the most that a core may rise in air at 25 °C, which sets the heat that it may have in any air. */
  rise: {
    kind: 'rise',
    default: 40,
    range: [0.1, 500],
    noun: "a core's allowed rise",
    help: "A core's highest temperature rise",
    field: { label: 'Core rise', unit: 'K', isSecondary: true },
  },
  /** In K. */
  cableTemperature: {
    kind: 'temperature',
    default: 'its rating, or 80 C',
    range: [273.15, 773.15],
    noun: "a cable's highest temperature",
    help: 'The most that cable or wire may reach',
    field: { label: 'Cable limit', unit: '°C', hint: 'its rating', isSecondary: true },
  },
  tuned: {
    isSwitch: true,
    help: 'Drive through a lossless tuner, so that the port takes all of the power',
    field: { label: 'Through a tuner' },
  },
} as const satisfies Options;

export type OperatingConditions = ValuesOf<typeof OPERATING_OPTIONS>;
