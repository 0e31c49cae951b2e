import type { Options } from '../../../language/compiler/options.js';

export const THREADS_OPTION = {
  threads: { kind: 'whole', default: 'all, up to 4', help: 'How many cores to use, which changes no answer' },
} as const satisfies Options;
