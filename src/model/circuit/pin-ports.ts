import { fail } from '../../base/diagnostics/diagnostic.js';
import { nearest } from '../../base/diagnostics/nearest.js';
import { type Design, GROUND, type Port } from './design.js';

/** One of the known names, which may be written in any letter case and with indices. */
export function findNamed(kind: string, name: string, known: string[]): string {
  const flat = name
    .trim()
    .replace(/\[\s*(-?)(\d+)\s*]/g, (_, minus: string, index: string) => `_${minus ? 'm' : ''}${index}`);
  const found = known.find((other) => other.toLowerCase() === flat.toLowerCase());
  return found ?? fail('unknown-element', { kind, name, known, suggestion: nearest(flat, known) });
}

/** A port's name as the design spells it. */
export const findPort = ({ ports }: Design, name: string): string =>
  findNamed(
    'port',
    name,
    ports.map((port) => port.name),
  );

/** A pin's name as the design spells it. */
export const findPin = ({ pins }: Design, name: string): string => findNamed('pin', name, pins);

/**
 * The design as a network analyser sees it: each of these pins is a port against ground. The pins that its own bench
 * grounds stay grounded, unless they are listed, and so are those in `ground`. Every other pin is open.
 */
export function withPinPorts(design: Design, pins: string[], references: number[] = [], ground: string[] = []): Design {
  const [measured, grounded] = [pins, ground].map((names) => names.map((name) => findPin(design, name)));
  const repeated = [...measured, ...grounded].find((pin, index, all) => all.indexOf(pin) !== index);
  if (repeated) fail('duplicate-argument', { name: `the pin ${repeated}` });
  const ports = measured.map(
    (pin, index): Port => ({ name: pin, plus: pin, minus: GROUND, z: references[index] ?? 50, mode: 'unbalanced' }),
  );
  return {
    ...design,
    ports,
    grounded: [...new Set([...design.grounded, ...grounded])].filter((pin) => !measured.includes(pin)),
    loads: [],
    requirements: [],
  };
}
