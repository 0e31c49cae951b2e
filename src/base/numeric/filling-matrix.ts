const NONE = -1;
/** An entry's record: its row and column, and the next entry in each of them. */
const [ROW, COLUMN, NEXT_IN_ROW, NEXT_IN_COLUMN, WIDTH] = [0, 1, 2, 3, 4];

/** The rows of a matrix, or its columns, each as a list of entries in the order in which they were made. */
class EntryLists {
  /** Of the entries that lie in no line that has been struck out. */
  readonly counts: Int32Array;
  readonly firsts: Int32Array;
  readonly lasts: Int32Array;
  readonly struck: Uint8Array;

  constructor(size: number) {
    this.counts = new Int32Array(size);
    this.firsts = new Int32Array(size).fill(NONE);
    this.lasts = new Int32Array(size);
    this.struck = new Uint8Array(size);
  }
}

/**
 * A sparse complex matrix that takes fill-in as it is eliminated. Entries are numbered as they are made. It is held in
 * flat arrays, since with a Map for each line millions of steps take seconds and half a gigabyte.
 */
export class FillingMatrix {
  readonly rows: EntryLists;
  readonly columns: EntryLists;
  entryCount = 0;
  /** Real and imaginary parts, by entry. A new entry may move them to a longer array. */
  values = new Float64Array(0);
  private records = new Int32Array(0);
  /** Open addressing, at most half full: an entry's number plus one. */
  private table = new Int32Array(0);

  constructor(size: number, expectedEntries: number) {
    this.rows = new EntryLists(size);
    this.columns = new EntryLists(size);
    this.reserve(2 ** Math.ceil(Math.log2(2 * expectedEntries + 2)));
  }

  rowOf(entry: number): number {
    return this.records[entry * WIDTH + ROW];
  }

  columnOf(entry: number): number {
    return this.records[entry * WIDTH + COLUMN];
  }

  /** The entry at this place, which is made if there is none. */
  entryAt(row: number, column: number): number {
    const slot = this.slotOf(row, column);
    if (this.table[slot]) return this.table[slot] - 1;
    const entry = this.entryCount++;
    this.table[slot] = entry + 1;
    this.append(entry, this.rows, row, ROW, NEXT_IN_ROW);
    this.append(entry, this.columns, column, COLUMN, NEXT_IN_COLUMN);
    if (2 * this.entryCount === this.table.length) this.reserve(2 * this.entryCount);
    return entry;
  }

  inColumn(column: number): number[] {
    return this.listed(this.columns.firsts[column], NEXT_IN_COLUMN);
  }

  /** Takes a pivot's row and column out of the matrix, and gives their other entries. */
  strike(row: number, column: number): { inRow: number[]; inColumn: number[] } {
    const inRow = this.listed(this.rows.firsts[row], NEXT_IN_ROW).filter((entry) => this.columnOf(entry) !== column);
    const inColumn = this.inColumn(column).filter((entry) => this.rowOf(entry) !== row);
    for (const entry of inRow) this.columns.counts[this.columnOf(entry)]--;
    for (const entry of inColumn) this.rows.counts[this.rowOf(entry)]--;
    this.rows.struck[row] = 1;
    this.columns.struck[column] = 1;
    return { inRow, inColumn };
  }

  private listed(first: number, next: number): number[] {
    const entries: number[] = [];
    for (let entry = first; entry !== NONE; entry = this.records[entry * WIDTH + next])
      if (!this.rows.struck[this.rowOf(entry)] && !this.columns.struck[this.columnOf(entry)]) entries.push(entry);
    return entries;
  }

  private append(entry: number, lists: EntryLists, line: number, own: number, next: number): void {
    this.records[entry * WIDTH + own] = line;
    this.records[entry * WIDTH + next] = NONE;
    if (lists.firsts[line] === NONE) lists.firsts[line] = entry;
    else this.records[lists.lasts[line] * WIDTH + next] = entry;
    lists.lasts[line] = entry;
    lists.counts[line]++;
  }

  private slotOf(row: number, column: number): number {
    const { table, records } = this;
    const mask = table.length - 1;
    // Knuth's multiplicative hash, but eight columns stay together, which the processor's cache rewards.
    const block = Math.imul(Math.imul(row, 0x85ebca6b) + (column >> 3), 0x9e3779b1) >>> Math.clz32(mask);
    let slot = (block + (column & 7)) & mask;
    for (; table[slot]; slot = (slot + 1) & mask) {
      const at = (table[slot] - 1) * WIDTH;
      if (records[at + ROW] === row && records[at + COLUMN] === column) break;
    }
    return slot;
  }

  /** @param capacity a power of two. */
  private reserve(capacity: number): void {
    const { values, records } = this;
    this.values = new Float64Array(2 * capacity);
    this.values.set(values);
    this.records = new Int32Array(WIDTH * capacity);
    this.records.set(records);
    this.table = new Int32Array(2 * capacity);
    for (let entry = 0; entry < this.entryCount; entry++)
      this.table[this.slotOf(this.rowOf(entry), this.columnOf(entry))] = entry + 1;
  }
}
