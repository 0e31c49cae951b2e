// What is typed into the page's fields, as the API takes it. Each fault names the field by its label.
import { fail } from '../diagnostics/diagnostic.js';
import { significant } from '../diagnostics/engineering.js';
import { LIMITS, withThousands } from '../diagnostics/limits.js';
import { readBand } from '../language/bands.js';
import type { Kind } from '../language/dimension.js';
import { Program } from '../language/program.js';
import type { Band } from '../physics/core.js';
import { ZERO_CELSIUS } from '../physics/heating.js';
import type { Enclosure, Mode } from '../power/drive.js';
import type { PowerRequest } from '../power/power.js';
import { readDuration } from '../power/written-use.js';

/** Texts by their fields' names. A ticked box holds `on`, and an empty field is left out. */
export type Fields = Record<string, string>;

/** Those that say how a transformer is driven, in the design form and beside the safe power alike. */
export const DRIVE_LABELS = {
  power: 'Power (W)',
  mode: 'Mode',
  duration: 'Time on the air',
  enclosure: 'Enclosure',
  tuned: 'Through a tuner',
  duty: 'Duty (%)',
  ambient: 'Air (°C)',
  rise: 'Core rise (K)',
  cableTemperature: 'Cable limit (°C)',
};

const FIGURE = String.raw`\d+(?:[.,]\d*)?|[.,]\d+`;
const PLAIN = new RegExp(`^-?(?:${FIGURE})$`);
const MEGAHERTZ = new RegExp(`^(${FIGURE}) ?(?:MHz)? ?(?:-|–|:|to) ?(${FIGURE}) ?(?:MHz)?$`, 'i');

export function bounded(text: string, label: string): string {
  const limit = `${withThousands(LIMITS.optionLength)} characters`;
  return text.length > LIMITS.optionLength ? fail('limit-exceeded', { what: label, limit }) : text;
}

/** Some phones' keypads have only a comma, but 1,500 could be either of two numbers. */
export function numberIn(text: string | undefined, label: string): number | undefined {
  if (!text) return undefined;
  return PLAIN.test(bounded(text, label)) && !/^[1-9]\d*,\d{3}$/.test(text)
    ? Number(text.replace(',', '.'))
    : fail('bad-option', { option: label, found: text, wanted: 'a plain number, as in 1.8 or 1500' });
}

/** A plain number in the label's unit, which is `scale` SI units, or a quantity with a unit of its own, as in 1.5 kW. */
export function quantityIn(text: string | undefined, label: string, kind: Kind, scale = 1): number | undefined {
  if (!text) return undefined;
  const [, number, kilo] = text.match(/^([-\d.,]+) ?(k?)$/i) ?? [];
  if (number) return (kilo ? 1e3 : 1) * scale * (numberIn(number, label) ?? 0);
  return new Program({ text: '' }).quantity(bounded(text, label), kind, label);
}

/** As `--band` takes it, or as two plain numbers of megahertz. */
export function bandIn(text: string, label: string): Band {
  const [, ...ends] = bounded(text, label).match(MEGAHERTZ) ?? [];
  return readBand(ends.length ? ends.map((end) => `${numberIn(end, label)} MHz`).join(':') : text, label);
}

/** Whether a duty is a bare number up to 1, which the command reads as a share and the field's label as a percentage. */
export const isBareShare = (text = ''): boolean =>
  PLAIN.test(text) && Number(text.replace(',', '.')) > 0 && Number(text.replace(',', '.')) <= 1;

/** A duty that has just been typed, so written that it has one reading: 0.4 is 40 %, as in the command. */
export const plainDuty = (typed: string): string =>
  isBareShare(typed.trim()) ? `${significant(100 * Number(typed.replace(',', '.')), 10)} %` : typed;

export function driveIn(fields: Fields): Pick<PowerRequest, keyof typeof DRIVE_LABELS> {
  const { power, mode, duration, enclosure, tuned } = fields;
  const figure = (name: keyof typeof DRIVE_LABELS, inSi: (typed: number) => number): number | undefined => {
    const typed = numberIn(
      name === 'duty' ? fields.duty?.replace(/(?<=[\d.,])\s?%$/, '') : fields[name],
      DRIVE_LABELS[name],
    );
    return typed === undefined ? undefined : inSi(typed);
  };
  const kelvin = (celsius: number): number => celsius + ZERO_CELSIUS;
  return {
    power: quantityIn(power, DRIVE_LABELS.power, 'power'),
    mode: mode as Mode | undefined,
    duration: duration ? readDuration(bounded(duration, DRIVE_LABELS.duration), DRIVE_LABELS.duration) : undefined,
    enclosure: enclosure as Enclosure | undefined,
    tuned: tuned ? true : undefined,
    duty: figure('duty', (percent) => percent / 100),
    ambient: figure('ambient', kelvin),
    rise: figure('rise', Number),
    cableTemperature: figure('cableTemperature', kelvin),
  };
}
