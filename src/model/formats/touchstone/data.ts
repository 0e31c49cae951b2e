import { type Diagnostic, diagnostic, fail } from '../../../base/diagnostics/diagnostic.js';
import { LARGEST_VALUE, limitValues, MOST_VALUES, timesTenTo } from '../numbers.js';
import { placeAt, type Source } from '../place.js';
import { checkRepeatedOptions, entriesIn, type Header, keywordOf } from './header.js';
import { countWords, type Line, lineAfter, NumberReader, placeOfLine } from './lines.js';

const NOISE_NUMBERS = 5;
const RADIANS = Math.PI / 180;

export interface Data {
  frequencies: number[];
  /** Where each frequency stands in the text. */
  offsets: number[];
  /** Laid out as `Network.s` is. */
  values: Float64Array;
  diagnostics: Diagnostic[];
}

/** For each pair of numbers in the file's order, the entry that it fills and its mirror in a triangular matrix. */
function slotsOf({ references: { length: ports }, matrix, byColumns }: Header): [number, number][] {
  const slots: [number, number][] = [];
  for (let row = 0; row < ports; row++) {
    for (let column = matrix === 'upper' ? row : 0; column < (matrix === 'lower' ? row + 1 : ports); column++) {
      const [entry, mirror] = [2 * (row * ports + column), 2 * (column * ports + row)];
      if (matrix !== 'full') slots.push([entry, mirror]);
      else slots.push(byColumns ? [mirror, mirror] : [entry, entry]);
    }
  }
  return slots;
}

/** How many characters follow a number's decimal mark. */
function decimalsOf(word: string): number {
  const mark = word.search(/[.,]/);
  return mark < 0 ? 0 : word.length - mark - 1;
}

/** Gathers lines of numbers into a matrix for each frequency. */
class Points {
  readonly frequencies: number[] = [];
  readonly offsets: number[] = [];
  values = new Float64Array(0);
  /** The numbers so far of the frequency being read. */
  pending: number[] = [];
  readonly expected: number;
  private readonly ports: number;
  private readonly slots: [number, number][];

  constructor(
    private readonly source: Source,
    private readonly header: Header,
  ) {
    this.ports = header.references.length;
    this.expected = 1 + 2 * entriesIn(header.matrix, this.ports);
    this.slots = slotsOf(header);
  }

  add(line: Line, numbers: number[]): void {
    const { pending, expected, ports, source, offsets } = this;
    if (pending.length === 0) offsets.push(line.offset);
    // Lines break between pairs, unless a declared count of frequencies guards against losing step.
    const startsAnother = pending.length > 0 && numbers.length % 2 === 1 && !this.header.declared;
    const overflows = pending.length + numbers.length > expected;
    if (startsAnother || overflows) {
      const found = pending.length > 0 && numbers.length % 2 === 1 ? pending.length : pending.length + numbers.length;
      fail('touchstone-point-size', { found, expected, ports }, placeAt(source, offsets[offsets.length - 1]));
    }
    for (const number of numbers) pending.push(number);
    if (pending.length < expected) return;
    this.store(pending, offsets[offsets.length - 1]);
    this.pending = [];
  }

  private store(numbers: number[], offset: number): void {
    const { power, format } = this.header.options;
    const frequency = timesTenTo(numbers[0], power);
    if (!(frequency >= 0 && frequency < LARGEST_VALUE)) {
      fail('frequency-invalid', { text: String(numbers[0]) }, placeAt(this.source, offset));
    }
    const start = this.reserve(offset);
    this.frequencies.push(Math.abs(frequency));
    this.slots.forEach(([entry, mirror], pair) => {
      const first = numbers[1 + 2 * pair];
      const second = numbers[2 + 2 * pair];
      const magnitude = format === 'DB' ? 10 ** (first / 20) : first;
      const re = format === 'RI' ? first : magnitude * Math.cos(second * RADIANS);
      const im = format === 'RI' ? second : magnitude * Math.sin(second * RADIANS);
      if (!(Math.abs(re) + Math.abs(im) < LARGEST_VALUE) || (format === 'MA' && magnitude < 0)) {
        fail('touchstone-value-invalid', { text: `${first} ${second}` }, placeAt(this.source, offset));
      }
      this.values[start + entry] = this.values[start + mirror] = re;
      this.values[start + entry + 1] = this.values[start + mirror + 1] = im;
    });
  }

