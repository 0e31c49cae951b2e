// Lists what a built package offers, as facts that a later release must still have. See released.test.ts.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node.js';
import { runResident } from '../../scripts/resident/resident.js';

/** Each runs with --json. */
const RUNS = [
  'build balun.tlt',
  'build balun.tlt --deck ac',
  'build balun.tlt --symbol kicad',
  'build balun.tlt Choke',
  'check balun.tlt',
  'check faulty.tlt',
  'info balun.tlt',
  'sweep balun.tlt --points 3',
  'sweep balun.tlt --points 3 --engine ngspice',
  'verify balun.tlt --tran',
  'list',
  'show Guanella4',
  'show bench.s2p',
  'show mix.csv',
  'compare balun.tlt bench.s2p',
  'fit balun.tlt bench.s2p --vary cp --restarts 0',
  'power balun.tlt --power 100W --points 3',
  'tolerance balun.tlt --runs 20 --vary cp=30%',
  'design --from 50 --to 50 --band 7MHz:14MHz --balanced --power 100W',
  'build balun.tlt --saturation --plain',
  'check PushPull --dc bias=2A --dc inp=-2A',
  'info EndFed49',
  'info Trifilar9',
  'sweep balun.tlt --points 2 --step turns=8,10',
  'sweep balun.tlt --points 2 --dc in=1A --dc outp=-1A --load output=75',
  'verify balun.tlt --saturation --plain',
  'show bench.csv',
  'compare balun.tlt bench.s2p --fixture back-to-back',
  'power Hybrid0 --drive left=30W --drive right=30W@10deg --points 2',
  'power Trifilar9 --power 100W --mode ft8 --for 5min --enclosure box --points 2',
  'power EndFed49 --power 100W --tuned --points 2',
  'power balun.tlt --power 100W --dc in=1A --dc outp=-1A --points 2',
  'tolerance Trifilar9 --runs 5 --min-yield 1%',
  'design --choke 1kohm --band 20m --power 100W --mode ssb --have FT240-43 --have RG400',
  'optimize balun.tlt --vary turns=7:9,cp=1pF:2pF',
  ...['kicad', 'ltspice', 'qucs', 'xschem'].map((program) => `export balun.tlt --for ${program} --model lowfreq`),
];

const headingsOf = (csv) => csv.split('\n')[0].match(/"[^"]*"|[^,]+/g);

/** Each gives a table that programs read, by its headings or by its cards' names. */
const TABLES = {
  'sweep balun.tlt --points 2 --format csv': headingsOf,
  'sweep balun.tlt --points 2 --format csv --step turns=8,10': headingsOf,
  'sweep balun.tlt --freq 7MHz --format nec --segments 99:1,1:11': (text) => text.match(/^NT(?: +\d+){4}/gm),
};

const ROUTES = ['', 'index.html', 'page.js', 'worker.js', 'page.css', 'icon.svg', 'licences.txt', 'design.json'];

/** Each path into some JSON, with the type of what is there, as in `.requirements[].pass: boolean`. */
function keysOf(value, path = '') {
  if (value === null) return [path];
  if (typeof value !== 'object') return [path, `${path}: ${typeof value}`];
  const inner = Array.isArray(value)
    ? value.flatMap((item) => keysOf(item, `${path}[]`))
    : Object.entries(value).flatMap(([key, item]) => keysOf(item, `${path}.${key}`));
  return [...new Set([path, ...inner])];
}

/** Each option with its alias, and each of its choices. */
function optionsIn(help) {
  const options = help.split(/^Options:$/m)[1].split(/^Examples:$/m)[0];
  return options
    .split(/\n(?= {2}-\w, | {6}--)/)
    .map((entry) => entry.trim().replace(/\s+/g, ' '))
    .filter(Boolean)
    .flatMap((entry) => {
      const [, alias, name] = entry.match(/^(?:(-\w), )?(--[\w-]+)/);
      const choices = entry.split('One of: ')[1]?.split(', ') ?? [];
      return [name, ...(alias ? [`${name} ${alias}`] : []), ...choices.map((choice) => `${name} ${choice}`)];
    });
}

/** A user's deck probes these for each core's volts per turn. */
const turnNodesIn = (subcircuit) => [...new Set(subcircuit.replace(/^\*.*/gm, '').match(/(?<= )\w+_turn(?= )/g))];

