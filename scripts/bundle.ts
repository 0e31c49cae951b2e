// Builds dist/: the command, the library and the playground.
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build, type Plugin } from 'esbuild';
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

/** Every new lexer fills a table of 65,536 entries from a formula, which takes longer than lexing a whole design. */
const lexerWithoutTable: Plugin = {
  name: 'lexer-without-table',
  setup({ onLoad }) {
    onLoad({ filter: /chevrotain.lib.src.scan.lexer\.js$/ }, ({ path }) => {
      let contents = readFileSync(path, 'utf8');
      for (const [slow, quick] of [
        ['initCharCodeToOptimizedIndexMap();', ''],
        [': charCodeToOptimizedIdxMap[charCode]', ': 255 + Math.floor(charCode / 255)'],
      ]) {
        if (!contents.includes(slow)) throw new Error(`Chevrotain's lexer no longer has "${slow}"`);
        contents = contents.replace(slow, quick);
      }
      return { contents };
    });
  },
};

rmSync('dist', { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...SHARED,
    entryPoints: ['src/cli/launcher.ts'],
    outfile: 'dist/tlt.cjs',
    format: 'cjs',
    banner: { js: '#!/usr/bin/env node' },
  }),
  build({
    ...SHARED,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli.cjs',
    format: 'cjs',
    minify: true,
    plugins: [lexerWithoutTable],
    mainFields: ['module', 'main'],
    define: { 'import.meta.url': 'bundleUrl' },
    banner: {
      js: "(function (module, require, __filename) { const bundleUrl = require('node:url').pathToFileURL(__filename).href;",
    },
    footer: { js: '})' },
  }),
  build({
    ...SHARED,
    entryPoints: { lsp: 'src/cli/lsp-main.ts', helper: 'src/cli/threads/helper.ts' },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    minify: true,
    mainFields: ['module', 'main'],
  }),
  // Chevrotain is hundreds of small modules, and takes most of a second to import unbundled.
  build({
    ...SHARED,
    entryPoints: { index: 'src/index.ts', browser: 'src/browser.ts' },
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    // Bundling makes each top-level const a var, which V8 must load in every loop unless it is inlined.
    minifySyntax: true,
    platform: 'neutral',
    mainFields: ['browser', 'module', 'main'],
    external: ['eecircuit-engine', 'complex.js', 'node:*'],
  }),
]);
await bundlePlayground('dist/playground');
writeFileSync('dist/licences.txt', licencesOf(bundles));
// esbuild escapes strings but not regular expressions, and V8 reads pure ASCII faster.
const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/cli.cjs', readFileSync('dist/cli.cjs', 'utf8').replace(/[\u0080-\uffff]/g, escaped));
chmodSync('dist/tlt.cjs', 0o755);
