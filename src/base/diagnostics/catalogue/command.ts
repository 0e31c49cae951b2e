import { error, note } from '../entry.js';

/** Faults in how a command or a function was called. */
export const commandEntries = {
  usage: error((d: { problem: string; command?: string }) => ({
    message: d.problem,
    fix: `see tlt ${d.command ? `${d.command} ` : ''}--help`,
  })),
  'bad-option': error(
    (d: { option: string; found: string; wanted: string }) =>
      `${d.option} takes ${d.wanted}, and was given ${JSON.stringify(d.found.slice(0, 80))}`,
  ),
  'conflicting-options': error((d: { option: string; other: string }) => ({
    message: `${d.option} has no meaning ${d.other}`,
    fix: 'leave it out',
  })),
  'unwritable-file': error((d: { path: string; reason: string }) => `can't write ${d.path}: ${d.reason}`),
  'output-is-input': error((d: { path: string }) => ({
    message: `the output would replace ${d.path}, which is an input`,
    fix: 'give another name to -o',
  })),
  'output-of-another-kind': error((d: { path: string; kept: string; written: string }) => ({
    message: `${d.path} holds ${d.kept}, and would be replaced by ${d.written}`,
    fix: 'give another name, or delete that file first',
  })),
  'old-file-kept': note(
    (d: { path: string; backup: string }) =>
      `${d.path} may have held your own work, so the old file is kept as ${d.backup}`,
  ),
  'bad-load': error((d: { port: string; problem: string }) => `the load on ${d.port} ${d.problem}`),
  renormalised: note((_: object) => ({
    message: 'Touchstone 1 has one reference impedance, so these S-parameters are renormalised to 50 ohm',
    fix: "to keep each port's own, give --touchstone 2 or a name ending in .ts",
  })),
  'internal-error': error((d: { reason: string }) => ({
    message: `tlt itself went wrong: ${d.reason}`,
    fix: 'please report it, with the design and the command',
  })),
};
