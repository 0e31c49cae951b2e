import { join } from 'node:path';
import { significant } from '../../src/base/diagnostics/engineering.js';
import { fitLoss, type LossFit, lossPoints, PER_100_FEET } from './cable-loss.js';
import { CABLE_TYPES, type CableType } from './cable-types.js';
import { type CsvRecord, readRecords, recordsWhere } from './records.js';
import { describedLet, generatedFile, percent } from './statement.js';

/** In K: 150 °C, an estimate that stays clear of the melting of solder. */
const PTFE_TEMPERATURE = 423;
/** In K: 70 °C, from the data sheet of Belden's H123, and below the 80 °C that is usual for polyethylene. */
const POLYETHYLENE_TEMPERATURE = 343;

const isPtfe = ({ insulation }: CableType): boolean => insulation === 'ptfe';

interface Figures extends Omit<LossFit, 'error'> {
  z0: number;
  vf: number;
  /** Ω/m. */
  rdc: number;
  error?: number;
  vmax: number;
}

function figuresOf(type: CableType, listing: CsvRecord[], datasheets: CsvRecord[]): Figures {
  const rowOf = (name?: string): CsvRecord => (name ? recordsWhere(listing, 'name', name)[0] : {});
  const row = rowOf(type.listed);
  const { z0, vf } = type.figures ?? { z0: Number(row.z0_ohm), vf: Number(row.vf) };
  const resistanceOf = ({ z0_ohm, k0_db_per_100ft }: CsvRecord): number =>
    Number(significant(2 * Number(z0_ohm) * Number(k0_db_per_100ft) * PER_100_FEET, 3));
  const { resistance = type.listed } = type;
  const rdc = typeof resistance === 'number' ? resistance : resistanceOf(rowOf(resistance));
  const tables = type.tables?.names.flatMap((name) => recordsWhere(datasheets, 'cable', name));
  const loss = tables
    ? fitLoss(lossPoints(tables), z0, vf, rdc)
    : { k1: Number(row.k1_db_per_100ft_sqrtMHz), k2: Number(row.k2_db_per_100ft_MHz) };
  return { z0, vf, rdc, vmax: Number(rowOf(type.rating?.row ?? type.listed).vmax), ...loss };
}

function notesOn(type: CableType, { rsteel, error = 0 }: Figures): string[] {
  const { listed, tables, resistance, note, steelCentre, rating } = type;
  const sentences = [
    tables && `Loss is fitted to the tables of ${tables.makers}, within ${percent(error)} from 10 MHz to 1 GHz.`,
    listed && `${tables ? 'Other figures' : 'Figures'} are those of ${listed}, as listed in stevefalco/tline.`,
    typeof resistance === 'string' && `The resistance is that of ${resistance}, whose conductors are alike.`,
    note,
    rsteel && 'rsteel is fitted too, for the loss of its steel centre at HF.',
    rating && `The voltage rating is that of ${rating.row}, ${rating.why}.`,
    `The shield's diameter${steelCentre ? ' and its share of the resistance are estimates' : ' is an estimate'}.`,
    isPtfe(type) ? 'So is tmax.' : "tmax is the lowest found for polyethylene coax, that of Belden's H123.",
  ];
  return [sentences.filter(Boolean).join(' ')];
}

/** So many lengths in parallel have the loss of one, and the section of them all. */
function coaxValue(type: CableType, { z0, vf, rdc, rsteel, k1, k2, vmax }: Figures, lengths = 1): string {
  const across = (diameter: number): string => `${significant(diameter * Math.sqrt(lengths), 3)} mm`;
  const perMetre = (resistance: number): string => `${significant(resistance / lengths, 3)} ohm/m`;
  const electrical = [`z0 = ${significant(z0 / lengths)} ohm`, `vf = ${vf}`, `k1 = ${k1}`, `k2 = ${k2}`];
  electrical.push(`rdc = ${perMetre(rdc)}`);
  if (type.steelCentre) electrical.push(`rshield = ${perMetre(rdc / 10)}`);
  const physical = [`shield = ${across(type.shield)}`, `jacket = ${across(type.jacket)}`];
  if (rsteel) physical.unshift(`rsteel = ${perMetre(rsteel)}`);
  physical.push(`vmax = ${vmax} V`, `tmax = ${isPtfe(type) ? PTFE_TEMPERATURE : POLYETHYLENE_TEMPERATURE} K`);
  const listing =
    lengths > 1
      ? [`strand = ${type.name}`, `strands = ${lengths}`]
      : [
          `insulation = ${type.insulation}`,
          ...(type.suits ? [`suits = ${type.suits} W`] : []),
          `label = "${type.label}"`,
        ];
  return `coax(${[electrical, physical, listing].map((row) => row.join(', ')).join(',\n  ')})`;
}

export function cablesFile(folder: string): string {
  const listing = readRecords(join(folder, 'lines', 'coax_k0k1k2.csv'));
  const datasheets = readRecords(join(folder, 'lines', 'coax_attenuation.csv'));
  const statements = CABLE_TYPES.flatMap((type) => {
    const { name, label, remark = '', bundles = [] } = type;
    const summary = `${label}${remark}.`;
    const figures = figuresOf(type, listing, datasheets);
    const bundle = (lengths: number): string =>
      describedLet(
        `${name}x${lengths}`,
        `${significant(figures.z0 / lengths, 3)} ohm line: ${lengths} equal lengths of ${name}, in parallel at both ends.`,
        [`Derived from ${name}. The diameters are estimates: those of one cable with the same total section.`],
        coaxValue(type, figures, lengths),
      );
    return [describedLet(name, summary, notesOn(type, figures), coaxValue(type, figures)), ...bundles.map(bundle)];
  });
  return generatedFile(statements);
}
