import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { caseNamed } from '../../support/cases.js';
import { scratch, tlt } from '../../support/tools.js';

const BALUN = 'docs/examples/balun.tlt';
const { folder, write } = scratch();
const pageOf = (html) => parseHTML(html).document;
const texts = (page, selector) => [...page.querySelectorAll(selector)].map(({ textContent }) => textContent);

test('the page has the figures of check and build, and points from ngspice and the bench', () => {
  const [measured, output, figures] = ['bench.s3p', 'balun.html', 'new/figures'].map((name) => join(folder, name));
  tlt(['sweep', BALUN, '--set', 'turns=7', '--pins', 'in,outp,outn', '-o', measured]);
  const run = tlt(['report', BALUN, '--measured', measured, '--pins', 'in,outp,outn', '--svg', figures, '-o', output]);
  expect(run).toMatchObject({ status: 0, stdout: '' });
  const page = pageOf(readFileSync(output, 'utf8'));

  expect(texts(page, '.verdicts strong')).toEqual([
    '✓ Both requirements hold',
    '✓ ngspice agrees with the solver',
    '✓ No requirement is missed in the likely range',
  ]);
  const { requirements } = tlt(['check', BALUN, '--json']).json();
  expect(texts(page, '#requirements td:nth-child(3)').map(Number.parseFloat)).toEqual(
    requirements.map(({ worst }) => Number(worst.toPrecision(4))),
  );
  expect(texts(page, 'pre')).toEqual([tlt(['build', BALUN]).stdout]);
  for (const id of ['loss', 'vswr', 'smith', 'phase-balance', 'measured-transmission'])
    expect(texts(page, `#${id} text`)).toEqual(expect.arrayContaining(['ngspice', 'measured']));
  const ids = [...page.querySelectorAll('figure[id]')].map(({ id }) => id);
  expect(readdirSync(figures).sort()).toEqual(['wiring', ...ids].map((id) => `${id}.svg`).sort());
});

test('a missed requirement heads the page, which is still written, and the status is 1', () => {
  const { status, stdout, stderr } = tlt(['report', BALUN, '--set', 'turns=1', '--solver-only']);
  expect(status).toBe(1);
  expect(stderr).toContain('requirement-missed');
  expect(texts(pageOf(stdout), '.verdicts strong')).toEqual([
    '✗ 2 of 2 requirements fail',
    '? The subcircuit was not run in ngspice',
    '? In the likely range, a real build may miss 2 of 2 requirements',
  ]);
});

test('a model that ngspice finds too rough is not called verified', () => {
  const { status, stdout, stderr } = tlt(['report', BALUN, '--model', 'lowfreq']);
  expect(status).toBe(1);
  expect(stderr).toContain('report-not-verified');
  expect(texts(pageOf(stdout), '.verdicts .fail strong')).toEqual(['✗ The subcircuit is not verified in ngspice']);
});

test('the safe power is that of tlt power with the same load, and is never rounded up', () => {
  const options = ['Guanella4', '--power', '20kW', '--load', 'high=150+j80', '--duty', '50%'];
  const { safePower } = tlt(['power', ...options, '--json']).json();
  const page = pageOf(tlt(['report', ...options, '--solver-only']).stdout);
  const [, figure, prefix] = texts(page, '.verdicts .fail')
    .at(-1)
    .match(/20 kW is too much.*power is ([\d.]+) (k?)W/);
  const share = (figure * (prefix ? 1000 : 1)) / safePower;
  expect(share).toBeLessThanOrEqual(1);
  expect(share).toBeGreaterThan(0.99);
  expect(texts(page, '#power p')[0]).toContain('150 + j80 Ω on high');
});

test('a design whose cores have no shape gets no safe power', () => {
  const page = pageOf(tlt(['report', caseNamed('lossy-choke').path, '--power', '1W', '--solver-only']).stdout);
  expect(texts(page, '.verdicts strong')[2]).toBe('? The safe power is unknown');
});

test("a user's text is escaped", () => {
  const name = `<img src=x>&"'`;
  const measured = write(`${name}.s1p`, '# MHz S RI R 50\n2 0.1 0\n20 0.1 0\n');
  const design = write(`${name}.tlt`, readFileSync(BALUN, 'utf8').replace(/band .*/, ''));
  const page = pageOf(tlt(['report', design, '--measured', measured, '--pins', 'in', '--solver-only']).stdout);
  expect(page.querySelector('img, script')).toBeNull();
  expect(texts(page, '#measurement p')[0]).toContain(`${name}.s1p: 2 points`);
  expect(texts(page, '.notes').join()).toContain(`(${name}.tlt:`);
});

test.each([
  [['--pins', 'in'], 2, 'without --measured'],
  [['--measured', write('one.s1p', '# MHz S RI R 50\n2 0.1 0\n20 0.1 0\n')], 2, 'as in --measured-load high=open'],
  [['--duty', '50%'], 2, 'without --power'],
  [['--solver-only', '--ngspice', 'embedded'], 2, 'with --solver-only'],
  [['--points', '1'], 2, 'from 2 to'],
  [['--load', 'hihg=50'], 2, 'high'],
  [['--solver-only', '--svg', BALUN], 2, 'it is a file, and must be a folder'],
  [['--ngspice', join(folder, 'absent')], 3, 'absent'],
])('%j writes nothing', (options, status, message) => {
  const output = join(folder, 'refused.html');
  const run = tlt(['report', BALUN, ...options, '-o', output]);
  expect(run.status).toBe(status);
  expect(run.stderr).toContain(message);
  expect(existsSync(output)).toBe(false);
});

test('a figure never replaces an input', () => {
  const source = readFileSync(BALUN, 'utf8');
  const design = write('loss.svg', source);
  expect(tlt(['report', design, '--solver-only', '--svg', folder]).stderr).toContain('figure-is-input');
  expect(readFileSync(design, 'utf8')).toBe(source);
});
