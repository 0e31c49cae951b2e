import type { MeasuredBlock, PlacedBlock } from '../../model/circuit/block.js';
import type { Design } from '../../model/circuit/design.js';
import { blocksBeyondData } from '../../model/circuit/material-data.js';
import { fittedBlock } from '../../model/fitting/fitted-block.js';
import type { Band } from '../../model/physics/core.js';
import type { Session } from './session.js';

/** What all of them were measured over, where there is such a band. */
export function measuredBand(blocks: PlacedBlock[]): Band | undefined {
  const low = Math.max(...blocks.map(({ data }) => data.frequencies.find((f) => f >= 1) ?? 1));
  const high = Math.min(...blocks.map(({ data }) => data.frequencies[data.frequencies.length - 1]));
  return blocks.length && low < high ? { low, high } : undefined;
}

/** Fits each block across the design's band and every requirement's, so it must wait until those are known. */
export function fittedBlocks({ blocks, band, requirements }: Design, session: Session): MeasuredBlock[] {
  const ends = [band, ...requirements.map((one) => one.band ?? band)].flatMap(({ low, high }) => [low, high]);
  const span = { low: ends.reduce((a, b) => Math.min(a, b)), high: ends.reduce((a, b) => Math.max(a, b)) };
  const fitted = blocks.flatMap((placed) => session.attempt(() => fittedBlock(placed, span)) ?? []);
  const done = fitted.map(({ block }) => block);
  const found = [...fitted.flatMap(({ diagnostics }) => diagnostics), ...blocksBeyondData(done, ends, 'the band')];
  for (const one of found) session.add(one);
  return done;
}
