import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { engineering, significant } from '../../src/base/diagnostics/engineering.js';
import { logarithmicGrid } from '../../src/base/numeric/grid.js';
import { readPermeabilityTable } from '../../src/model/formats/table/permeability.js';
import { MU_0 } from '../../src/model/physics/constants.js';
import type { PermeabilityTable } from '../../src/model/physics/permeability.js';
import { distanceFromTable } from '../../src/model/physics/permeability-distance.js';
import { fitPermeability } from '../../src/model/physics/permeability-fit.js';
import { type CsvRecord, readRecords, recordsWhere } from './records.js';
import { describedLet, generatedFile, percent } from './statement.js';

interface Ferrite {
  name: string;
  file: string;
  summary: string;
  note?: string;
  /** Its relative permittivity and its conductivity in S/m, where a thick section of it resonates, and their origin. */
  section?: { er: number; sigma: number; origin: string };
  /** By source: saturation in mT at 25 °C, and the Curie point in °C. The library takes the lowest of each. */
  limits: Partial<Record<keyof typeof SOURCES, [number, number]>>;
}

const SOURCES = {
  amidon: "Amidon's, in radioacoustick/Coil64",
  vk3cpu: "Fair-Rite's, in miguelvaca/vk3cpu",
  mas: "Fair-Rite's, in OpenMagnetics/MAS",
};

const AS_MIX_77 = { er: 60000, sigma: 1, origin: 'are estimates, taken from Mix77' };

export const FERRITES: Ferrite[] = [
  {
    name: 'Mix31',
    file: '31-Material-Fair-Rite.csv',
    summary: 'Fair-Rite 31, MnZn ferrite, permeability 1500: resistive chokes from 1.8 MHz up.',
    limits: { vk3cpu: [360, 130], mas: [350, 130] },
  },
  {
    name: 'Mix43',
    file: '43-Material-publish.csv',
    summary: 'Fair-Rite 43, NiZn ferrite, permeability 800: the usual choice for HF transformers and chokes.',
    note: 'This is the table of February 2020, which is closer to measured cores than the one before it.',
    limits: { amidon: [275, 130], vk3cpu: [350, 130], mas: [350, 130] },
  },
  {
    name: 'Mix52',
    file: '52-Material-Fair-Rite.csv',
    summary: 'Fair-Rite 52, NiZn ferrite, permeability 250: power transformers, with low loss below 5 MHz.',
    limits: { amidon: [420, 250], vk3cpu: [420, 250], mas: [400, 250] },
  },
  {
    name: 'Mix61',
    file: '61-Material-Fair-Rite.csv',
    summary: 'Fair-Rite 61, NiZn ferrite, permeability 125: power transformers, with low loss below 15 MHz.',
    note: 'The table starts at 1 MHz. Mix61LF is fitted to another, which starts at 10 kHz.',
    limits: { amidon: [215, 350], vk3cpu: [235, 300], mas: [247, 300] },
  },
  {
    name: 'Mix61LF',
    file: '61-Material-from-10kHz.csv',
    summary: "Fair-Rite 61 from the maker's other table, which reaches down to 10 kHz.",
    note: 'Its loss sets in at a lower frequency than that of Mix61. Try both where heat at 10 to 30 MHz matters.',
    limits: { amidon: [215, 350], vk3cpu: [235, 300], mas: [247, 300] },
  },
  {
    name: 'Mix67',
    file: '67-Material-Fair-Rite.csv',
    summary: 'Fair-Rite 67, NiZn ferrite, permeability 40: low loss up to 50 MHz.',
    limits: { amidon: [230, 450], vk3cpu: [230, 475], mas: [250, 450] },
  },
  {
    name: 'Mix73',
    file: '73-Material-Fair-Rite.csv',
    summary: 'Fair-Rite 73, MnZn ferrite, permeability 2500: beads and small binoculars, resistive across HF.',
    section: AS_MIX_77,
    limits: { amidon: [400, 160], mas: [420, 160] },
  },
  {
    name: 'Mix75',
    file: '75-Material-Fair-Rite.csv',
    summary: 'Fair-Rite 75, MnZn ferrite, permeability 5000: LF and MF chokes, and receiving transformers.',
    section: AS_MIX_77,
    limits: { amidon: [470, 175], vk3cpu: [480, 140], mas: [480, 140] },
  },
  {
    name: 'Mix77',
    file: '77-Material-Fair-Rite.csv',
    summary: 'Fair-Rite 77, MnZn ferrite, permeability 2000: LF and MF power, and pulse transformers.',
    section: { ...AS_MIX_77, origin: "are fitted to ZR1JT's measurement of an FT240-77" },
    limits: { amidon: [490, 190], vk3cpu: [490, 200], mas: [517, 200] },
  },
];

