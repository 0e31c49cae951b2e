import { error, note, warning } from '../entry.js';

/** Faults in using the library and making symbols. */
export const libraryEntries = {
  'not-in-library': error((d: { name: string; suggestion: string | undefined }) => ({
    message: `the library has nothing called ${d.name}`,
    fix: d.suggestion ? `did you mean ${d.suggestion}?` : '`tlt list` shows the library',
  })),
  'unknown-mix': error((d: { mix: number; known: string[] }) => ({
    message: `the library has no mix ${d.mix}; it has ${d.known.join(', ')}`,
    fix: 'for another, give its table of permeability with table(...)',
  })),
  'two-materials': error((d: { named: string | undefined; given: string | undefined }) => ({
    message: `the core's name says that it is of ${d.named}, and its material is ${d.given ?? 'another'}`,
    fix: 'leave the mix out of the name, or make the two agree',
  })),
  'nothing-listed': note((d: { filter: string }) => ({
    message: `nothing in the library matches ${JSON.stringify(d.filter)}`,
    fix: 'try fewer words, or one of transformer, cable, wire, core and material',
  })),
  'not-a-data-file': error((_: object) => ({
    message: 'show reads measurements and permeability tables, and this is a design',
    fix: "`tlt info` gives a design's figures",
  })),
  'nothing-to-build': error((_: object) => 'there is no transformer to build'),
  'subcircuit-clash': error((d: { name: string }) => ({
    message: `two subcircuits would be called ${d.name}, in which SPICE ignores letter case`,
    fix: 'rename one, or build each to a file of its own with --name',
  })),
  'setting-unused': error((d: { name: string; suggestion: string | undefined }) => ({
    message: `none of these transformers has a parameter ${d.name}`,
    fix: d.suggestion && `did you mean ${d.suggestion}?`,
  })),
  'setting-partly-used': note(
    (d: { name: string; without: string[] }) =>
      `${d.name} is not set in ${d.without.join(', ')}, which ${d.without.length > 1 ? 'have' : 'has'} no such parameter`,
  ),
  'transformer-left-out': warning((d: { name: string; missing: string[] }) =>
    d.missing.length
      ? { message: `${d.name} is left out: it has no value for ${d.missing.join(', ')}`, fix: 'give one with --set' }
      : `${d.name} is left out: it has no port`,
  ),
  'one-symbol-only': error((d: { count: number }) => ({
    message: `an LTspice symbol file holds one symbol, and there are ${d.count} transformers`,
    fix: 'make each symbol by itself, and point them all to one file with --library',
  })),
  'bad-library-path': error((d: { path: string; program: string; rule: string }) => ({
    message: `a symbol for ${d.program} can't point to ${JSON.stringify(d.path.slice(0, 80))}: ${d.rule}`,
    fix: 'give another name with --library',
  })),
};
