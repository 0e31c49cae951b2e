import { describeBand, engineering, significant } from '../engineering.js';
import { error, note, warning } from '../entry.js';
import { counted, listed } from '../phrases.js';

const HEADER = "Frequency (MHz),mu',mu''";
const CSV_HEADERS = 'Frequency (MHz),R,X or Frequency (MHz),S21 dB,S21 deg';
const quoted = (text: string): string => `'${text.length > 40 ? `${text.slice(0, 40)}...` : text}'`.replace(/\n/g, ' ');

const sharedEntries = {
  'file-not-text': error((d: { kind: string }) => ({
    message: `this file holds ${d.kind}, not plain text`,
    fix: 'save or export it as plain text; from a spreadsheet, as CSV',
  })),
  'file-empty': error((_: undefined) => 'this file holds no data'),
  'not-a-number': error((d: { text: string }) =>
    d.text === '' ? 'a number is missing here' : `expected a number, but found ${quoted(d.text)}`,
  ),
  'decimal-marks-mixed': error((d: { text: string }) => ({
    message: `${quoted(d.text)} does not use the same decimal mark as the numbers before it`,
    fix: 'use decimal points throughout, with no thousands separators',
  })),
  'decimal-mark-ambiguous': error((d: { text: string }) => ({
    message: `${quoted(d.text)} could hold a decimal mark or a thousands separator, and no other number settles which`,
    fix: 'save the table with commas between cells, decimal points, and no thousands separators',
  })),
  'decimal-mark-assumed': warning((d: { text: string; value: number }) => ({
    message: `${quoted(d.text)} is read as ${d.value}, though it could be meant a thousand times as large or as small`,
    fix: 'check it, or save the table with decimal points and no thousands separators',
  })),
  'frequency-invalid': error((d: { text: string }) => `the frequency ${quoted(d.text)} is negative or out of range`),
  'frequencies-unordered': warning((_: undefined) => ({
    message: 'this frequency is out of order; the data has been sorted',
    fix: 'check this line and the one before it for a typing mistake',
  })),
  'frequency-repeated': warning(
    (d: { frequency: number }) => `${engineering(d.frequency, 'Hz', 9)} is listed again; the first values are used`,
  ),
  'frequency-conflict': error((d: { frequency: number }) => ({
    message: `${engineering(d.frequency, 'Hz', 9)} is listed again, with different values`,
    fix: 'keep one set of data in each file',
  })),
};

const tableEntries = {
  'table-unrecognised': error((_: undefined) => ({
    message: "this is not a permeability table: no columns of frequency, mu' and mu'' were found",
    fix: `put a header such as ${HEADER} above the numbers; or, for an analyser's file, ${CSV_HEADERS}`,
  })),
  'table-column-missing': error((d: { role: string }) => ({
    message: `the header has no column for ${d.role}`,
    fix: `name the columns as in ${HEADER}; they hold series permeability, not parallel values or a loss tangent`,
  })),
  'table-column-twice': error((d: { role: string }) => ({
    message: `more than one column holds ${d.role}`,
    fix: 'keep one material, at one temperature, in each file',
  })),
  'table-columns-assumed': warning((_: undefined) => ({
    message: "the table has no header, so its columns are taken as frequency, mu' and mu''",
    fix: `add a header such as ${HEADER}`,
  })),
  'table-open-quote': error((_: undefined) => 'a quotation mark in this row is never closed'),
  'table-interrupted': error((_: undefined) => ({
    message: 'text interrupts the numbers here, so the rows below may belong to another table',
    fix: 'keep one table in each file, and begin a comment with #',
  })),
  'table-row-too-long': error((d: { found: number; expected: number }) => ({
    message: `this row has ${d.found} cells, but the table has ${d.expected} columns`,
    fix: 'name every column; where numbers hold commas, put semicolons between the cells',
  })),
  'table-rows-skipped': warning(
    (d: { count: number }) => `left out ${counted(d.count, 'row')} with no frequency or a missing value, starting here`,
  ),
  'table-dc-skipped': warning((_: undefined) => 'the row at 0 Hz is left out'),
  'table-too-short': error(
    (d: { count: number }) => `the table has ${counted(d.count, 'row')} of data, and needs at least 2`,
  ),
  'table-unit-missing': error((_: undefined) => ({
    message: 'the frequency has no unit, and could be in Hz, kHz or MHz',
    fix: 'name the unit in the header, as in Frequency (MHz)',
  })),
  'table-unit-assumed': warning((d: { low: number; high: number }) => ({
    message: `the frequencies have no unit, and are taken as Hz: ${describeBand(d)}`,
    fix: 'name the unit in the header, as in Frequency (MHz)',
  })),
  'table-loss-negative': warning(
    (d: { count: number }) => `mu'' is negative in ${counted(d.count, 'row')}, which no passive material can be`,
  ),
  'table-loss-sign': warning(
    (_: undefined) => "mu'' is negative, so it is taken as the imaginary part of mu' - j mu'', and its sign reversed",
  ),
};