const IRON_POWDERS = [
  { mix: 2, summary: 'Micrometals 2 (red), iron powder, permeability 10: low loss from 2 to 30 MHz.' },
  { mix: 6, summary: 'Micrometals 6 (yellow), iron powder, permeability 8.5: low loss from 10 to 50 MHz.' },
  { mix: 10, summary: 'Micrometals 10 (black), iron powder, permeability 6: low loss from 30 to 100 MHz.' },
];

/** Peak, in T: about the most that a transmitting core is run at in the middle of HF. */
const IRON_POWDER_FLUX = 5e-3;
const HF = { low: 1.8e6, high: 54e6 };

export function ferriteTable(folder: string, file: string): PermeabilityTable {
  return readPermeabilityTable(readFileSync(join(folder, 'materials', file)), file).table;
}

/** Micrometals' formulas, with f in Hz and loss in W/m³. A loss P at peak flux B is μ″ = P·μ0·μ′² / (π·f·B²). */
function ironPowderTable(record: CsvRecord): PermeabilityTable {
  const [a, b, c, d] = [...'abcd'].map((letter) => Number(record[`muf_${letter}`]));
  const [p, q, r, eddy] = [...'abcd'].map((letter) => Number(record[`loss_${letter}_si`]));
  const flux = IRON_POWDER_FLUX;
  const frequencies = logarithmicGrid(1e4, 1e8, 10);
  const mu = frequencies.map((f): [number, number] => {
    const real = 1 / (a + b * f ** c) + d;
    const power = f / (p / flux ** 3 + q / flux ** 2.3 + r / flux ** 1.65) + eddy * (flux * f) ** 2;
    return [real, (power * MU_0 * real ** 2) / (Math.PI * f * flux ** 2)];
  });
  return { frequencies, mu };
}

function materialValue(table: PermeabilityTable, limits: string[] = []): string {
  const fit = fitPermeability(table);
  const distance = distanceFromTable(fit, table, HF);
  if (!distance) throw new Error('A library material needs data at HF');
  const hertz = (f: number): string => engineering(f, 'Hz', 7);
  const terms = [
    ...fit.relaxations.map(({ weight, frequency }) => `relaxation(weight = ${weight}, at = ${hertz(frequency)})`),
    ...fit.resonances.map(
      ({ weight, slope, frequency, damping }) =>
        `resonance(weight = ${weight}, slope = ${slope}, at = ${hertz(frequency)}, damping = ${damping})`,
    ),
  ];
  const lines = [
    `mu = ${fit.limit}`,
    `terms = [\n    ${terms.join(',\n    ')}\n  ]`,
    `from = ${hertz(table.frequencies[0])}, to = ${hertz(Math.max(...table.frequencies))}`,
    `error = ${percent(distance.error)}, losserror = ${percent(distance.lossError)}`,
    `errorfrom = ${hertz(HF.low)}, errorto = ${hertz(HF.high)}`,
    ...limits,
  ];
  return `material(\n  ${lines.join(',\n  ')}\n)`;
}

/** Estimates: nickel-zinc ferrite is a dielectric, manganese-zinc all but a conductor, and iron powder lies between. */
const PERMITTIVITY = { NiZn: 12, MnZn: 50000, powder: 30 };

const lawList = (laws: string[]): string[] => (laws.length ? [`coreloss = [\n    ${laws.join(',\n    ')}\n  ]`] : []);

function steinmetzLaw(record: CsvRecord): string {
  const figures = (names: string[]): string =>
    names.map((name) => `${name} = ${significant(Number(record[name]), 6)}`).join(', ');
  const range = ['from', 'to'].map((end) => `${end} = ${engineering(Number(record[`${end}_hz`]), 'Hz')}`).join(', ');
  return `steinmetz(${range}, ${figures(['k', 'alpha', 'beta'])},\n      ${figures(['ct0', 'ct1', 'ct2'])})`;
}

/** From SI back to the data sheet's gauss and mW/cm³. */
function micrometalsLaw(record: CsvRecord): string {
  const factors = { a: 1e3 * 1e4 ** 3, b: 1e3 * 1e4 ** 2.3, c: 1e3 * 1e4 ** 1.65, d: 1e-3 / 1e4 ** 2 };
  const figures = Object.entries(factors).map(
    ([name, factor]) =>
      `${name} = ${Number((Number(record[`loss_${name}_si`]) * factor).toPrecision(4))
        .toExponential()
        .replace('+', '')}`,
  );
  return `micrometals(${figures.join(', ')})`;
}

/** A curve is followed within this share by the few of its points that are kept. */
const CURVE_TOLERANCE = 0.01;
/** In °C, and the permeability there. */
type Point = [number, number];
const MIX_43_POINTS: Point[] = [
  [0, 600],
  [25, 900],
];

