// A design with the loads, the band and the temperature that the page has for it.

import type { OperatingConditions } from '../../../analysis/power/options.js';
import { type Diagnostic, diagnostic, fail } from '../../../base/diagnostics/diagnostic.js';
import { memoize } from '../../../base/numeric/memoize.js';
import type { Transformer } from '../../../language/compiler/transformer.js';
import { readLoad } from '../../../language/compiler/written-load.js';
import type { Load } from '../../../model/circuit/design.js';
import { isMeasured } from '../../../model/circuit/load.js';
import { readNetwork } from '../../../model/formats/network-file.js';
import type { NetworkFile } from '../../../model/formats/tidy-network.js';
import type { Band } from '../../../model/physics/core.js';
import { bandIn, bounded, driveIn, temperatureIn } from '../fields.js';
import type { Files } from '../served.js';
import { LOAD_FOLDER } from '../store/records.js';
import type { Draft } from '../store/shelf.js';
import { tuned } from './compiler.js';

export interface InUse {
  transformer: Transformer;
  loads: Record<string, Load>;
  /** What the Band field holds, if anything. */
  typedBand?: Band;
  /** The warnings of the loads' files, and a note where they narrow the band. */
  diagnostics: Diagnostic[];
}

/** While a slider moves, no file is read again. */
const readOnce = memoize((text: string, file: string) => readNetwork(text, file), {
  key: (text, file) => `${file}\0${text}`,
  size: 16,
});

export const networkIn = (files: Files, file: string): NetworkFile =>
  readOnce(Object.hasOwn(files, file) ? files[file] : fail('missing-file', { path: file }), file);

/** A load field's ohms, or the file that it names. That file's warnings are added to `warnings`. */
export function loadIn(text: string, label: string, files: Files, warnings: Diagnostic[]): Load {
  return readLoad(bounded(text, label), label, (file) => {
    const { network, diagnostics } = networkIn(files, LOAD_FOLDER + file);
    warnings.push(...diagnostics);
    return network;
  });
}

/** The first port is driven, and the others may be loaded. */
export const loadablePorts = ({ ports }: Transformer): Transformer['ports'] => ports.slice(1);

/** The part of a band in which every load is known. Where there is none, the solver says so. */
export function measuredPart(band: Band, loads: Load[]): Band {
  const swept = loads.flatMap((load) => (isMeasured(load) ? [load.frequencies] : []));
  const low = Math.max(band.low, ...swept.map((frequencies) => frequencies[0]));
  const high = Math.min(band.high, ...swept.map((frequencies) => frequencies[frequencies.length - 1]));
  return low <= high && (low > band.low || high < band.high) ? { low, high } : band;
}

/** The fields under Safe power, where they or the design's rating state a power. */
export function statedDrive({ use = {} }: Draft, { design }: Transformer): OperatingConditions | undefined {
  const drive = driveIn(use);
  const { power = design.rating?.power } = drive;
  return power === undefined ? undefined : { ...drive, power };
}

/** A load on a port that the text no longer has waits for it to return. */
export function inUse(draft: Draft, designed = tuned(draft)): InUse {
  const diagnostics: Diagnostic[] = [];
  const written = new Map(Object.entries(draft.loads ?? {}));
  const loads: Record<string, Load> = {};
  for (const { name } of loadablePorts(designed)) {
    const text = written.get(name.toLowerCase());
    if (text) loads[name] = loadIn(text, `Load on ${name}`, draft.files, diagnostics);
  }
  const typedBand = draft.use?.band ? bandIn(draft.use.band, 'Band') : undefined;
  const asked = typedBand ?? designed.band;
  const band = measuredPart(asked, Object.values(loads));
  if (band !== asked) diagnostics.push(diagnostic('band-narrowed', { band }));
  const temperature = temperatureIn(draft.use ?? {});
  const transformer = band === designed.band && temperature === undefined ? designed : tuned(draft, band, temperature);
  return { transformer, loads, typedBand, diagnostics };
}
