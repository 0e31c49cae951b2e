// Runs a page of the manual as a reader would. docs/maintainers/manual.md has the conventions.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { runResident } from '../resident/resident.js';
import { withOptionTables } from './option-tables.js';
import { shownOutput } from './shown-output.js';

export const REFRESH = 'npm run docs';

export const PAGES: string[] = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name.replaceAll('\\', '/')}`)
    .sort(),
];

export const CODE_BLOCK = /^```(\w*)\n(.*?)^```/gms;
const COMMAND_AND_OUTPUT = /^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm;
const SAVED_AS = /^[#*] ([\w-]+\.(?:tlt|cir))\n/;
const PICTURE = /\]\(([./]*images\/[\w-]+\/[\w-]+\.svg)\)/g;
/** npm and git commands install the package, which .ci/check-install does. The playground has tests of its own. */
const RUN_ELSEWHERE = /^(npm|npx|git|cd|bash \.ci)\b|^#|# runs until Ctrl-C/;

/** One `tlt`, with no pipe or redirection. */
const PLAIN_COMMAND = /^tlt [^|<>&;]*$/;

export interface FreshPage {
  /** The page, with what each command printed. */
  text: string;
  /** The SVG that its commands drew, by the path where the page looks for it. */
  pictures: Map<string, string>;
}

export const readPage = (page: string): string => readFileSync(page, 'utf8').replaceAll('\r\n', '\n');

/** Gives a folder the built command, the package and the examples. */
function furnish(folder: string): void {
  cpSync('docs/examples', join(folder, 'docs/examples'), { recursive: true });
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(resolve('.'), join(folder, 'node_modules/tlt-spice'));
  const launcher = `#!/bin/sh\nexec "${process.execPath}" "${resolve('dist/tlt.cjs')}" "$@"\n`;
  writeFileSync(join(folder, 'node_modules/.bin/tlt'), launcher, { mode: 0o755 });
}

/** Both of a command's streams, as a terminal shows them. It throws on an exit status that the page doesn't state. */
function run(command: string, cwd: string): string {
  const env = { ...process.env, PATH: `${join(cwd, 'node_modules/.bin')}${delimiter}${process.env.PATH}` };
  const inShell = (text: string): { status: number | null; both: string } => {
    const { status, stdout } = spawnSync('sh', ['-c', `exec 2>&1\n${text}`], { cwd, env, maxBuffer: 1 << 28 });
    return { status, both: stdout.toString() };
  };
  const wordsOf = (text: string): string[] => inShell(`printf '%s\\0' ${text}`).both.split('\0').slice(1, -1);
  const { status, both } = (PLAIN_COMMAND.test(command) && runResident(wordsOf(command), cwd)) || inShell(command);
  if (status !== Number(command.match(/# exits (\d)/)?.[1] ?? 0))
    throw new Error(`${command}\nexited with ${status}:\n${both}`);
  return both;
}

function runBlock(language: string, text: string, cwd: string, hasNgspice: boolean): string {
  const runsHere = (command: string): boolean =>
    command !== '' && !RUN_ELSEWHERE.test(command) && (hasNgspice || !command.startsWith('ngspice'));
  const name = text.match(SAVED_AS)?.[1];
  if (name) writeFileSync(join(cwd, name), text);
  if (language === 'sh') for (const command of text.split(/(?<!\\)\n/).filter(runsHere)) run(command, cwd);
  if (language === 'js') {
    writeFileSync(join(cwd, 'example.mjs'), text);
    run(`"${process.execPath}" example.mjs`, cwd);
  }
  if (language !== 'console') return text;
  return text.replace(COMMAND_AND_OUTPUT, (entry, command: string, shown: string) =>
    runsHere(command) ? `${`$ ${command}\n${shownOutput(shown, run(command, cwd))}`.trimEnd()}\n` : entry,
  );
}

/** Runs a page's blocks in order, in an empty folder. Without ngspice, the commands that start it are passed over. */
export function runPage(page: string, hasNgspice = true): FreshPage {
  const folder = mkdtempSync(join(tmpdir(), 'tlt-page-'));
  try {
    furnish(folder);
    const text = withOptionTables(readPage(page)).replace(
      CODE_BLOCK,
      (_, language: string, body: string) => `\`\`\`${language}\n${runBlock(language, body, folder, hasNgspice)}\`\`\``,
    );
    const pictures = [...text.matchAll(PICTURE)].map(([, link]): [string, string] => [
      join(dirname(page), link),
      readFileSync(join(folder, 'figures', basename(link)), 'utf8'),
    ]);
    return { text, pictures: new Map(pictures) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