const shown = (headings: string[]): string => headings.slice(0, 6).map(quoted).join(', ');

const csvEntries = {
  'csv-unrecognised': error((d: { headings: string[] | undefined }) => ({
    message: d.headings
      ? `the headings ${shown(d.headings)} don't say which columns hold frequency and S, Z, or R and X`
      : 'this is not Touchstone, and no header says which columns hold frequency and S, Z, or R and X',
    fix: `put a header such as ${CSV_HEADERS} above the numbers`,
  })),
  'csv-no-phase': error((d: { headings: string[] }) => ({
    message: `the file has ${shown(d.headings)}, but no real and imaginary parts, and no magnitude with its phase; |Z|, SWR or dB alone fits many impedances`,
    fix: 'export R and X, or S with its phase, or a Touchstone file',
  })),
  'csv-reactance-unsigned': error((d: { frequency?: number }) => ({
    message: `the reactance has no sign, so inductive can't be told from capacitive${d.frequency === undefined ? '' : `: it is never negative, though it must be near ${engineering(d.frequency, 'Hz')}`}`,
    fix: 'export the signed reactance or S11 with its phase, or put a minus on the capacitive rows',
  })),
  'csv-phase-ambiguous': error((d: { ohms: number }) => ({
    message: `the header does not say whose phase it gives, and as that of the column before it, the other columns disagree at ${d.ohms} ohm`,
    fix: 'head it S11 phase or Z phase',
  })),
  'csv-cell-not-plain': error((d: { isComplex: boolean }) =>
    d.isComplex
      ? {
          message: 'a cell holds a whole complex number',
          fix: `give each part a column of its own, under a header such as ${CSV_HEADERS}`,
        }
      : { message: 'a cell holds a unit beside its number', fix: 'move the unit to the heading, as in S11 (dB)' },
  ),
  'csv-degrees-assumed': warning((d: { names: string[] }) => ({
    message: `the phase of ${listed(d.names)} is taken as degrees, though it never passes pi and may be radians`,
    fix: 'put (deg) or (rad) in its heading',
  })),
  'csv-column-twice': error((d: { name: string }) => ({
    message: `more than one trace gives ${d.name}`,
    fix: 'keep one measurement, on one list of frequencies, in each file',
  })),
  'csv-impedances-incomplete': error((d: { ports: number }) => ({
    message: `Z-parameters of ${d.ports} ports are of use only with all ${d.ports ** 2} of them`,
    fix: 'export S-parameters, of which any will do',
  })),
  'csv-value-invalid': error((d: { name: string; text: string }) => ({
    message: `${quoted(d.text)} is out of range for ${d.name}`,
    fix: 'a magnitude is never negative; if the column is in dB, say so in its heading',
  })),
  'csv-columns-assumed': warning((d: { names: string[] }) => ({
    message: `the file does not say what was measured, so it is taken as ${listed(d.names)}`,
    fix: 'name the columns in a header, as in Frequency (Hz),S11 real,S11 imag',
  })),
  'csv-entries-left-out': warning(
    (d: { names: string[] }) => `left out ${listed(d.names)}, for want of a phase or of the other part`,
  ),
  'csv-columns-disagree': warning((d: { reference: number }) => ({
    message: `the impedance columns are not those of S11 at any one reference, so S11 is used, at ${d.reference} ohm`,
    fix: 'delete the columns that you do not mean',
  })),
  'csv-reference-assumed': note((d: { reference: number }) => ({
    message: `the file does not record its ports' impedances, so each is taken as ${d.reference} ohm`,
    fix: 'for other ports, write the file again, or use a Touchstone file',
  })),
  'csv-reference-varies': error((d: { port: number }) => ({
    message: `the reference impedance of port ${d.port} must be more than zero, and the same in every row`,
    fix: 'keep one sweep in each file',
  })),
  'csv-ports-loaded': note((d: { ports: string[] }) => ({
    message: `the file has no reference impedance for port ${listed(d.ports)}, which is taken as loaded and left out`,
    fix: 'to compare it with a design, give the --load that it was swept with',
  })),
  'csv-magnitude-assumed': warning((d: { heading: string; isDecibels: boolean }) => ({
    message: `${d.heading} is taken as ${d.isDecibels ? 'decibels' : "a ratio, though LibreVNA's column of that name is decibels"}`,
    fix: 'put (dB) or (linear) in its heading',
  })),
};

