// The package's entry under Node: all of the browser's API, with files and ngspice.
import { type CompileOptions, compile } from './analysis/checks/compile.js';
import { nodeHost } from './apps/cli/files/node-host.js';
import type { Stepping } from './language/compiler/stepped.js';
import type { Transformer } from './language/compiler/transformer.js';
import type { DeckSource } from './spice/deck/cards.js';
import { type DeckRun, type DeckStep, type RunDeckOptions, runEach, runOnce } from './spice/ngspice/run-deck.js';

export type { CoreStress, JudgedSignal, PartStress, PinWaveforms, Rating } from './analysis/waveform/rating.js';
export { ThreadPool, type ThreadPoolOptions } from './apps/cli/threads/pool.js';
export { runPage } from './apps/report/run-page.js';
export * from './browser.js';
export { type DeckPlot, writePlotsCsv, writeRaw } from './model/formats/deck-plots.js';
export type { RatedInstance, UnratedInstance } from './spice/ngspice/run-deck.js';
export { simulate, type VerifyOptions, type VerifyResult, verify } from './spice/ngspice/simulate.js';
export type { DeckRun, DeckSource, DeckStep, RunDeckOptions };
export { nodeHost };

/** Compiles a `.tlt` file from disk. Throws a TltError that holds every independent fault. */
export function compileFile(path: string, options: CompileOptions = {}): Transformer {
  return compile({ file: path }, { host: nodeHost, ...options });
}

/**
 * Runs a SPICE deck, with the transformers that it names built on the way, and rates each for the waveform that it met.
 * Throws a TltError where the deck is at fault, or ngspice can't finish.
 */
export function runDeck(source: DeckSource, options: RunDeckOptions = {}): Promise<DeckRun> {
  return runOnce(source, options.host ?? nodeHost, options);
}

/** As `runDeck`, for each value of a `.param` or of an instance's parameter, such as `X1.turns`. */
export function stepDeck(source: DeckSource, stepping: Stepping, options: RunDeckOptions = {}): Promise<DeckStep[]> {
  return runEach(source, options.host ?? nodeHost, stepping, options);
}
