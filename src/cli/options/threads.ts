import type { Options } from '../../language/options.js';
import type { Pool } from '../../numeric/shared-work.js';
import type { Call } from '../command.js';

export const THREADS_OPTION: Options = {
  threads: { kind: 'whole', help: 'How many cores to use, which changes no answer', default: 'all, up to 4' },
};

export async function poolOf(call: Call): Promise<Pool> {
  const { ThreadPool } = await import('../threads/pool.js');
  return new ThreadPool({ threads: call.number('threads') });
}
