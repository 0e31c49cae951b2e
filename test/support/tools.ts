import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';
import { runResident } from '../../scripts/resident/resident.js';
import { TltError } from '../../src/index.js';

/** Whether an outside program is installed. Under CI a missing one fails; elsewhere its tests are left out, aloud. */
export function hasProgram(name, ...args) {
  if (!spawnSync(name, args.length ? args : ['--version'], { input: '' }).error) return true;
  if (process.env.CI) throw new Error(`${name} is not installed, and CI never skips its tests`);
  process.stderr.write(`${name} is not installed: the tests that need it are left out\n`);
  return false;
}

/** A folder that is removed after the test file, and a way to write into it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'tlt-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const write = (name, content, options?) => {
    writeFileSync(join(folder, name), content, options);
    return join(folder, name);
  };
  return { folder, write };
}

export const BIN = resolve('dist/tlt.cjs');

/** Runs the built command. With any option but `cwd`, it has a process of its own. */
export function tlt(args, given = {}) {
  const { bin = BIN, ...options } = given;
  const isPlain = Object.keys(given).every((name) => name === 'cwd');
  const { status, stdout, stderr } =
    (isPlain && runResident(args.map(String), options.cwd)) ||
    spawnSync(process.execPath, [bin, ...args], { encoding: 'utf8', maxBuffer: 1 << 28, timeout: 120_000, ...options });
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** The diagnostics that some work throws; none if it succeeds. Anything but a TltError goes on up. */
export function faultsOf(work) {
  try {
    work();
    return [];
  } catch (thrown) {
    if (thrown instanceof TltError) return thrown.diagnostics;
    throw thrown;
  }
}