/** Douglas and Peucker's thinning. */
function thinned(points: Point[]): Point[] {
  const [[from, first], [to, last]] = [points[0], points[points.length - 1]];
  const misses = points.map(([at, mu]) => Math.abs((first + ((last - first) * (at - from)) / (to - from)) / mu - 1));
  const worst = misses.indexOf(Math.max(...misses));
  if (misses[worst] <= CURVE_TOLERANCE) return [points[0], points[points.length - 1]];
  return [...thinned(points.slice(0, worst + 1)), ...thinned(points.slice(worst)).slice(1)];
}

/** The argument `mucurve`, where there is data for it, and a note of its origin. */
function curveOf(folder: string, mix: string, curie: number): { lines: string[]; note: string } {
  const rows = readRecords(join(folder, 'materials', 'mu-vs-temperature.csv'))
    .filter((record) => record.mix === mix)
    .map((record): Point => [Number(record.celsius), Number(record.mu_initial_10kHz)]);
  const end = rows.findIndex(([at]) => at >= curie);
  const points = mix === '43' ? MIX_43_POINTS : rows.length ? thinned(rows.slice(0, end + 1)) : [];
  if (!points.length) return { lines: [], note: 'It has no data for permeability against temperature.' };
  const written = points.map(([at, mu], index) => `${index % 6 ? ' ' : '\n    '}[${at} C, ${significant(mu, 3)}]`);
  return {
    lines: [`mucurve = [${written.join(',')}\n  ]`],
    note:
      mix === '43'
        ? "mucurve is Jim Lux's reading of Fair-Rite's graph, on the TowerTalk list in November 2025."
        : 'mucurve follows that in OpenMagnetics/MAS within 1 %.',
  };
}

function ferriteLet(folder: string, { name, file, summary, note, section, limits }: Ferrite): string {
  const [saturation, curie] = [0, 1].map((figure) => Math.min(...Object.values(limits).map((pair) => pair[figure])));
  const listings = Object.entries(limits).map(
    ([source, [flux, heat]]) => `${flux} mT and ${heat} C (${SOURCES[source as keyof typeof SOURCES]})`,
  );
  const mix = name.replace(/\D/g, '');
  const [hot] = recordsWhere(readRecords(join(folder, 'materials', 'fair-rite_limits.csv')), 'mix', mix);
  const hotSaturation = Math.round((saturation * Number(hot.b_100c_t)) / Number(hot.b_25c_t));
  const laws = readRecords(join(folder, 'materials', 'fair-rite_steinmetz.csv')).filter((record) => record.mix === mix);
  const curve = curveOf(folder, mix, curie);
  const permittivity = section?.er ?? PERMITTIVITY[summary.includes('MnZn') ? 'MnZn' : 'NiZn'];
  const notes = [
    "Fitted to Fair-Rite's table of complex permeability, which is for small signals at room temperature.",
    ...(note ? [note] : []),
    `Saturation and the Curie point (${curie} C) are the lowest of ${listings.join('; ')}. bsat100 falls from it as Fair-Rite's figures in OpenMagnetics/MAS do. ${section ? `er and sigma ${section.origin}` : 'er is an estimate'}.`,
    curve.note,
    ...(laws.length ? ['The loss at high flux is that fitted by OpenMagnetics/MAS.'] : []),
  ];
  const value = materialValue(ferriteTable(folder, file), [
    ...lawList(laws.map(steinmetzLaw)),
    ...curve.lines,
    `bsat = ${saturation} mT, bsat100 = ${hotSaturation} mT, curie = ${curie + 273} K, er = ${permittivity}${section ? `, sigma = ${section.sigma} S/m` : ''}, mix = ${mix}`,
  ]);
  return describedLet(name, summary, notes, value);
}

export function materialsFile(folder: string): string {
  const powders = readRecords(join(folder, 'materials', 'iron_powder_mixes.csv'));
  const powderNotes = [
    "Fitted to Micrometals' formulas for permeability and loss, as listed in OpenMagnetics/MAS.",
    `The loss is that at ${engineering(IRON_POWDER_FLUX, 'T')} peak, as in a transmitter; small signals meet less. ` +
      'The formulas come with no range of frequency, so the one here is an estimate. So is er.',
  ];
  return generatedFile([
    ...FERRITES.map((ferrite) => ferriteLet(folder, ferrite)),
    ...IRON_POWDERS.map(({ mix, summary }) => {
      const [record] = recordsWhere(powders, 'mix', `Mix ${mix}`);
      return describedLet(
        `Mix${mix}`,
        summary,
        powderNotes,
        materialValue(ironPowderTable(record), [
          ...lawList([micrometalsLaw(record)]),
          `er = ${PERMITTIVITY.powder}, mix = ${mix}`,
        ]),
      );
    }),
  ]);
}
