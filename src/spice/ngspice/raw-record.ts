// A binary raw file that stays on disk, and is read a stretch at a time.
import { fstatSync, readSync } from 'node:fs';
import type { RecordedPlot } from './engine.js';
import { readHeader } from './raw-file.js';

const BYTES = Float64Array.BYTES_PER_ELEMENT;
const CHUNK_BYTES = 1 << 20;
const DATA_START = /^Binary:\r?\n/m;

function headerAt(descriptor: number, start: number): string | undefined {
  for (let size = 1 << 14; ; size *= 4) {
    const buffer = Buffer.alloc(size);
    const count = readSync(descriptor, buffer, 0, size, start);
    const text = buffer.toString('latin1', 0, count);
    const found = DATA_START.exec(text);
    if (found) return text.slice(0, found.index + found[0].length);
    if (count < size) return undefined;
  }
}

/** The plots of an open file. One that is cut short is left out. */
export function recordedPlots(descriptor: number): RecordedPlot[] {
  const { size } = fstatSync(descriptor);
  const plots: RecordedPlot[] = [];
  for (let start = 0, header = headerAt(descriptor, 0); header; header = headerAt(descriptor, start)) {
    const { field, names, parts, points } = readHeader(header);
    const width = names.length * parts;
    const data = start + header.length;
    start = data + points * width * BYTES;
    if (!(points > 0 && start <= size)) break;
    const read: RecordedPlot['read'] = (vectors, first, count, part = 0) => {
      const columns = vectors.map(() => new Float64Array(count));
      const stride = Math.min(count, Math.ceil(CHUNK_BYTES / (width * BYTES)));
      const rows = new Float64Array(stride * width);
      for (let done = 0; done < count; done += stride) {
        const length = Math.min(stride, count - done);
        readSync(descriptor, rows, 0, length * width * BYTES, data + (first + done) * width * BYTES);
        for (const [index, vector] of vectors.entries()) {
          const column = columns[index];
          for (let row = 0; row < length; row++) column[done + row] = rows[row * width + vector * parts + part];
        }
      }
      return columns;
    };
    plots.push({ name: field('Plotname'), vectors: names, points, isComplex: parts === 2, read });
  }
  return plots;
}

/** The same view of a plot that is already in memory. */
export function heldPlot(vectors: Map<string, { re: number[]; im: number[] }>): RecordedPlot {
  const [names, values] = [[...vectors.keys()], [...vectors.values()]];
  const kinds: Record<string, string> = { time: 'Transient Analysis', frequency: 'AC Analysis' };
  return {
    name: kinds[names[0]] ?? 'Analysis',
    vectors: names,
    points: values[0]?.re.length ?? 0,
    isComplex: names[0] === 'frequency',
    read: (wanted, first, count, part) =>
      wanted.map((vector) => Float64Array.from(values[vector][part ? 'im' : 're'].slice(first, first + count))),
  };
}
