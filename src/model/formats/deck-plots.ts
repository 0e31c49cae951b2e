// A simulator's results as a SPICE raw file, or as CSV.
import Papa from 'papaparse';

export interface DeckPlot {
  /** As in `Transient Analysis`. */
  name: string;
  /** The time or the frequency comes first. Only a complex plot has `im`. */
  vectors: { name: string; re: Float64Array; im?: Float64Array }[];
}

const typeOf = (name: string): string =>
  ['time', 'frequency'].includes(name) ? name : /^i\(|#branch$/.test(name) ? 'current' : 'voltage';

/** In binary, as ngspice writes it and loads it. Each plot has a title of its own. */
export function writeRaw(plots: (DeckPlot & { title: string })[]): Uint8Array {
  const pieces = plots.flatMap(({ title, name, vectors }) => {
    const columns = vectors.flatMap(({ re, im }) => (im ? [re, im] : [re]));
    const points = columns[0].length;
    const header = [
      `Title: ${title}`,
      'Date: written by tlt-spice',
      `Plotname: ${name}`,
      `Flags: ${vectors[0].im ? 'complex' : 'real'}`,
      `No. Variables: ${vectors.length}`,
      `No. Points: ${points}`,
      'Variables:',
      ...vectors.map((vector, index) => `\t${index}\t${vector.name}\t${typeOf(vector.name)}`),
      'Binary:\n',
    ];
    const rows = new Float64Array(points * columns.length);
    for (const [column, values] of columns.entries())
      for (let point = 0; point < points; point++) rows[point * columns.length + column] = values[point];
    return [new TextEncoder().encode(header.join('\n')), new Uint8Array(rows.buffer)];
  });
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((start, piece) => {
    whole.set(piece, start);
    return start + piece.length;
  }, 0);
  return whole;
}

/** Plots of one kind, one under another. Where there are several, a first column gives each one's label. */
export function* writePlotsCsv(plots: (DeckPlot & { label: string })[]): Iterable<string> {
  const columnsOf = ({ vectors }: DeckPlot): [string, Float64Array][] =>
    vectors.flatMap(({ name, re, im }, index): [string, Float64Array][] =>
      im && index
        ? [
            [`${name} re`, re],
            [`${name} im`, im],
          ]
        : [[name, re]],
    );
  const headings = [...new Set(plots.flatMap((plot) => columnsOf(plot).map(([name]) => name)))];
  yield `${Papa.unparse([[...(plots.length > 1 ? ['run'] : []), ...headings]])}\n`;
  for (const plot of plots) {
    const own = new Map(columnsOf(plot));
    const columns = headings.map((name) => own.get(name));
    const lead = plots.length > 1 ? `${Papa.unparse([[plot.label]])},` : '';
    for (const point of plot.vectors[0].re.keys())
      yield `${lead}${columns.map((values) => values?.[point]).join(',')}\n`;
  }
}
