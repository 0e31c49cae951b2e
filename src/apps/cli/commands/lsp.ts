import { createRequire } from 'node:module';
import { fail } from '../../../base/diagnostics/diagnostic.js';
import type { Command } from '../command.js';

export const lspCommand: Command = {
  name: 'lsp',
  operands: '',
  summary: 'Serve an editor, by the language server protocol on standard input and output',
  options: {
    stdio: { isSwitch: true, help: 'Use standard input and output, as it always does; some editors pass this' },
    clientProcessId: { kind: 'whole', help: "The editor's process id; the server ends when that process has gone" },
  },
  examples: [['lsp', 'The command to give to your editor']],
  run(call) {
    // The protocol's library reads this from the command line itself.
    call.number('clientProcessId');
    if (process.stdin.isTTY)
      fail('usage', { problem: 'lsp is for an editor to start, not a terminal', command: 'lsp' });
    createRequire(import.meta.url)('./lsp.cjs');
    // The server ends the process when its editor says so, or goes away.
    return new Promise(() => undefined);
  },
};
