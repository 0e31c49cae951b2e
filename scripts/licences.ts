import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildResult } from 'esbuild';

/** Our licence and that of every package in these bundles, which must go wherever its code goes. */
export function licencesOf(bundles: Pick<BuildResult, 'metafile'>[]): string {
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  const folders = new Set(
    inputs.flatMap((path) => path.match(/^(?!lazy:).*node_modules\/(?:@[^/]+\/)?[^/]+/)?.[0] ?? []),
  );
  const notices = [...folders].map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    // Some keep it at the end of their README.
    const readme = (): string => readFileSync(join(folder, 'README.md'), 'utf8').split(/^#+ licen[cs]e/im)[1] ?? '';
    const text = file
      ? readFileSync(join(folder, file), 'utf8')
      : existsSync(join(folder, 'README.md'))
        ? readme()
        : '';
    return `${name} ${version} (${license})\n\n${text.trim()}\n`;
  });
  return [`tlt-spice\n\n${readFileSync('LICENSE', 'utf8')}`, ...[...new Set(notices)].sort()].join(
    `\n${'-'.repeat(80)}\n\n`,
  );
}
