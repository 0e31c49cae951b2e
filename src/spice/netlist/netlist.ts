/** The SPICE elements that every simulator takes. Values are in SI units. */
export type Primitive = { name: string; nodes: string[] } & (
  | { kind: 'R' | 'L' | 'C'; value: number }
  /** 0 V, to sense the current from its first node to its second. */
  | { kind: 'V' }
  /** V(first, second) = value · V(third, fourth). */
  | { kind: 'E'; value: number }
  /** value · V(third, fourth) flows through it, from its first node to its second. One that saturates draws u/√(1 + u²) for a voltage u. */
  | { kind: 'G'; value: number; saturates?: boolean }
  /** value times the sensed current flows through it, from its first node to its second. */
  | { kind: 'F'; value: number; sense: string }
  | { kind: 'T'; impedance: number; delay: number }
);

/** Each has a template in templates/sections, which says what it stands for. */
export type SectionRole =
  | 'line'
  | 'shield'
  | 'mode'
  | 'leakage'
  | 'inner-modes'
  | 'capacitance'
  | 'odd-mode'
  | 'even-mode'
  | 'delay'
  | 'ideal'
  | 'common-mode'
  | 'outer-line'
  | 'winding'
  | 'core'
  | 'saturation'
  | 'lumped'
  | 'block'
  | 'ties'
  | 'wave-port'
  | 'poles'
  | 'pole'
  | 'noise'
  | 'wave-inputs'
  | 'wave-outputs'
  | 'dc-paths';

export interface Section {
  role: SectionRole;
  /** What the section's template tells the reader. */
  facts: Record<string, unknown>;
  elements: Primitive[];
}

export interface Netlist {
  /** In the design's order, and by its names unless SPICE has another use for one. */
  pins: string[];
  sections: Section[];
}

export const primitivesOf = ({ sections }: Pick<Netlist, 'sections'>): Primitive[] =>
  sections.flatMap(({ elements }) => elements);
