import { commentOf, findLibraryEntry } from './library.js';

/**
 * Mixes that a size is made in, beyond those that its comment in the library names. From the lists of Fair-Rite's
 * parts in miguelvaca/vk3cpu and of Amidon's in radioacoustick/Coil64.
 */
const ALSO_MADE_IN: Record<string, number[]> = {
  FT23: [61, 67, 75, 77],
  FT37: [43, 52, 61, 67, 75, 77],
  FT50: [43, 61, 67, 75, 77],
  FT50A: [43, 52, 61, 67, 75, 77],
  FT50B: [43, 61, 67, 75, 77],
  FT82: [43, 52, 61, 67, 75, 77],
  FT87: [43, 61, 67],
  FT114: [43, 52, 61, 67, 77],
  FT114A: [31, 43, 61, 67, 77],
  FT125: [43, 61, 67, 77],
  FT140: [43, 52, 61, 67, 75, 77],
  FT240: [31, 43, 52, 61, 67, 75, 77],
  FT290: [43, 75, 77],
  Sleeve26: [43, 61],
  BN102: [67],
  BN302: [73],
  BN1502: [67, 73],
  BN2302: [73],
  BN2402: [67],
  BN6802: [73],
};

/**
 * Fair-Rite's numbers, beyond the one in a size's comment. The maker's pattern has exceptions, so none is derived from it.
 * docs/maintainers/library-data.md gives their sources.
 */
const NUMBERS: Record<string, number[]> = {
  FT23: [5967000101, 5975000101, 5977000101],
  FT37: [5952020301, 5961000201, 5967000201, 5975000201, 5977000201],
  FT50: [5961000301, 5967000301, 5975000301, 5977000301],
  FT50A: [5943001101, 5952020501],
  FT50B: [5961001901, 5967001901, 5977001901],
  FT82: [5952020601, 5961000601, 5967000601],
  FT114: [5952020701, 5961001001, 5967001001, 5977001001],
  FT114A: [2631801202, 5967001201],
  FT140: [5952020801, 5961002701, 5967002701, 5975002701, 5977002701],
  FT240: [2631803802, 5952003801, 5961003801, 5967003801, 5975003801, 5977003801],
  Sleeve26: [2661102002],
  BN202: [2843000202, 2861000202, 2873000202],
  BN2402: [2843002402],
};

/** Amidon names these binoculars after the end of Fair-Rite's number. */
const NUMBERED_BINOCULAR = /^BN(102|202|302|1502|2302|2402|6802)$/;

/** A Fair-Rite part number: two digits for the kind of part, two for the mix, and six for the size. */
const FAIR_RITE_NUMBER = /\b(26|28|59)(\d\d)(\d{6})\b/;

function commentOn(shape: string): string {
  const entry = findLibraryEntry(shape);
  return entry ? commentOf(entry) : '';
}

/** The mixes that a shape of the library can be bought in. */
export function mixesOf(shape: string): number[] {
  const comment = commentOn(shape);
  const listed = comment.match(/\bin mix(?:es)? (\d+(?:(?:, | and )\d+)*)/)?.[1].match(/\d+/g) ?? [];
  const numbered = comment.match(FAIR_RITE_NUMBER)?.slice(2, 3) ?? [];
  return [...new Set([...listed, ...numbered].map(Number).concat(ALSO_MADE_IN[shape] ?? []))];
}

/** Fair-Rite's number for a shape of the library in a mix, where a list of parts has one. */
export function fairRiteNumber(shape: string, mix: number): string | undefined {
  const numbers = [
    ...(commentOn(shape).match(FAIR_RITE_NUMBER)?.slice(0, 1) ?? []),
    ...(NUMBERS[shape] ?? []).map(String),
  ];
  return numbers.find((number) => Number(number.slice(2, 4)) === mix);
}

/** Whether a number is this shape's, by a list or by the maker's pattern. That is enough to read one, but not to order by. */
export function hasNumber(shape: string, number: string): boolean {
  const mix = Number(number.slice(2, 4));
  if (!mixesOf(shape).includes(mix)) return false;
  const [, size] = shape.match(NUMBERED_BINOCULAR) ?? [];
  const [, kind, , ending] = commentOn(shape).match(FAIR_RITE_NUMBER) ?? [];
  return [fairRiteNumber(shape, mix), size ? `28${mix}${size.padStart(6, '0')}` : `${kind}${mix}${ending}`].includes(
    number,
  );
}

/** What to ask a dealer for. */
export function orderName(shape: string, mix: number): string {
  const [, family, size] = shape.match(/^(FT|BN|FB|T)(\d+[A-Z]?)$/) ?? [];
  if (family) return family.includes('B') ? `${family}-${mix}-${size}` : `${family}-${size}-${mix}`;
  const number = fairRiteNumber(shape, mix);
  return number ? `Fair-Rite ${number}` : `${shape} in mix ${mix}`;
}