const UNUSABLE_REFERENCES = {
  kind: 'it has port impedances of its own, and is not single-ended S-parameters',
  coupled: 'its port impedances couple one port to another',
  count: 'its port impedances are not given once for each frequency',
  passive: 'one of its port impedances has no positive resistance',
};

const OPTION_LINE = '# MHz S RI R 50';

const touchstoneEntries = {
  'touchstone-options-missing': error((_: undefined) => ({
    message: 'expected the option line of a Touchstone file, which gives the units, before this line',
    fix: `add one such as ${OPTION_LINE}, and begin each comment with !`,
  })),
  'touchstone-option-invalid': error((d: { text: string }) => ({
    message: `${quoted(d.text)} is not a Touchstone option, or contradicts another`,
    fix: `give one each of Hz, kHz, MHz or GHz; S, Y, Z, G or H; and RI, MA or DB, as in ${OPTION_LINE}`,
  })),
  'touchstone-options-ignored': warning((_: undefined) => 'only the first option line counts, so this one is ignored'),
  'touchstone-options-changed': error((_: undefined) => ({
    message: 'the options change in the middle of the data',
    fix: 'keep one set of data in each file',
  })),
  'touchstone-keyword-unknown': error((d: { text: string }) => `${quoted(d.text)} is not a keyword that tlt reads`),
  'touchstone-keyword-invalid': error(
    (d: { keyword: string; expected: string }) => `${d.keyword} must be followed by ${d.expected}`,
  ),
  'touchstone-line-misplaced': error((_: undefined) => ({
    message: 'this line repeats a keyword, or comes after the place for it',
    fix: 'give each keyword once, before the data, and put nothing after [End]',
  })),
  'touchstone-version-missing': error((_: undefined) => ({
    message: 'the file has keywords but no [Version], which decides whether its values are normalised',
    fix: 'add [Version] 2.0 if the values are in ohms and siemens',
  })),
  'touchstone-order-assumed': warning((_: undefined) => ({
    message: 'the file has no [Two-Port Data Order], so its columns are taken as 11, 21, 12, 22',
    fix: 'add [Two-Port Data Order] 21_12, or 12_21',
  })),
  'touchstone-mixed-mode': error((d: { problem: 'order' | 'references' }) => ({
    message:
      d.problem === 'order'
        ? '[Mixed-Mode Order] must give each port one S, or one D and one C with the same partner, as in S1 D2,3 C2,3'
        : 'the two ports of a mixed-mode pair must have the same reference impedance',
    fix: 'correct it, or export single-ended parameters, with each port against ground',
  })),
  'touchstone-may-be-mixed': warning((d: { name: string }) => ({
    message: `a comment names ${d.name}, but the file has no [Mixed-Mode Order], so it is read as single-ended`,
    fix: 'if it is mixed-mode, add a line such as [Mixed-Mode Order] S1 D2,3 C2,3 under the option line',
  })),
  'touchstone-renormalised': note(
    (d: { waves: string; ohms: number }) =>
      `the port impedances are complex or change with frequency; the data is taken as ${d.waves} waves, and renormalised to ${d.ohms} ohm`,
  ),
  'touchstone-hybrid-ports': error(
    (d: { ports: number }) => `G and H parameters need 2 ports, but the file has ${d.ports}`,
  ),
  'touchstone-reference-invalid': error((d: { text: string }) => ({
    message: `a reference impedance must be in ohms, with a positive resistance, but found ${quoted(d.text)}`,
    fix: 'export the data renormalised to 50 ohm',
  })),
  'touchstone-reference-count': error(
    (d: { found: number; ports: number }) =>
      `found ${counted(d.found, 'reference impedance')} for ${counted(d.ports, 'port')}`,
  ),
  'touchstone-not-renormalised': error((d: { problem: keyof typeof UNUSABLE_REFERENCES }) => ({
    message: `the data can't be renormalised, since ${UNUSABLE_REFERENCES[d.problem]}`,
    fix: 'export the data renormalised to 50 ohm',
  })),
  'touchstone-ports-unknown': error((d: { found: number }) => ({
    message: `the file does not say how many ports it has, and ${counted(d.found, 'number')} for a frequency fit no port count`,
    fix: 'end its name in .s1p, .s2p and so on, or add [Number of Ports]',
  })),
  'touchstone-point-size': error((d: { found: number; expected: number; ports: number }) => ({
    message: `this frequency has ${counted(d.found, 'number')}, but a ${d.ports}-port file needs ${d.expected}, counting the frequency`,
    fix: "look for a missing or extra number, and check that the file's extension gives its number of ports",
  })),
  'touchstone-noise-invalid': error(
    (d: { found: number }) => `noise data has 5 numbers on each line, but this line has ${d.found}`,
  ),
  'touchstone-truncated': error((d: { found: number; expected: number }) => ({
    message: `the data is cut short: the last frequency has ${d.found} of its ${d.expected} numbers`,
    fix: 'save the file again, or delete the incomplete frequency',
  })),
  'touchstone-last-number-short': warning((_: undefined) => ({
    message: 'the file ends in a number that is shorter than those above it, and may be cut short',
    fix: 'save the file again, or delete the last frequency',
  })),
  'touchstone-frequency-count': error((d: { found: number; declared: number }) => ({
    message: `[Number of Frequencies] is ${d.declared}, but the file holds ${d.found}`,
    fix: 'check that the file is complete, and correct the count if you edited it',
  })),
  'touchstone-value-invalid': error((d: { text: string }) => ({
    message: `the value ${quoted(d.text)} is out of range`,
    fix: 'a magnitude is never negative; check that the option line names the right one of RI, MA and DB',
  })),
  'network-not-convertible': error((d: { parameter: string; frequency: number }) => ({
    message: `the network has no finite ${d.parameter}-parameters at ${engineering(d.frequency, 'Hz')}`,
    fix: d.parameter === 'S' ? undefined : 'write S-parameters instead',
  })),
  'nec-ports': error((d: { ports: string[] }) => ({
    message: `an NT card joins two ports, and here there ${d.ports.length === 1 ? 'is 1' : `are ${d.ports.length}`} (${d.ports.join(', ')})`,
    fix: 'put a --load on each port but two, and on neither of those',
  })),
  'nec-segments-assumed': note((d: { ports: string[] }) => ({
    message: `the cards put ${d.ports[0]} on segment 1 of wire 1, and ${d.ports[1]} on segment 1 of wire 2`,
    fix: "name the source's segment and then the antenna's, as in --segments 99:1,1:11",
  })),
  'nec-many-frequencies': note((_: object) => ({
    message: 'xnec2c keeps one set of networks for a whole deck, so it can run only the first of these frequencies',
    fix: 'for xnec2c, write a deck for each frequency; in any NEC, put an RP card before an XQ and not in its place',
  })),
  'network-incomplete': error((_: undefined) => ({
    message: 'some S-parameters were not measured, so the data cannot be converted',
    fix: 'write it as S-parameters, with its own reference impedances',
  })),
  'data-not-passive': warning((d: { gain: number; frequency: number; count: number; total: number }) => ({
    message:
      `the data is not passive at ${d.count} of ${counted(d.total, 'point')}: ` +
      `a wave comes out ${significant(d.gain, 3)} times as large as it went in, at ${engineering(d.frequency, 'Hz')}`,
    fix: 'if the part is passive, calibrate the instrument and measure it again',
  })),
};

/** Faults in data files: text encodings, tables and Touchstone. */
export const fileEntries = { ...sharedEntries, ...tableEntries, ...csvEntries, ...touchstoneEntries };
