// Shared with bench/slider.ts, so it imports nothing from vitest.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

export interface Playground {
  url: string;
  /** Sends Ctrl-C, and gives the exit status and all that was printed. */
  stop(): Promise<{ status: number | null; stdout: string; stderr: string }>;
}

/** Runs the built `tlt playground`, by default on any free port. */
export async function startPlayground(words: string[] = [], input = ''): Promise<Playground> {
  const port = words.includes('--port') ? [] : ['--port', '0'];
  const child = spawn(process.execPath, [resolve('dist/tlt.cjs'), 'playground', ...port, ...words]);
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].on('data', (text) => {
      printed[stream] += text;
    });
  }
  child.stdin.end(input);
  const closed = once(child, 'close');
  await Promise.race([once(child.stdout, 'data'), closed]);
  if (!printed.stdout) throw new Error(`the playground did not start: ${printed.stderr}`);
  return {
    url: printed.stdout.trim(),
    async stop() {
      child.kill('SIGINT');
      const [status] = await closed;
      return { status, ...printed };
    },
  };
}
