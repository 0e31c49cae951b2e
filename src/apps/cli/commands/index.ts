import type { Command } from '../command.js';
import { buildCommand } from './build.js';
import { checkCommand } from './check.js';
import { compareCommand } from './compare.js';
import { designCommand } from './design.js';
import { exportCommand } from './export.js';
import { fitCommand } from './fit.js';
import { fmtCommand } from './fmt.js';
import { infoCommand } from './info.js';
import { listCommand } from './list.js';
import { lspCommand } from './lsp.js';
import { optimizeCommand } from './optimize.js';
import { playgroundCommand } from './playground.js';
import { powerCommand } from './power.js';
import { pulseCommand } from './pulse.js';
import { reportCommand } from './report.js';
import { runCommand } from './run.js';
import { showCommand } from './show.js';
import { sweepCommand } from './sweep.js';
import { toleranceCommand } from './tolerance.js';
import { verifyCommand } from './verify.js';

/** In the order that help lists them. */
export const COMMANDS: Command[] = [
  buildCommand,
  checkCommand,
  infoCommand,
  sweepCommand,
  verifyCommand,
  runCommand,
  listCommand,
  showCommand,
  compareCommand,
  fitCommand,
  powerCommand,
  pulseCommand,
  toleranceCommand,
  designCommand,
  optimizeCommand,
  reportCommand,
  exportCommand,
  playgroundCommand,
  fmtCommand,
  lspCommand,
];
