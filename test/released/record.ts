// Adds to surface.json what a built package offers, by default this one: tsx test/released/record.ts [FOLDER]
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { probesOf } from './surface.js';

const SURFACE = 'test/released/surface.json';
const root = process.argv[2] ?? '.';
const read = (...path) => readFileSync(join(...path), 'utf8');

/** A path into JSON needs no record where a longer one has it. */
const isImplied = (fact, facts) =>
  facts.some((other) => other.startsWith(fact) && /^[.[:]/.test(other.slice(fact.length)));
/** A sound design's warnings may come and go. */
const isChance = (fact, name) => fact.includes('.diagnostics[]') && !name.includes('faulty');

const recorded = JSON.parse(read(SURFACE));
const folder = mkdtempSync(join(tmpdir(), 'tlt-record-'));
try {
  for (const [name, probe] of Object.entries(probesOf(root, folder))) {
    const known = recorded[name] ?? [];
    const facts = [...new Set(await probe())].filter((fact) => !isChance(fact, name));
    const added = facts.filter((fact) => !known.includes(fact) && !isImplied(fact, facts));
    recorded[name] = [...known, ...added];
    for (const fact of added) console.log(`${name}: ${fact}`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
writeFileSync(SURFACE, `${JSON.stringify(recorded, null, 2)}\n`);

// program.ts says how each type may be used, which takes judgement, so what it lacks is only named.
const program = read('test/released/program.ts');
const exported = ['index', 'browser', 'api/index']
  .flatMap((entry) => read(root, `dist/types/src/${entry}.d.ts`).match(/(?<=^export (?:type )?\{)[^}]*/gm) ?? [])
  .flatMap((names) => names.replaceAll('type ', '').match(/\w+/g));
const catalogue = join(root, 'src/base/diagnostics/catalogue');
const codes = readdirSync(catalogue).flatMap(
  (file) => read(catalogue, file).match(/(?<=^ {2}'?)[\w-]+(?='?: (?:error|warning|note)\b)/gm) ?? [],
);
const lacking = [
  ...exported.filter((name) => !new RegExp(`\\btlt\\.${name}\\b`).test(program)),
  ...codes.filter((code) => !program.includes(`'${code}'`)),
];
for (const name of lacking) console.log(`program.ts lacks ${name}`);