/** The ways to ask the package at `root` what it offers, by name. Its command runs in the empty `folder`. */
export function probesOf(root, folder) {
  const bin = resolve(root, 'dist/tlt.cjs');
  const tlt = (words) =>
    (root === '.' && runResident(words.split(' '), folder)) ||
    spawnSync(process.execPath, [bin, ...words.split(' ')], { cwd: folder, encoding: 'utf8' });
  const entry = (name) => import(pathToFileURL(resolve(root, `dist/${name}.js`)).href);
  const exportsOf = async (name) => Object.entries(await entry(name)).map(([key, value]) => `${key}: ${typeof value}`);

  copyFileSync('test/released/balun.tlt', join(folder, 'balun.tlt'));
  writeFileSync(join(folder, 'faulty.tlt'), 'transformer T {\n  port p (a, gnd) z = 50 ohn\n}\n');
  writeFileSync(
    join(folder, 'mix.csv'),
    "frequency (Hz),mu',mu''\n1e6,800,100\n3e6,600,300\n1e7,300,350\n3e7,100,200\n",
  );
  tlt('sweep balun.tlt --set cp=3pF --points 11 -o bench.s2p');
  writeFileSync(join(folder, 'bench.csv'), 'frequency (Hz),S21 real,S21 imag\n4e6,0.1,-0.02\n1e7,0.05,-0.01\n');

  function json(words) {
    const { stdout, stderr, status } = tlt(`${words} --json`);
    if (!stdout) throw new Error(`tlt ${words} gave no JSON: ${stderr}`);
    const result = JSON.parse(stdout);
    const written = words.startsWith('export') ? result.files.map((path) => `writes ${path}`) : [];
    return [`exit status ${status}`, ...keysOf(result), ...written];
  }

  async function library() {
    const { compile, listLibrary, build } = await entry('index');
    return listLibrary().flatMap(({ name, kind, parameters }) => {
      // An argument may be given by its position.
      const facts = [`${kind} ${name}`, ...parameters.map((parameter, at) => `${name}(${at + 1}: ${parameter.name})`)];
      if (kind !== 'transformer') return facts;
      const transformer = compile({ library: name });
      const { text } = build(transformer, { model: 'lowfreq' });
      return [
        ...facts,
        text.match(/^\.subckt .*/im)[0],
        ...turnNodesIn(text).map((node) => `${name} node ${node}`),
        `${name} pins ${transformer.pins.join(' ')}`,
        ...transformer.ports.map((port, at) => `${name} port ${at + 1}: ${port.name} (${port.plus}, ${port.minus})`),
      ];
    });
  }

  async function turnNodes() {
    const { compile, build } = await entry('index');
    const forms = [{}, { model: 'tline' }, { plain: true }, { saturation: true }];
    return forms.flatMap((form) =>
      turnNodesIn(build(compile({ library: 'Guanella4' }), form).text).map((node) => `${JSON.stringify(form)} ${node}`),
    );
  }

  async function languageServer() {
    const server = spawn(process.execPath, [bin, 'lsp', '--stdio']);
    const connection = createProtocolConnection(server.stdout, server.stdin);
    connection.listen();
    try {
      const capabilities = { textDocument: { rename: { prepareSupport: true } } };
      return keysOf(await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities }));
    } finally {
      connection.dispose();
      server.kill();
    }
  }

  async function playground() {
    const server = spawn(process.execPath, [bin, 'playground', 'balun.tlt', '--port', '0'], { cwd: folder });
    try {
      const url = String((await once(server.stdout, 'data'))[0]).trim();
      const facts = [`port ${tlt('playground --help').stdout.match(/by default (\d+)/)?.[1]}`];
      for (const route of ROUTES) {
        const response = await fetch(url + route);
        facts.push(`/${route} ${response.status} ${response.headers.get('content-type')}`);
        const body = await response.text();
        if (route === 'design.json') facts.push(...keysOf(JSON.parse(body), route));
      }
      return facts;
    } finally {
      server.kill('SIGINT');
    }
  }

  const commands = tlt('--help').stdout.match(/(?<=^ {2}tlt )\w+(?= {2})/gm);
  return {
    'exports of tlt-spice': () => exportsOf('index'),
    'exports of tlt-spice/browser': () => exportsOf('browser'),
    library,
    'nodes of the cores': turnNodes,
    'language server': languageServer,
    playground,
    ...Object.fromEntries([
      ...commands.map((name) => [`options of ${name}`, () => optionsIn(tlt(`${name} --help`).stdout)]),
      ...RUNS.map((words) => [`JSON of ${words}`, () => json(words)]),
      ...Object.entries(TABLES).map(([words, factsIn]) => [`table of ${words}`, () => factsIn(tlt(words).stdout)]),
    ]),
  };
}
