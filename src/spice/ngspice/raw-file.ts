import type { Plot } from './engine.js';

const BYTES_PER_NUMBER = 8;

/** `parts` is 2 where each value is complex. */
export function readHeader(header: string): {
  field(name: string): string;
  names: string[];
  parts: number;
  points: number;
} {
  const field = (name: string): string => header.match(new RegExp(`^${name}:(.*)`, 'm'))?.[1].trim() ?? '';
  const names = [...header.matchAll(/^\s+\d+\s+(\S+)\s+\S+/gm)].map(([, name]) => name.toLowerCase());
  return { field, names, parts: field('Flags').includes('complex') ? 2 : 1, points: Number(field('No\\. Points')) };
}

/** The plots in an ngspice raw file, binary or ASCII. One that is cut short is left out, with all after it. */
export function readRawFile(raw: Buffer): Plot[] {
  const text = raw.toString('latin1');
  const dataStart = /^(Binary|Values):\r?\n/gm;
  const plots: Plot[] = [];
  for (let start = 0, match = dataStart.exec(text); match; match = dataStart.exec(text)) {
    const { field, names, parts, points } = readHeader(text.slice(start, match.index));
    const width = names.length * parts;
    const first = dataStart.lastIndex;
    let numberAt: (point: number, column: number) => number;
    if (match[1] === 'Binary') {
      start = first + points * width * BYTES_PER_NUMBER;
      if (!(start <= raw.length)) break;
      numberAt = (point, column) => raw.readDoubleLE(first + (point * width + column) * BYTES_PER_NUMBER);
    } else {
      const next = text.indexOf('Title:', first);
      start = next < 0 ? text.length : next;
      // Each point is led by its index.
      const words = text
        .slice(first, start)
        .trim()
        .split(/[\s,]+/);
      if (!(words.length >= points * (width + 1))) break;
      numberAt = (point, column) => Number(words[point * (width + 1) + column + 1]);
    }
    const column = (index: number): number[] => Array.from({ length: points }, (_, point) => numberAt(point, index));
    const vectors = names.map(
      (name, index) =>
        [
          name,
          { re: column(index * parts), im: parts === 2 ? column(2 * index + 1) : new Array<number>(points).fill(0) },
        ] as const,
    );
    plots.push({ title: field('Title'), vectors: new Map(vectors) });
    dataStart.lastIndex = start;
  }
  return plots;
}
