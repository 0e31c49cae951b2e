import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { portable, recompiled } from '../../../src/analysis/checks/compile.js';
import { fittedFile } from '../../../src/apps/cli/files/fitted-file.js';
import { gatherDesign } from '../../../src/apps/cli/playground/design.js';
import { compile, compileFile, memoryHost, sweep } from '../../../src/index.js';
import { largestDifference } from '../../../src/model/circuit/network.js';

const PACKAGE = resolve('test/fixtures/packages/rf-parts');
const project = mkdtempSync(join(tmpdir(), 'tlt-package-'));
const design = join(project, 'designs', 'mine.tlt');

const HEAD = `band 1 MHz to 50 MHz
port low (in, ref) z = 50 ohm / 3
port high (out, ret) z = 150 ohm, mode = floating`;
const MINE = `import "@acme/rf-parts/baluns.tlt" as acme
transformer Mine(blocked = false, kind = "plain") {
${HEAD}
use stage (in, ref, out, ret) acme.Stage(n = 3, blocked, turns = [8, 9, 10, 11])
}`;
const flat = (top) => `let C = coax(z0 = 50 ohm, vf = 0.7, shield = 2 mm, rdc = 0.1 ohm/m)
transformer Flat {
${HEAD}
pin x, y
core k1 shape = FT140, material = Mix43
core k2 shape = FT140, material = Mix43
core k3 shape = FT240, material = Mix43
line t1 (in, ref) -> (a, ret) cable = C, core = k1, turns = 8
line t2 (in, ref) -> (b, a) cable = C, core = k2, turns = 9
line t3 (in, ref) -> (${top}, b) cable = C, core = k3, turns = 10
${top === 'out' ? '' : `capacitor c (${top}, out) 10 nF`}
capacitor stray (in, ref) 1.5 pF
resistor bleed (out, ret) ${27 * 20 * Math.PI}
line stub (in, ref) -> (x, y) cable = C, length = 5 cm
}`;

function distance(...designs) {
  const [first, second] = designs.map((transformer) => sweep(transformer, { points: 15 }).s);
  return largestDifference(first, second, 0, first.length / 2);
}

beforeAll(() => {
  const npm = (...words) => execFileSync('npm', [...words, '--offline', '--silent'], { cwd: project }).toString();
  mkdirSync(join(project, 'designs'));
  writeFileSync(join(project, 'package.json'), '{}');
  writeFileSync(design, MINE);
  npm('install', '--no-audit', `./${npm('pack', PACKAGE).trim()}`);
}, 60_000);
afterEach(() => vi.unstubAllEnvs());
afterAll(() => rmSync(project, { recursive: true }));

test('a definition with every feature, from a packed package, is the circuit written flat', () => {
  const [joined, blocked] = [false, true].map((value) => compileFile(design, { set: { blocked: value } }));
  expect(distance(joined, compile(flat('out')))).toBeLessThan(1e-9);
  expect(distance(blocked, compile(flat('top')))).toBeLessThan(1e-9);
  expect(distance(joined, blocked)).toBeGreaterThan(0.01);
});

test('TLT_PATH comes before node_modules, and serves a helper thread and the playground too', () => {
  const folder = join(project, 'shelf', '@acme', 'rf-parts');
  cpSync(PACKAGE, folder, { recursive: true });
  writeFileSync(join(folder, 'stock.tlt'), readFileSync(join(folder, 'stock.tlt'), 'utf8').replace('Mix43', 'Mix61'));
  vi.stubEnv('TLT_PATH', join(project, 'shelf'));
  const expected = compile(flat('out').replaceAll('Mix43', 'Mix61'));
  const { text, file, files } = gatherDesign(design);
  const found = compileFile(design);
  for (const transformer of [found, recompiled(portable(found)), compile({ text, file }, { host: memoryHost(files) })])
    expect(distance(transformer, expected)).toBeLessThan(1e-9);
});

test("a fitted file keeps a package's name where that serves, and text that names no file", () => {
  const written = (path) =>
    fittedFile({ transformer: compileFile(design), parameters: [] }, { file: design }, path, {});
  expect(written(join(project, 'fitted.tlt'))).toBe(MINE);
  expect(written(join(project, '..', 'fitted.tlt'))).toMatch(/^import "tlt-package-\w+\/node_modules\/@acme/);
});
