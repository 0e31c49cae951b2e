import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, tlt } from '../../support/tools.js';

const { folder, write } = scratch();

test('a run writes nothing into the install folder', () => {
  const installed = join(folder, 'installed');
  for (const file of ['cli.cjs', 'tlt.cjs']) cpSync(join('dist', file), join(installed, file));
  expect(tlt(['build', 'Choke'], { bin: join(installed, 'tlt.cjs') }).status).toBe(0);
  expect(readdirSync(installed).sort()).toEqual(['cli.cjs', 'tlt.cjs']);
});

// .ci/check-install runs the command under real releases of Node, with the cache and without.
test.each([
  [
    '() => console.log(Object.keys(require.cache).some((file) => file.endsWith("cli.cjs")))',
    /^false\n\d+\.\d+\.\d+\n$/,
  ],
  ['undefined', /^\d+\.\d+\.\d+\n$/],
])("Node's compile cache is enabled before the bundle loads, where there is one (%#)", (enable, output) => {
  const preload = write('preload.cjs', `require('node:module').enableCompileCache = ${enable};`);
  const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
  expect(tlt(['--version'], { env }).stdout).toMatch(output);
});
