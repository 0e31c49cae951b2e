import { describeBand, engineering } from '../engineering.js';
import { editsOf, error, note, perhaps, warning } from '../entry.js';
import { counted, listed } from '../phrases.js';

const someOf = (names: string[]): string =>
  listed(names.length > 24 ? [...names.slice(0, 24), 'more'] : names) || 'none';

function printable(character: string): string {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  return /[\p{L}\p{N}\p{P}\p{S}]/u.test(character) ? `'${character}'` : `the character ${code}`;
}

/** One of the library's parts, as it was written where a transformer was wanted. */
type Part = {
  kind: 'shape' | 'material' | 'cable' | 'wire';
  name: string;
};

const waysToUse = (part: Part | undefined): string | undefined =>
  part &&
  `\`tlt show ${part.name}\` describes that part, and \`tlt info ${part.kind === 'wire' ? 'Trifilar9' : 'Choke'} --set ${part.kind}=${part.name}\` winds with it`;

/** Faults in the text of a design: its syntax, names, units and values. */
export const languageEntries = {
  syntax: error(
    (d: { expected: string; found?: string }) =>
      `expected ${d.expected}, but ${d.found === undefined ? 'the statement ends here' : `found '${d.found.slice(0, 40)}'`}`,
  ),
  'unknown-statement': error((d: { word: string; suggestion: string | undefined }) => ({
    message: `no statement begins with '${d.word.slice(0, 40)}'`,
    ...perhaps(d.suggestion, 'to go on with the line above, end that one with a comma'),
  })),
  'stray-character': error((d: { character: string }) => ({
    message: `${printable(d.character)} has no meaning here`,
    fix:
      d.character === ';'
        ? 'a statement ends with its line, and a comment starts with #'
        : 'names are made of A to Z, digits and _',
  })),
  'decimal-comma': error((d: { before: string; after: string }) => ({
    message: `the comma in ${d.before},${d.after} could be a decimal comma, a thousands mark or a separator`,
    fix: `write ${d.before}.${d.after} or ${d.before}${d.after}; for two values, put a space after the comma`,
    edits: editsOf('replace', `${d.before}.${d.after}`, d.before + d.after),
  })),
  unclosed: error((d: { opener: string }) => `this ${d.opener} is never closed`),
  'unopened-block': error((_: object) => 'this } closes nothing'),
  misplaced: error((d: { word: string; inBlock: boolean }) => ({
    message: `'${d.word}' belongs ${d.inBlock ? 'outside' : 'inside'} a transformer`,
    fix: d.inBlock ? 'is a } missing above?' : 'put it in: transformer Name { ... }',
  })),
  'missing-file': error((d: { path: string; wasSearchedFor?: boolean }) => ({
    message: `there is no file ${d.path}`,
    fix: d.wasSearchedFor
      ? 'if it is elsewhere, install its package with npm, or put its folder in TLT_PATH'
      : undefined,
  })),
  'unreadable-file': error((d: { path: string; reason: string }) => `can't read ${d.path}: ${d.reason}`),
  'import-cycle': error(
    (d: { chain: string[] }) => `these files import each other in a cycle: ${d.chain.join(' -> ')}`,
  ),
  'use-cycle': error(
    (d: { chain: string[] }) => `these transformers use each other in a cycle: ${d.chain.join(' -> ')}`,
  ),
  'value-cycle': error((d: { name: string }) => `${d.name} is defined in terms of itself, in a cycle`),
  'no-transformer': error((_: object) => ({
    message: 'this file has no transformer',
    fix: 'write one, or name one from an import with --top',
  })),
  'not-a-design': error((d: { path: string }) => ({
    message: `${d.path} is not a design`,
    fix: 'give a .tlt file or a library name first; `tlt show` prints a measurement, and `tlt compare` takes both',
  })),
  'unknown-design': error((d: { name: string; suggestion: string | undefined; inFile: boolean; part?: Part }) => ({
    message: d.inFile
      ? `there is no transformer ${d.name}`
      : `${d.name} is neither a file nor a transformer in the library`,
    ...(d.part ? { fix: waysToUse(d.part) } : perhaps(d.suggestion, '`tlt list` shows the library')),
  })),
  'unknown-name': error((d: { name: string; suggestion: string | undefined }) => ({
    message: `nothing is called ${d.name} here`,
    ...perhaps(d.suggestion),
  })),
  'hyphenated-name': error((d: { written: string; suggestion: string; material: string | undefined }) => ({
    message: `${d.written} reads as a subtraction: names have no hyphens`,
    fix: `write ${d.suggestion}${d.material ? `, with material = ${d.material}` : ''}`,
    edits: d.material ? [] : editsOf('replace', d.suggestion),
  })),
  'unknown-function': error((d: { name: string; suggestion: string | undefined }) => ({
    message: `there is no function ${d.name}`,
    ...perhaps(d.suggestion),
  })),
  'unknown-element': error((d: { kind: string; name: string; known: string[]; suggestion: string | undefined }) => ({
    message: `there is no ${d.kind} called ${d.name}`,
    ...perhaps(d.suggestion, `the ${d.kind}s are: ${someOf(d.known)}`),
  })),
  'duplicate-name': error((d: { name: string }) => ({
    message: `${d.name} is declared twice`,
    fix: 'names ignore letter case; in a loop, give the name an index, as in t[i]',
  })),
  'node-spelling': error((d: { name: string }) => ({
    message: `the node ${d.name} is written both with an index and without`,
    fix: 'use one form, or rename one of them',
  })),
  'unknown-argument': error((d: { name: string; owner: string; known: string[]; suggestion: string | undefined }) => ({
    message: `${d.owner} has no argument called ${d.name}`,
    ...perhaps(d.suggestion, `it takes ${someOf(d.known)}, each as name = value`),
  })),
  'unnamed-argument': error((d: { owner: string; known: string[] }) => ({
    message: 'this argument needs a name',
    fix: `${d.owner} takes ${someOf(d.known)}, each as name = value`,
  })),
  'duplicate-argument': error((d: { name: string }) => `${d.name} is given twice`),
  'missing-argument': error((d: { owner: string; names: string[] }) => ({
    message: `${d.owner} needs ${someOf(d.names)}`,
    fix: `give ${d.names.map((name) => `${name} = ...`).join(', ')}`,
  })),
  'unused-argument': error((d: { name: string; reason: string }) => ({
    message: `${d.name} has no meaning ${d.reason}`,
    fix: 'leave it out',
  })),
  'argument-count': error((d: { name: string; wanted: string }) => `${d.name} takes ${d.wanted}, without names`),
  'pin-count': error(
    (d: { definition: string; pins: string[]; found: number }) =>
      `${d.definition} has ${d.pins.length} pins (${someOf(d.pins)}), but ${d.found} nodes are given`,
  ),
  'unknown-unit': error((d: { unit: string; suggestion: string | undefined }) => ({
    message: `${d.unit} is not a unit`,
    ...perhaps(d.suggestion, 'is a comma or an operator missing before it?'),
  })),
  'ambiguous-unit': error((d: { unit: string; readings: string[] }) => ({
    message: `${d.unit} could mean ${d.readings.join(' or ')}`,
    fix: 'write the one that you mean, in that letter case',
  })),
  'missing-unit': error((d: { what: string; wanted: string; number: string; usual: readonly string[] }) => ({
    message: `${d.what} must be ${d.wanted}, so ${d.number} needs a unit`,
    fix: `add ${listed(d.usual, 'or')}, as in ${d.number} ${d.usual[0]}`,
    edits: editsOf('append', ...d.usual),
  })),
  'wrong-unit': error((d: { what: string; wanted: string; found: string; usual?: readonly string[] }) => ({
    message: `${d.what} must be ${d.wanted}, but it is ${d.found}`,
    fix: d.usual?.length ? `give it in ${listed(d.usual, 'or')}` : undefined,
  })),
  'mixed-units': error(
    (d: { first: string; second: string }) => `${d.first} can't be added to or compared with ${d.second}`,
  ),
  'wrong-type': error((d: { what: string; wanted: string; found: string; part?: Part }) => ({
    message: `${d.what} must be ${d.wanted}, but it is ${d.found}`,
    fix: waysToUse(d.part),
  })),
  'no-metric': error((_: object) => ({
    message: 'this requirement has no metric, so it says nothing of the transformer',
    fix: 'name one, as in require vswr(low) <= 1.5',
  })),
  'metric-misplaced': error(
    (d: { name: string }) => `${d.name} can't take a metric, which has a different value at each frequency`,
  ),
  'formula-unit': error((d: { text: string }) => ({
    message: `${d.text} is not a plain number, nor in dB, deg, ohm or s`,
    fix: 'divide it by a quantity of its own kind, or take its root',
  })),
  'no-finite-value': error((_: object) => ({
    message: 'this has no finite value',
    fix: 'look for a division by zero, an overflow, or the root or logarithm of a negative number',
  })),
  'impossible-value': error(
    (d: { what: string; rule: string; found: string }) => `${d.what} must be ${d.rule}, but it is ${d.found}`,
  ),
  'backward-band': error((d: { low: number; high: number }) => ({
    message: `the band ${describeBand(d)} runs backward`,
    fix: 'put the lower frequency first',
  })),
  'ignored-argument': warning((d: { name: string; reason: string }) => `${d.name} has no effect ${d.reason}`),
  'active-material': error(
    (d: { frequency: number }) =>
      `these terms are not passive near ${engineering(d.frequency, 'Hz')}, where the loss part of their permeability is negative`,
  ),
  'wrong-fixture': error((d: { path: string; ports: number; fixture: string | undefined }) => ({
    message:
      d.ports === 2
        ? `${d.path} has two ports, and doesn't say how the winding was connected`
        : `${d.path} has ${counted(d.ports, 'port')}, which doesn't suit ${d.fixture ? `fixture = ${d.fixture}` : 'a measured core'}`,
    fix: 'give fixture = reflect for S11, or series or shunt for S21 of a two-port file',
  })),
  'not-a-winding': error((d: { path: string; fixture: string }) => ({
    message: `read with fixture = ${d.fixture}, ${d.path} doesn't show an inductance at its lowest frequencies`,
    fix: 'check the fixture, and measure at least three points from below the self-resonance',
  })),
  'not-balanced': error((d: { port: string }) => ({
    message: `this metric is taken into a balanced port, and ${d.port} is not one`,
    fix: 'give the port mode = balanced',
  })),
  'twist-angle': warning((d: { degrees: number }) => ({
    message: `this twist angle is ${d.degrees.toFixed(1)} deg, and Lefferson's rule is for 20 to 45 deg, so Z0 may be well out`,
    fix: 'change the pitch, or measure the line and give it as pair(z0, vf)',
  })),
  'assumed-size': note((d: { assumed: string; names: string }) => ({
    message: `with no size given, Lac is worked out for ${d.assumed}`,
    fix: `give ${d.names}`,
  })),
  'assumed-band': note((d: { low: number; high: number }) => ({
    message: `with no band given, ${describeBand(d)} is assumed`,
    fix: 'add a line such as: band 1.8 MHz to 30 MHz',
    edits: editsOf('insert', 'band 1.8 MHz to 30 MHz'),
  })),
  'assumed-turns': note((_: object) => ({
    message: 'with no turns given, this is taken as a measurement of one turn',
    fix: 'give turns',
  })),
  'assumed-q-frequency': note((d: { frequency: number }) => ({
    message: `with no frequency given, this q is taken at ${engineering(d.frequency, 'Hz')}`,
    fix: 'give at',
  })),
};
