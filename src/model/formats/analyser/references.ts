// The columns in which tlt's own CSV records its ports' reference impedances.

import { type Diagnostic, diagnostic, fail } from '../../../base/diagnostics/diagnostic.js';
import { type Network, selectPorts } from '../../circuit/network.js';
import { placeAt, type Source } from '../place.js';
import type { Point } from '../table/points.js';

/** Ports count from 0. */
export const referenceHeading = (port: number): string => `port ${port + 1} reference ohm`;

export const referenceColumns = (headings: string[]): { port: number; index: number }[] =>
  headings.flatMap((heading, index) => {
    const port = Number(/^port[ _]+(\d+)[ _]+reference[ _]+ohm$/i.exec(heading)?.[1]);
    return port ? [{ port: port - 1, index }] : [];
  });

/** In Ω, by port: what its column holds in every row. Those columns follow the first `start` of each point's values. */
export function recordedReferences(
  source: Source,
  ports: number[],
  start: number,
  points: Point[],
): Map<number, number> {
  return new Map(
    ports.map((port, place) => {
      const ohms = points[0].values[start + place];
      const odd = points.find(({ values }) => !(ohms > 0) || values[start + place] !== ohms);
      return odd ? fail('csv-reference-varies', { port: port + 1 }, placeAt(source, odd.offset)) : [port, ohms];
    }),
  );
}

/** A port with no reference had a load. It is left out, as in a Touchstone file, so what remains has that load on. */
export function withReferences(
  network: Network,
  recorded: (number | undefined)[],
  file: string,
): { network: Network; diagnostics: Diagnostic[] } {
  const referred = { ...network, references: network.references.map((usual, port) => recorded[port] ?? usual) };
  const kept = [...network.ports.keys()].filter((port) => recorded[port]);
  if (!kept.length || kept.length === network.ports.length || network.unmeasured)
    return { network: referred, diagnostics: [] };
  const ports = network.ports.filter((_, port) => !recorded[port]);
  return { network: selectPorts(referred, kept), diagnostics: [diagnostic('csv-ports-loaded', { ports }, { file })] };
}
