import type { Listing } from '../../src/model/physics/listing.js';

export interface CableType {
  name: string;
  /** The summary is the label, and then any remark. */
  label: string;
  remark?: string;
  insulation: Listing['insulation'];
  /** In W. */
  suits?: number;
  /** The row of published loss coefficients that gives z0, vf, the voltage rating, and k1 and k2 if no table does. */
  listed?: string;
  /** Figures that the row lacks, or has wrong. */
  figures?: { z0: number; vf: number };
  /** Datasheet tables to fit, and whose they are. */
  tables?: { names: string[]; makers: string };
  /** The row whose k0 gives the DC resistance, if not the listed one; or an estimate in Ω/m. */
  resistance?: string | number;
  /** The row that gives the voltage rating, where a cable of the same dielectric is listed lower or this one isn't. */
  rating?: { row: string; why: string };
  steelCentre?: boolean;
  /** In mm. The shield's is estimated: the dielectric, and 0.4 to 0.8 mm for each braid. */
  shield: number;
  jacket: number;
  note?: string;
  /** How many lengths in parallel make a lower impedance that is worth a name. */
  bundles?: number[];
}

const RG188 = 'Belden 83269 (RG-188A/U)';
const THIN_STEEL = "The resistance is estimated from RG-188's, by the area of the centre conductor.";

