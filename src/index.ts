// The package's entry under Node: all of the browser's API, with files and ngspice.
import { type CompileOptions, compile } from './analysis/checks/compile.js';
import { nodeHost } from './apps/cli/files/node-host.js';
import type { Transformer } from './language/compiler/transformer.js';

export { ThreadPool, type ThreadPoolOptions } from './apps/cli/threads/pool.js';
export * from './browser.js';
export { simulate, type VerifyOptions, type VerifyResult, verify } from './spice/ngspice/simulate.js';
export { nodeHost };

/** Compiles a `.tlt` file from disk. Throws a TltError that holds every independent fault. */
export function compileFile(path: string, options: CompileOptions = {}): Transformer {
  return compile({ file: path }, { host: nodeHost, ...options });
}
