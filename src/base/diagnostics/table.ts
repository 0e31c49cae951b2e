/** One row of a text table, with each cell padded to its column's width. */
export const tableRow = (
  cells: string[],
  widths: number[],
  isRightAligned: (column: number) => boolean,
  gap = '  ',
): string =>
  cells
    .map((cell, column) => (isRightAligned(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column])))
    .join(gap)
    .trimEnd();
