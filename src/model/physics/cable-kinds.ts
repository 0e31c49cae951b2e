import { type CableKind, type Outline, seriesImpedance } from './cable.js';
import { centreShare, coaxSection, wiresSection } from './cooling.js';
import { skinResistance } from './heating.js';

/** The common mode runs on the outside of the shield: Trask's Figure 6. */
export const COAX: CableKind = {
  name: 'coax',
  noun: 'coax',
  shielded: true,
  conductors: ({ resistance, shieldResistance }) => [
    { name: 'centre', weight: 0, resistance: resistance - shieldResistance, endResistance: 0 },
    { name: 'shield', weight: 1, resistance: shieldResistance, endResistance: shieldResistance },
  ],
  commonModeResistance: () => 0,
  commonModeAcResistance: ({ radius }, f) => skinResistance(2 * radius, f),
  hottestShare: centreShare,
  thermalSection: coaxSection,
};

export const letterOf = (index: number): string => String.fromCharCode(65 + index);
const wireName = (index: number): string => `wire ${letterOf(index)}`;

/** Like wires, each as thick over its insulation as its bundle says or, without one, as `thickness` does. */
const ofWires =
  (thickness: (outline: Outline) => number): CableKind['thermalSection'] =>
  ({ outline, bundle, radius, wireDiameter = radius }, wound) => {
    const insulated = Math.max(wireDiameter, bundle ? (bundle.wire.insulated ?? 0) : thickness(outline));
    return wiresSection(bundle?.count ?? 2, wireDiameter, insulated, outline, wound);
  };

/** The two wires are in parallel for the common mode: Trask's Figure 7. */
export const PAIR: CableKind = {
  name: 'pair',
  noun: 'pair',
  shielded: false,
  conductors: ({ resistance }) =>
    [0, 1].map((wire) => ({ name: wireName(wire), weight: 0.5, resistance: resistance / 2, endResistance: 0 })),
  commonModeResistance: ({ resistance }) => resistance / 4,
  commonModeAcResistance: (cable, f) => seriesImpedance(cable, f).re / 4,
  hottestShare: () => 0.5,
  thermalSection: ofWires(({ thickness }) => thickness),
};

/** Its wires are taken to touch. */
export const TWISTED_PAIR: CableKind = {
  ...PAIR,
  name: 'twisted',
  noun: 'twisted pair',
  thermalSection: ofWires(({ width }) => width / 2),
};

/** Three wires or more. */
export const BUNDLE: CableKind = {
  ...PAIR,
  name: 'bundle',
  noun: 'bundle',
  conductors: ({ bundle }) => {
    const { weights = [], wireResistance: resistance = 0 } = bundle ?? {};
    return weights.map((weight, wire) => ({ name: wireName(wire), weight, resistance, endResistance: resistance }));
  },
  commonModeResistance: () => 0,
};
