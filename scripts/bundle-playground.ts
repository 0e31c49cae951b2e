// Builds the playground's static files. src/apps/cli/playground/server.ts lists them.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { themeCss } from '../src/apps/report/theme.js';
import { CONTENT_POLICY } from '../src/apps/web/served.js';
import { licencesOf } from './licences.js';

const STATIC = 'src/apps/web/static';
const STYLE_SHEETS = ['base', 'results', 'layout', 'dialogs'];

const readText = (file: string): string => readFileSync(file, 'utf8');

export async function bundlePlayground(folder: string): Promise<void> {
  const bundle = await build({
    entryPoints: { page: 'src/apps/web/page/main.ts', worker: 'src/apps/web/worker/main.ts' },
    outdir: folder,
    bundle: true,
    format: 'iife',
    target: 'es2022',
    minify: true,
    metafile: true,
    logLevel: 'warning',
  });
  const styles = STYLE_SHEETS.map((name) => readText(`${STATIC}/${name}.css`));
  writeFileSync(`${folder}/page.css`, [themeCss(), ...styles].join('\n'));
  writeFileSync(`${folder}/index.html`, readText(`${STATIC}/index.html`).replace('CONTENT_POLICY', CONTENT_POLICY));
  writeFileSync(`${folder}/licences.txt`, licencesOf([bundle]));
  copyFileSync(`${STATIC}/icon.svg`, `${folder}/icon.svg`);
}
