import { type Diagnostic, fail, TltError } from '../../../base/diagnostics/diagnostic.js';
import { LIMITS } from '../../../base/diagnostics/limits.js';
import { readFile } from '../../../language/compiler/host.js';
import { format } from '../../../language/editor/format.js';
import type { Command } from '../command.js';
import { checkDestination } from '../files/destination.js';
import { nodeHost, readStandardInput } from '../files/node-host.js';
import { replaceFile } from '../files/output.js';
import { interruptible } from '../terminal.js';

export const fmtCommand: Command = {
  name: 'fmt',
  operands: 'FILE...',
  summary: 'Format .tlt files in place',
  options: { check: { isSwitch: true, help: 'Change nothing, and exit 1 if a file would change' } },
  examples: [
    ['fmt balun.tlt parts.tlt', 'Both files, in the one style'],
    ['fmt --check *.tlt', 'Name those that would change'],
    ['fmt - < balun.tlt', 'From standard input to standard output'],
  ],
  async run(call) {
    const isCheck = call.has('check');
    if (call.operands.includes('-') && call.operands.length > 1)
      fail('conflicting-options', { option: '-', other: 'beside other files' });
    const changed: string[] = [];
    const faults: Diagnostic[] = [];
    for (const operand of new Set(call.operands)) {
      const file = operand === '-' ? '<stdin>' : operand;
      try {
        const bytes =
          operand === '-' ? readStandardInput(LIMITS.sourceBytes) : (readFile(nodeHost, file, 'source') as Uint8Array);
        const formatted = format(bytes, file);
        if (operand === '-' && !isCheck) return { output: formatted };
        if (formatted === bytes) continue;
        if (!isCheck) {
          checkDestination(file);
          await interruptible((signal) => replaceFile(file, formatted, signal));
        }
        changed.push(`${isCheck ? 'Would format' : 'Formatted'} ${file}\n`);
      } catch (thrown) {
        if (!(thrown instanceof TltError)) throw thrown;
        faults.push(...thrown.diagnostics);
      }
    }
    call.terminal.show(faults);
    return { output: changed.join(''), status: faults.length ? 2 : isCheck && changed.length ? 1 : 0 };
  },
};
