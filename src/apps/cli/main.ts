import { isSimulatorFault } from '../../base/diagnostics/catalogue/spice.js';
import { diagnostic, fail, TltError } from '../../base/diagnostics/diagnostic.js';
import { Call } from './command.js';
import { parseCommandLine } from './command-line.js';
import { COMMANDS } from './commands/index.js';
import { checkDestination } from './files/destination.js';
import { saveFiles, writeStandardOutput } from './files/output.js';
import { Terminal } from './terminal.js';

const BAD_INPUT = 2;
const SIMULATOR_FAILED = 3;

async function runCommand(words: string[], terminal: Terminal): Promise<number> {
  const request = await parseCommandLine(words, COMMANDS);
  if ('help' in request) {
    await writeStandardOutput(request.help);
    return 0;
  }
  const call = new Call(request.operands, request.command.options, request.given, terminal);
  const path = call.text('output') ?? '-';
  // What can be known now is refused before a long run.
  if (path !== '-') {
    if (call.isInput(path)) fail('output-is-input', { path });
    const { writes } = request.command;
    checkDestination(path, writes && call.has('json') ? ['json', ...writes] : writes);
  }
  // Waiting for someone to type a design is not work.
  if (!(request.operands.includes('-') && process.stdin.isTTY)) terminal.watch();
  const { output, status = 0 } = await request.command.run(call);
  terminal.clearProgress();
  if (path !== '-' && call.isInput(path)) fail('output-is-input', { path });
  // A command that fails with nothing to say leaves the file as it was.
  if (output === '' && status) return status;
  await (path === '-' ? writeStandardOutput(output) : saveFiles(terminal, [{ path, output }]));
  return status;
}

/** Runs `tlt` on the words that follow it, and gives the exit status once all output is written. */
export async function main(words: string[]): Promise<number> {
  const terminal = new Terminal();
  try {
    return await runCommand(words, terminal);
  } catch (thrown) {
    if (process.env.TLT_DEBUG) console.error(thrown);
    const reason = thrown instanceof Error ? thrown.message : String(thrown);
    const diagnostics = thrown instanceof TltError ? thrown.diagnostics : [diagnostic('internal-error', { reason })];
    terminal.show(diagnostics);
    return diagnostics.some(({ code }) => isSimulatorFault(code)) ? SIMULATOR_FAILED : BAD_INPUT;
  } finally {
    await terminal.close();
  }
}
