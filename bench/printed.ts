let made = 0;

/** A design with so many lines on a cross-section that no earlier call has had. */
export function newPrintedDesign(strips: number, lines: number): string {
  const cable = `microstrip(board = RO4350B, width = ${1 + ++made / 1000} mm, count = ${strips}, gap = 0.2 mm)`;
  const end = (at: number): string => Array.from({ length: strips }, (_, k) => (k ? 'ref' : `n${at}`)).join(', ');
  const placed = Array.from(
    { length: lines },
    (_, k) => `line t${k} (${end(k)}, ref) -> (${end(k + 1)}, ref) cable = ${cable}, length = 1 cm`,
  );
  return [
    'transformer T {',
    'band 1 MHz to 1 GHz',
    'port a (n0, ref) z = 50',
    `port b (n${lines}, ref) z = 50`,
    ...placed,
    '}',
  ].join('\n');
}