export const CABLE_TYPES: CableType[] = [
  {
    name: 'RG58',
    label: '50 ohm polyethylene coax, 5 mm across',
    insulation: 'polyethylene',
    listed: 'Belden 8259 (RG-58A/U)',
    tables: { names: ['Belden 8259 RG-58', 'belden_8295'], makers: 'Belden' },
    shield: 3.5,
    jacket: 4.9,
  },
  {
    name: 'RG58C',
    label: '50 ohm polyethylene coax, 5 mm across',
    remark: ', with less loss at UHF than RG58',
    insulation: 'polyethylene',
    listed: 'Belden 8262 (RG-58C/U)',
    tables: { names: ['sytronic_RG_58_C_U'], makers: 'Sytronic' },
    shield: 3.5,
    jacket: 4.95,
  },
  {
    name: 'RG8X',
    label: '50 ohm foam coax, 6.1 mm across. Foam lets the centre drift in a tight or hot winding',
    insulation: 'foam',
    listed: 'Belden 9258 (RG-8X)',
    tables: { names: ['Belden 9258 RG-8X'], makers: 'Belden' },
    shield: 4.5,
    jacket: 6.15,
  },
  {
    name: 'RG213',
    label: '50 ohm polyethylene coax, 10.3 mm across',
    remark: ', for air-wound and sleeve chokes at high power',
    insulation: 'polyethylene',
    listed: 'Belden 8267 (RG-213/U)',
    tables: { names: ['sytronic_RG_213_U'], makers: 'Sytronic' },
    resistance: 'Radioware RG-213',
    shield: 8,
    jacket: 10.3,
  },
  {
    name: 'RG213UBX',
    label: '50 ohm polyethylene coax of the RG213 kind',
    remark: ', with a tenth more loss',
    insulation: 'polyethylene',
    listed: 'Belden 8267 (RG-213/U)',
    tables: { names: ['sytronic_RG_213_UBX'], makers: 'Sytronic' },
    resistance: 'Radioware RG-213',
    shield: 8,
    jacket: 10.3,
    note: 'The size, resistance and voltage rating are assumed to be those of RG213.',
  },
  {
    name: 'RG174',
    label: '50 ohm polyethylene coax, 2.6 mm across',
    remark: ', for low power',
    insulation: 'polyethylene',
    suits: 10,
    listed: 'Belden 8216 (RG-174/U)',
    tables: { names: ['Belden 8216 RG-174'], makers: 'Belden' },
    resistance: RG188,
    steelCentre: true,
    shield: 1.95,
    jacket: 2.57,
  },
  {
    name: 'RG174A',
    label: '50 ohm polyethylene coax, 2.8 mm across',
    remark: ', for low power',
    insulation: 'polyethylene',
    suits: 10,
    listed: 'Belden 8216 (RG-174/U)',
    tables: { names: ['sytronic_RG_174_A_U', 'rs_222_8610_RG174A_U'], makers: 'Sytronic and RS' },
    resistance: RG188,
    steelCentre: true,
    shield: 1.95,
    jacket: 2.79,
  },
  {
    name: 'RG178',
    label: '50 ohm PTFE coax, 1.8 mm across',
    remark: ', for small cores',
    insulation: 'ptfe',
    listed: 'Belden 83265 (RG-178B/U)',
    tables: { names: ['sytronic_RG_178_B_U'], makers: 'Sytronic' },
    resistance: 0.88,
    steelCentre: true,
    shield: 1.25,
    jacket: 1.83,
    note: THIN_STEEL,
  },
  {
    name: 'RG316',
    label: '50 ohm PTFE coax, 2.5 mm across',
    remark: ': the usual winding up to a few hundred watts',
    insulation: 'ptfe',
    listed: 'Belden 84316 (RG-316/U)',
    tables: { names: ['Belden 84316 RG-316', 'sytronic_RG_316_B_U'], makers: 'Belden and Sytronic' },
    resistance: RG188,
    steelCentre: true,
    shield: 1.95,
    jacket: 2.49,
    bundles: [2, 3, 4],
  },
  {
    name: 'RG142',
    label: '50 ohm PTFE coax with two braids and a solid centre, 5 mm across',
    remark: ', for a kilowatt',
    insulation: 'ptfe',
    listed: 'Belden 83242 (RG-142B/U)',
    steelCentre: true,
    shield: 4.1,
    jacket: 4.95,
  },
  {
    name: 'RG303',
    label: '50 ohm PTFE coax with one braid, 4.3 mm across',
    remark: ', for a kilowatt and for bead baluns',
    insulation: 'ptfe',
    listed: 'Belden 84303 (RG-303/U)',
    steelCentre: true,
    shield: 3.5,
    jacket: 4.32,
    bundles: [2],
  },
  {
    name: 'RG400',
    label: '50 ohm PTFE coax with two braids and a stranded centre, 5 mm across',
    remark: ': the usual kilowatt winding',
    insulation: 'ptfe',
    listed: 'DX Engineering RG-400',
    rating: { row: 'Belden 83242 (RG-142B/U)', why: 'which has the same dielectric; DX Engineering lists 1900 V' },
    shield: 4.1,
    jacket: 4.95,
  },
  {
    name: 'RG179',
    label: '75 ohm PTFE coax, 2.5 mm across',
    insulation: 'ptfe',
    figures: { z0: 75, vf: 0.7 },
    rating: { row: 'Belden 83265 (RG-178B/U)', why: 'which has a thinner dielectric on a like centre' },
    tables: { names: ['sytronic_RG_179_B_U'], makers: 'Sytronic' },
    resistance: 0.88,
    steelCentre: true,
    shield: 2,
    jacket: 2.54,
    note: THIN_STEEL,
    bundles: [2],
  },
  {
    name: 'RG59',
    label: '75 ohm polyethylene coax, 6.1 mm across',
    insulation: 'polyethylene',
    listed: 'Belden 8263 (RG-59B/U)',
    resistance: 0.18,
    steelCentre: true,
    shield: 4.3,
    jacket: 6.15,
    note: "The resistance is estimated from a 0.58 mm centre at 40 % of copper's conductivity.",
  },
  {
    name: 'RG11',
    label: '75 ohm polyethylene coax, 10.3 mm across',
    insulation: 'polyethylene',
    listed: 'Belden 8261 (RG-11A/U)',
    rating: { row: 'Belden 8238 (RG-11/U)', why: 'the lowest for this type; Belden 8261 is listed at 3700 V' },
    shield: 8,
    jacket: 10.3,
  },
  {
    name: 'RG62',
    label: '93 ohm air-spaced coax, 6.1 mm across',
    remark: ', for 1:4 baluns from 50 ohm',
    insulation: 'airspaced',
    listed: 'Belden 9269 (RG-62A/U)',
    figures: { z0: 93, vf: 0.84 },
    steelCentre: true,
    shield: 4.3,
    jacket: 6.15,
    note: "The impedance is the type's nominal one; that list has 90 ohm.",
  },
  {
    name: 'RG63',
    label: '125 ohm air-spaced coax, 10.3 mm across',
    insulation: 'airspaced',
    listed: 'Belden 9857 (RG-63/U)',
    steelCentre: true,
    shield: 8,
    jacket: 10.3,
  },
];
