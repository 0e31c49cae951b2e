import { findLibraryEntry, libraryEntries } from './library.js';
import { hasNumber, listedFor, mixInNumber } from './made-in.js';

/** A part in the library's own names. A core that was named with its mix has a `material` too. */
export interface NamedPart {
  kind: 'shape' | 'material' | 'cable' | 'wire';
  name: string;
  material?: string;
}

const LONGEST_NAME = 100;

const KINDS_BY_FILE: Record<string, NamedPart['kind']> = {
  binoculars: 'shape',
  sleeves: 'shape',
  toroids: 'shape',
  materials: 'material',
  wire: 'wire',
};

function named(name: string): NamedPart | undefined {
  const entry = findLibraryEntry(name);
  const file = entry?.file.match(/^models\/parts\/(.*)\.tlt$/)?.[1];
  return entry && file ? { kind: KINDS_BY_FILE[file] ?? 'cable', name: entry.name } : undefined;
}

function core(shape: string, mix: string | number): NamedPart | undefined {
  const [part, material] = [named(shape), named(`Mix${mix}`)];
  return part?.kind === 'shape' && material ? { ...part, material: material.name } : undefined;
}

function byNumber(number: string): NamedPart | undefined {
  const entry = libraryEntries().find(({ name }) => named(name)?.kind === 'shape' && hasNumber(name, number));
  return entry && core(entry.name, mixInNumber(number));
}

/** Dealers put the mix after a toroid's size, and before that of a binocular or a bead. Hyphens may be left out. */
function bySizeAndMix(words: string[]): NamedPart | undefined {
  const [, family, rest] = words.join(' ').match(/^(ft|t|bn|fb|sleeve) ?(\d.*)$/) ?? [];
  if (!family) return undefined;
  const parts = rest.replace(/ ([ab])\b/, '$1').split(' ');
  // In an expression, the size of BN-61-002 is a number, and has lost its zeros.
  if (parts.length === 2)
    return (
      core(family + parts[0], parts[1]) ??
      core(family + parts[1], parts[0]) ??
      core(family + parts[1].padStart(3, '0'), parts[0])
    );
  if (parts.length > 2) return undefined;
  const [size, mix] = family.includes('b') ? [rest.slice(2), rest.slice(0, 2)] : [rest.slice(0, -2), rest.slice(-2)];
  const found = core(family + size, mix);
  return found && listedFor(found.name, 'mixes').includes(Number(mix)) ? found : undefined;
}

/** Wire is enamelled unless it says otherwise, and hook-up wire is PVC. */
function byGauge(text: string): NamedPart | undefined {
  const [match, before, after, metric, square] =
    text.match(/(?:awg ?|#)(\d\d)\b|\b(\d\d) ?(?:awg|gauge|ga)\b|(\d+(?:\.\d+)?) ?mm(\^?2|\u00b2)?/) ?? [];
  if (!match) return undefined;
  const words = text.replace(match, ' ').replace(/hook ?up/, 'hookup');
  const has = (pattern: RegExp): boolean => pattern.test(words);
  const known = /\b(ptfe|teflon|pvc|hookup|insulated|enamel(l?ed)?|magnet|copper|solid|wire|thick|single)\b/g;
  if (words.replace(known, '').trim()) return undefined;
  const plastic = has(/ptfe|teflon/) ? 'PTFE' : has(/pvc|hookup|insulated/) || square ? 'PVC' : undefined;
  const size = metric ? `${String(Number(metric)).replace('.', 'p')}mm${square ? 2 : ''}` : (before ?? after);
  const name = `${plastic ?? (metric ? 'Enamel' : 'AWG')}${size}`;
  if (has(/thick|single/)) return named(name + (has(/thick/) ? 'Thick' : 'Single'));
  return named(name) ?? named(`${name}Thick`);
}

/**
 * Reads a part as people write it: `FT240-43`, `BN-73-202`, `BN73_202`, `Fair-Rite 5943003801`, `mix 43`, `RG-400/U` or
 * `18 AWG hook-up wire`. Undefined where it is none of the library's parts.
 */
export function readPartName(text: string): NamedPart | undefined {
  if (text.length > LONGEST_NAME) return undefined;
  const plain = text
    .toLowerCase()
    .replace(/[\s_\u2010-\u2015\u2212-]+/g, ' ')
    .trim();
  const words = plain
    .replace(/ ?\/ ?u\b/, '')
    .replace(/fair ?rite/, '')
    .split(/[ #]/)
    .filter((word) => !/^(amidon|mix|type|material|in|(toroid|core|binocular|bead)s?|coax|cable|)$/.test(word));
  const joined = words.join('');
  if (/^\d{10}$/.test(joined)) return byNumber(joined);
  return (
    named(joined) ??
    named(`Mix${joined}`) ??
    bySizeAndMix(words) ??
    // A letter after a cable's number marks a revision.
    (/^rg\d+[a-d]$/.test(joined) ? named(joined.slice(0, -1)) : byGauge(plain))
  );
}
