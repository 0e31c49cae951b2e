// What to call a part at the counter.

import { engineering, significant } from '../../base/diagnostics/engineering.js';
import { listed } from '../../base/diagnostics/phrases.js';
import { fairRiteNumber, orderName } from '../../language/compiler/made-in.js';
import { type Core, isLine, type Lumped, type Path } from '../../model/circuit/design.js';
import { type Cable, nominalImpedance, velocityFactor } from '../../model/physics/cable.js';
import { inductanceFactor } from '../../model/physics/core.js';
import type { Listing } from '../../model/physics/listing.js';
import { outerSizes } from '../../model/physics/shape.js';
import type { Wire } from '../../model/physics/wire.js';

export const millimetres = (metres: number): string => `${significant(1000 * metres, metres < 0.1 ? 3 : 5)} mm`;

const MOST_NAMES = 6;

export const namesOf = (names: string[]): string =>
  names.length > MOST_NAMES ? `${names[0]}, ${names[1]}, ... ${names.at(-1)}` : listed(names);

const INSULATION_WORDS: Record<NonNullable<Listing['insulation']>, string> = {
  enamel: 'enamelled',
  pvc: 'PVC',
  polyethylene: 'polyethylene',
  ptfe: 'PTFE',
  foam: 'foam',
  airspaced: 'air-spaced',
};

/** As in `semi-rigid PTFE coax`. */
const qualified = (noun: string, { construction, insulation }: Listing = {}): string =>
  [construction === 'semirigid' && 'semi-rigid', insulation && INSULATION_WORDS[insulation], noun]
    .filter(Boolean)
    .join(' ');

/** One core of a stack, by its dealer's name and its maker's number where those are known. */
export function coreStock(core: Core): string {
  const { shape, material, stack, origin } = core;
  const body = shape?.body;
  const size =
    body &&
    `${outerSizes(body)
      .map((side) => significant(1000 * side))
      .join(' x ')} mm`;
  const { mix } = material;
  if (shape?.listing && mix) {
    const [name, number] = [orderName(shape, mix), fairRiteNumber(shape, mix)];
    const maker = number && !name.includes(number) && `Fair-Rite ${number}`;
    const { mixes } = shape.listing;
    const doubt = mixes.length && !mixes.includes(mix) ? '; this size is not known to be made in this mix' : '';
    return `${name} (${[maker, body?.form, size].filter(Boolean).join(', ')}${doubt})`;
  }
  const figure = `AL ${engineering(inductanceFactor(core) / stack, 'H', 3)}`;
  const stuff = origin === 'measured' ? 'like the one that was measured' : material.name && `of ${material.name}`;
  return `${body?.form ?? 'core'} (${[size, stuff, figure].filter(Boolean).join(', ')})`;
}

function wireFigures(wire: Wire | undefined): string {
  if (!wire) return 'insulated wire, whose size the design leaves open';
  const { name, diameter, insulated, listing } = wire;
  if (listing?.label) return name ? `${name} (${listing.label})` : listing.label;
  const kind = listing?.insulation ? qualified('wire', listing) : 'insulated wire';
  return `${millimetres(diameter)} ${kind}${insulated ? `, ${millimetres(insulated)} overall` : ''}`;
}

function cableFigures(cable: Cable): string {
  const impedance = `${significant(nominalImpedance(cable), 3)} ohm`;
  const factor = `velocity factor ${significant(velocityFactor(cable), 2)}`;
  const form = qualified(cable.kind.noun, cable.listing);
  if (cable.assumedSize) return `${impedance} ${form}, ${factor}`;
  const size = cable.wireDiameter ? `of ${millimetres(cable.wireDiameter)} wire` : '';
  return `${impedance} ${form}${size && ` ${size}`}, ${millimetres(cable.outline.width)} across, ${factor}`;
}

/** What a line or winding is cut from. */
export interface Stock {
  /** For a list of parts, and a shorter name for a step. */
  description: string;
  name: string;
  /** So many lengths make one line. */
  strands: number;
  /** How those are put together. */
  makeUp?: string;
  /** The length of a strand, over that of the line. */
  slant: number;
  /** Sleeve or tape to order, and its length over that of the strands together. */
  covering?: { description: string; share: number };
}

function wireStock(wire: Wire | undefined): Stock {
  const name = wire?.name ?? (wire ? `${millimetres(wire.diameter)} wire` : 'wire');
  return { name, description: wireFigures(wire), strands: 1, slant: 1 };
}

function bundleStock({ wire, count, lay, spacing, pitch, centres }: NonNullable<Cable['bundle']>): Stock {
  const touches = spacing < 1.05 * (wire.insulated ?? wire.diameter);
  const held = [
    lay === 'flat' || count === 2 ? 'side by side' : 'in a ring',
    touches ? 'touching' : `${millimetres(spacing)} between centres`,
    pitch && `with a full twist every ${millimetres(pitch)}`,
  ];
  const radius = Math.max(...centres.map(([x, y]) => Math.hypot(x - centres[0][0], y - centres[0][1]))) / 2;
  return {
    ...wireStock(wire),
    strands: count,
    makeUp: `Hold ${count} wires together all the way: ${held.filter(Boolean).join(', ')}.`,
    slant: pitch ? Math.hypot(1, (2 * Math.PI * radius) / pitch) : 1,
  };
}

function pairStock(cable: Cable, { wire, spacing, pitch, sleeve, sleeves }: NonNullable<Cable['madeOf']>): Stock {
  const covered = sleeve
    ? `Cover ${sleeves === 1 ? 'one wire' : 'each wire'} with the ${sleeve.replace(/,.*/, '')}. `
    : '';
  const held = pitch
    ? `Twist two wires together, with a full twist every ${millimetres(pitch)}`
    : `Tape two wires side by side, ${millimetres(spacing)} between centres, with packing between them if need be`;
  return {
    ...wireStock(wire),
    strands: 2,
    makeUp: `${covered}${held}. That makes about ${significant(nominalImpedance(cable), 3)} ohm, so measure a sample.`,
    slant: pitch ? Math.hypot(1, (Math.PI * spacing) / pitch) : 1,
    covering: sleeve ? { description: sleeve, share: sleeves / 2 } : undefined,
  };
}

function cableStock(cable: Cable): Stock {
  const { bundle, madeOf, parallel, listing, kind } = cable;
  if (bundle) return bundleStock(bundle);
  if (madeOf) return pairStock(cable, madeOf);
  if (parallel) {
    const makeUp = `Lay ${parallel.count} lengths side by side, join centre to centre and shield to shield at each end, and treat them as one cable.`;
    const strand = cableStock(parallel.strand);
    return { ...strand, strands: parallel.count * strand.strands, makeUp };
  }
  const figures = listing?.label ?? cableFigures(cable);
  const name = cable.name ?? figures.replace(/,.*/, '');
  const isHandMade = !kind.shielded || listing?.supply === 'handmade';
  const caution = isHandMade ? '. Its impedance depends on how it is made, so measure a sample' : '';
  return { name, description: (cable.name ? `${name} (${figures})` : figures) + caution, strands: 1, slant: 1 };
}

export const stockOf = (path: Path): Stock => (isLine(path) ? cableStock(path.cable) : wireStock(path.wire));

export function lumpedStock({ kind, value }: Lumped): string {
  if (kind === 'inductor') return `${engineering(value, 'H')} inductor`;
  if (kind === 'resistor') return `${engineering(value, 'ohm')} resistor, not wirewound`;
  return `${engineering(value, 'F')} capacitor${value < 1e-8 ? ', C0G or mica' : ', C0G or X7R ceramic'}`;
}