  /** Makes room for one more matrix, and returns where it starts. */
  private reserve(offset: number): number {
    const { file, text } = this.source;
    const size = 2 * this.ports ** 2;
    const count = this.frequencies.length + 1;
    limitValues(count, this.ports, file);
    if (count * size > this.values.length) {
      // The share of the text read so far foretells the total, which spares most copying.
      const foretold = count > 64 ? (1.05 * count * text.length) / offset : 64;
      const grown = new Float64Array(Math.min(2 * MOST_VALUES, size * Math.ceil(Math.max(foretold, 1.5 * count))));
      grown.set(this.values);
      this.values = grown;
    }
    return (count - 1) * size;
  }

  /** Touchstone 1 marks a two-port's noise data only by a frequency that does not rise. */
  startsNoise(numbers: number[]): boolean {
    const { frequencies, pending, ports, header } = this;
    if (ports !== 2 || pending.length > 0 || numbers.length !== NOISE_NUMBERS) return false;
    const last = frequencies[frequencies.length - 1];
    return last >= frequencies[0] && timesTenTo(numbers[0], header.options.power) <= last;
  }
}

function checkComplete(source: Source, { declared }: Header, { pending, expected, offsets }: Points): void {
  if (pending.length > 0) {
    fail('touchstone-truncated', { found: pending.length, expected }, placeAt(source, offsets[offsets.length - 1]));
  }
  if (declared && declared.count !== offsets.length) {
    const counts = { found: offsets.length, declared: declared.count };
    fail('touchstone-frequency-count', counts, placeOfLine(source, declared.line));
  }
}

/** Reads from the first frequency to the end of the file, passing over noise data. */
export function readData(source: Source, header: Header): Data {
  const reader = new NumberReader(source, header.firstData);
  const points = new Points(source, header);
  limitValues(
    Math.floor(countWords(source, header.firstData) / points.expected),
    header.references.length,
    source.file,
  );
  const diagnostics: Diagnostic[] = [];
  let section: 'network' | 'noisedata' | 'end' = 'network';
  let fewestDecimals = Number.POSITIVE_INFINITY;
  for (let line: Line | undefined = header.firstData; line; line = lineAfter(source, line)) {
    const keyword = keywordOf(line)?.name;
    if (section !== 'end' && (keyword === 'noisedata' || keyword === 'end')) {
      section = keyword;
      continue;
    }
    if (section === 'end' || keyword !== undefined) {
      fail('touchstone-line-misplaced', undefined, placeOfLine(source, line));
    }
    if (line.text[0] === '#') {
      checkRepeatedOptions(source, line, header);
      continue;
    }
    const words = reader.words(line);
    const numbers = reader.numbers(line, words);
    if (header.version === 1 && points.startsNoise(numbers)) section = 'noisedata';
    if (section === 'noisedata') {
      const found = numbers.length;
      if (found !== NOISE_NUMBERS) fail('touchstone-noise-invalid', { found }, placeOfLine(source, line));
      continue;
    }
    points.add(line, numbers);

    // A file cut within its last number still has the right count of them.
    const decimals = decimalsOf(words[words.length - 1]);
    const endsFile = line.offset + line.text.length === source.text.length;
    if (endsFile && points.frequencies.length > 2 && fewestDecimals >= 4 && decimals < fewestDecimals) {
      const place = reader.placeOfWord(line, words.length - 1);
      diagnostics.push(diagnostic('touchstone-last-number-short', undefined, place));
    }
    fewestDecimals = Math.min(fewestDecimals, decimals);
  }
  checkComplete(source, header, points);
  const { frequencies, offsets } = points;
  const values = points.values.subarray(0, 2 * frequencies.length * header.references.length ** 2);
  return { frequencies, offsets, values, diagnostics };
}
