import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseFile } from '../grammar/parse.js';
import { CODE_BLOCK, PAGES, REFRESH, readPage, runPage } from '../scripts/docs/pages.js';
import { shownOutput } from '../scripts/docs/shown-output.js';
import * as api from '../src/index.js';
import { RUNS_SLOW } from './support/slow.js';
import { hasProgram } from './support/tools.js';

const native = hasProgram('ngspice');
/** The examples of each take ten seconds or more. */
const SLOW = ['choose-turns', 'design-from-the-drawer', 'marchand-balun'].map((name) => `docs/recipes/${name}.md`);

const linksOf = (page) =>
  [...readPage(page).matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => {
    const [path, anchor] = link.split('#');
    return { link, target: path ? join(dirname(page), path) : page, anchor };
  });

const anchorsOf = (page) =>
  [...readPage(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe.skipIf(process.platform === 'win32').each(PAGES)('%s', (page) => {
  const text = readPage(page);
  const blocks = [...text.matchAll(CODE_BLOCK)];
  if (blocks.length && (RUNS_SLOW || !SLOW.includes(page)))
    test('every example runs, and prints what the page shows', () => {
      for (const [, language, source] of blocks) if (language === 'tlt') parseFile(source, page);
      expect(text, `Run: ${REFRESH} ${page}`).toBe(runPage(page, native).text);
    });

  test('every link leads somewhere', () => {
    const isBroken = ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    expect(linksOf(page).filter(isBroken)).toEqual([]);
  });

  if (page.startsWith('docs/recipes/'))
    test('the recipe shows its output and a picture', () => {
      expect(text).toMatch(/^```console\n\$ .*\n[^`]/m);
      expect(text).toMatch(/^!\[.+\]\(\.\.\/images\//m);
    });
});

test('an excerpt follows its paragraph when the figures and the order change', () => {
  const shown = '...\n\nSafe power: 415 W\n  old detail\n';
  const output = 'Title\n\nA table\n\nSafe power: 1.2 kW  \n  detail\n\nA footnote\n';
  expect(shownOutput(shown, output)).toBe('...\n\nSafe power: 1.2 kW\n  detail\n\n...');
  expect(() => shownOutput(shown, 'Title\n\nThe run was aborted\n')).toThrow('no paragraph opens like');
  expect(shownOutput('Title\n', output)).toBe('Title\n\nA table\n\nSafe power: 1.2 kW\n  detail\n\nA footnote');
});

test('the API page lists exactly what the package exports', () => {
  const [, exports] = readPage('docs/reference/api.md').split('## Exports');
  const listed = [...exports.matchAll(/^\| `(\w+)/gm)].map(([, name]) => name);
  expect(listed.toSorted()).toEqual(Object.keys(api).toSorted());
});

test('the contents have every page', () => {
  const listed = linksOf('docs/README.md').map(({ target }) => target);
  const unlisted = PAGES.filter((page) => !page.endsWith('README.md') && !listed.includes(join(page)));
  expect(unlisted).toEqual([]);
});

test('every picture is on some page', () => {
  const shown = PAGES.flatMap(linksOf).map(({ target }) => relative('docs/images', target));
  const pictures = readdirSync('docs/images', { recursive: true }).filter((name) => /\.(svg|png)$/.test(name));
  expect(pictures.filter((name) => !shown.includes(name))).toEqual([]);
});
