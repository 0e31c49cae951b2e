// Builds dist/: the command, the library and the playground.
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';
import { bundlePlayground } from './bundle-playground.js';
import { licencesOf } from './licences.js';

const SHARED: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['eecircuit-engine'],
  logLevel: 'warning',
  metafile: true,
};

rmSync('dist', { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...SHARED,
    entryPoints: ['src/apps/cli/launcher.ts'],
    outfile: 'dist/tlt.cjs',
    format: 'cjs',
    banner: { js: '#!/usr/bin/env node' },
  }),
  build({
    ...SHARED,
    entryPoints: {
      cli: 'src/apps/cli/main.ts',
      lsp: 'src/apps/cli/lsp-main.ts',
      helper: 'src/apps/cli/threads/helper.ts',
    },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    minify: true,
    mainFields: ['module', 'main'],
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  }),
  // Chevrotain is hundreds of small modules, and takes most of a second to import unbundled.
  build({
    ...SHARED,
    entryPoints: { index: 'src/index.ts', browser: 'src/browser.ts' },
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    platform: 'neutral',
    mainFields: ['browser', 'module', 'main'],
    external: ['eecircuit-engine', 'complex.js', 'node:*'],
  }),
]);
await bundlePlayground('dist/playground');
writeFileSync('dist/licences.txt', licencesOf(bundles));
chmodSync('dist/tlt.cjs', 0o755);
