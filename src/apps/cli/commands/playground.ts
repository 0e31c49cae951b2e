import { compile } from '../../../analysis/checks/compile.js';
import { diagnostic } from '../../../base/diagnostics/diagnostic.js';
import type { Served } from '../../web/served.js';
import type { Command } from '../command.js';
import { writeStandardOutput } from '../files/output.js';
import { sourceOf } from '../options/design.js';
import { gatherDesign } from '../playground/design.js';
import { exportPlayground, servePlayground } from '../playground/server.js';
import { interruptible } from '../terminal.js';

/** A browser keeps each port's stored work apart, so the default must never change. */
const USUAL_PORT = 7373;

/** A function that reads the design afresh. */
function readerOf(operand: string | undefined): () => Served {
  if (operand === undefined) return () => ({});
  const source = sourceOf(operand);
  if ('library' in source) {
    const library = compile(source).name;
    return () => ({ library });
  }
  return () => ({ design: gatherDesign(operand, 'text' in source ? source.text : undefined) });
}

/** Ctrl-C is how a server is meant to end, so it is no failure. */
function untilStopped(): Promise<void> {
  return new Promise((resolve) => {
    for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => resolve());
  });
}

export const playgroundCommand: Command = {
  name: 'playground',
  operands: '[FILE]',
  summary: 'Edit a design in the browser, with sliders, live plots and its wiring diagram',
  options: {
    port: {
      kind: 'whole',
      range: [0, 65535],
      default: USUAL_PORT,
      help: 'The port on 127.0.0.1, or 0 for any free one',
    },
    export: { help: 'Write the static files into this folder, for any web server, and serve nothing' },
  },
  examples: [
    ['playground', 'Start from the library, or where you left off'],
    ['playground balun.tlt', 'Open a design, with its imports and data'],
    ['playground --export site', 'Write the page as static files'],
  ],
  async run(call) {
    const folder = call.text('export');
    if (folder !== undefined) call.refuse(['port'], 'beside --export');
    const port = call.number('port') ?? USUAL_PORT;
    const read = readerOf(call.operands[0]);
    // A file that can't be read is refused here, before anything is served.
    const served = read();
    if (folder !== undefined) {
      await interruptible((signal) => exportPlayground(folder, served, signal));
      const files = served.design && [served.design.file, ...Object.keys(served.design.files)];
      if (files) call.terminal.show([diagnostic('exported-design', { files })]);
      return { output: '' };
    }
    const server = await servePlayground(port, read);
    try {
      const stopped = untilStopped();
      await writeStandardOutput(`${server.url}\n`);
      call.terminal.say('Open that address in a browser. Ctrl-C stops the server.\n');
      await stopped;
    } finally {
      server.close();
    }
    return { output: '' };
  },
};
