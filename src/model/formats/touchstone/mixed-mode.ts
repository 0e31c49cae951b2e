// Touchstone 2's [Mixed-Mode Order]. A pair's waves are (a₊ − a₋)/√2 into 2R, and (a₊ + a₋)/√2 into R/2.

import { fail, type Location } from '../../../base/diagnostics/diagnostic.js';
import type { Network } from '../../circuit/network.js';

/** One row and column of the file. */
export interface Mode {
  /** Ω */
  reference: number;
  /** Each single-ended port that makes it up, counted from 0, with its share. */
  shares: [port: number, share: number][];
}

const DESCRIPTOR = /s\s*(\d+)|([dc])\s*(\d+)\s+(\d+)|\S+/gi;

/** From descriptors such as `S1 D2 3 C2 3`, whose commas have become spaces. */
export function modesOf(order: string, references: number[], place: Location): Mode[] {
  const refuse = (problem: 'order' | 'references'): never => fail('touchstone-mixed-mode', { problem }, place);
  const modes = [...order.matchAll(DESCRIPTOR)].map(([, single, kind, plus, minus]) => {
    const ports = (kind ? [plus, minus] : [single]).map((port) => Number(port) - 1);
    if (!ports.every((port) => port in references) || ports[0] === ports[1]) refuse('order');
    return { kind: kind?.toLowerCase() ?? 's', ports, key: String(ports.toSorted()) };
  });
  const isWhole = references.every((_, port) => {
    const own = modes.filter(({ ports }) => ports.includes(port));
    return /^(?:s|dc|cd)$/.test(own.map(({ kind }) => kind).join('')) && own[0].key === own.at(-1)?.key;
  });
  if (!isWhole) refuse('order');
  return modes.map(({ kind, ports: [plus, minus] }): Mode => {
    if (kind === 's') return { reference: references[plus], shares: [[plus, 1]] };
    if (references[plus] !== references[minus]) refuse('references');
    const [factor, sign] = kind === 'd' ? [2, -1] : [0.5, 1];
    const shares: Mode['shares'] = [
      [plus, Math.SQRT1_2],
      [minus, sign * Math.SQRT1_2],
    ];
    return { reference: factor * references[plus], shares };
  });
}

/** Replaces each mixed-mode S with the single-ended one, Mᵀ·S·M. */
export function toSingleEnded({ s }: Network, modes: Mode[]): void {
  const ports = modes.length;
  const matrix = new Float64Array(2 * ports ** 2);
  for (let start = 0; start < s.length; start += matrix.length) {
    matrix.fill(0);
    for (let entry = 0; entry < ports ** 2; entry++) {
      for (const [row, out] of modes[Math.floor(entry / ports)].shares) {
        for (const [column, into] of modes[entry % ports].shares) {
          matrix[2 * (row * ports + column)] += out * into * s[start + 2 * entry];
          matrix[2 * (row * ports + column) + 1] += out * into * s[start + 2 * entry + 1];
        }
      }
    }
    s.set(matrix, start);
  }
}
