import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { gatherDesign } from '../../../src/apps/cli/playground/design.js';
import { scratch, tlt } from '../../support/tools.js';
import { type Playground, startPlayground } from './server.js';

const { folder, write } = scratch();
mkdirSync(join(folder, 'work'));
const TABLE = 'f,mu1,mu2\n1e6,800,10\n1e7,400,300\n1e8,30,100\n';
const DESIGN = `import "../parts.tlt"
# import "private.txt"
let remark = "private.txt"
transformer A {
  port p (a, gnd) z = 50
  resistor r (a, gnd) R
}
`;
write('parts.tlt', 'let R = 50 ohm\nlet M = table("work/mu.csv")\n');
write('work/mu.csv', TABLE);
write('work/private.txt', 'not part of the design');
const file = write('work/a.tlt', DESIGN);

function ask(url, path, options = {}) {
  return new Promise((resolve, reject) => {
    request(url, { path, ...options }, async (response) => {
      const body = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, body });
    })
      .on('error', reject)
      .end();
  });
}

describe('the server', () => {
  let server: Playground;
  const served = async () => JSON.parse((await ask(server.url, '/design.json')).body);
  beforeAll(async () => {
    server = await startPlayground([file]);
  });
  afterAll(() => server.stop());

  it('serves the page on loopback, under a strict policy', async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const { status, headers, body } = await ask(server.url, '/');
    expect(status).toBe(200);
    expect(headers['content-security-policy']).toContain("default-src 'none'");
    expect(headers['content-security-policy']).not.toContain('unsafe');
    expect(headers['access-control-allow-origin']).toBeUndefined();
    expect(body).toContain(`content="default-src 'none'`);
    const head = await ask(server.url, '/', { method: 'HEAD' });
    expect([head.status, head.body, head.headers['content-length']]).toEqual([200, '', headers['content-length']]);
  });

  it("gives the design's own files, and no path on this machine", async () => {
    const { design } = await served();
    expect(design).toMatchObject({ file: 'a.tlt', text: DESIGN });
    expect(Object.keys(design.files).sort()).toEqual(['../parts.tlt', '../work/mu.csv']);
    expect(JSON.stringify(design)).not.toContain(folder);
  });

  it('maps no URL to a path', async () => {
    const paths = ['/a.tlt', '/private.txt', '/../cli.cjs', '/%2e%2e/cli.cjs', '/..\\cli.cjs', '/%', '/constructor'];
    for (const path of [...paths, join(folder, 'work/private.txt')])
      expect((await ask(server.url, path)).status, path).toBe(404);
  });

  it('answers only GET and HEAD, and only to its own name', async () => {
    for (const method of ['POST', 'PUT', 'DELETE', 'OPTIONS'])
      expect((await ask(server.url, '/design.json', { method })).status).toBe(405);
    const { port } = new URL(server.url);
    const statusFor = async (host) => (await ask(server.url, '/design.json', { headers: { host } })).status;
    for (const host of [`tlt.invalid:${port}`, `127.0.0.1.invalid:${port}`, '127.0.0.1', `localhost:${port}.invalid`])
      expect(await statusFor(host), host).toBe(403);
    expect(await statusFor(`localhost:${port}`)).toBe(200);
  });

  it('follows the file on disk, and outlives it', async () => {
    write('work/a.tlt', '# changed\r\n');
    expect((await served()).design.text).toBe('# changed\n');
    rmSync(file);
    expect((await served()).fault).toContain('a.tlt');
    write('work/a.tlt', DESIGN);
  });

  it('says when its port is taken', () => {
    const { status, stdout, stderr } = tlt(['playground', '--port', new URL(server.url).port]);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain('[port-taken]');
  });
});

describe('the command', () => {
  it('takes a design from standard input, and ends cleanly on Ctrl-C with a connection open', async () => {
    const server = await startPlayground(['-'], '# piped\n');
    const response = await fetch(`${server.url}design.json`);
    expect((await response.json()).design.text).toBe('# piped\n');
    const { status, stdout, stderr } = await server.stop();
    expect([status, stdout]).toEqual([0, `${server.url}\n`]);
    expect(stderr).not.toContain('error');
  });

  it.each([
    [['missing.tlt'], 'missing-file'],
    [['Guanela4'], 'unknown-design'],
    [['--port', '70000'], 'bad-option'],
    [['--port', '0', '--export', join(folder, 'never')], 'conflicting-options'],
    [['--export', file], 'unwritable-file'],
  ])('refuses %j', (words, code) => {
    const { status, stderr } = tlt(['playground', ...words]);
    expect(status).toBe(2);
    expect(stderr).toContain(`[${code}]`);
  });

  it("exports every built file, over an earlier export but never over someone's own page", () => {
    const site = join(folder, 'site');
    expect(tlt(['playground', file, '--export', site]).stderr).toContain('can read a.tlt, ../parts.tlt');
    expect(tlt(['playground', '--export', site]).status).toBe(0);
    expect(readdirSync(site).sort()).toEqual([...readdirSync('dist/playground'), 'design.json'].sort());
    expect(readFileSync(join(site, 'design.json'), 'utf8')).toBe('{}');
    write('site/index.html', 'mine');
    expect(tlt(['playground', '--export', site]).stderr).toContain('[export-would-replace]');
    expect(readFileSync(join(site, 'index.html'), 'utf8')).toBe('mine');
  });
});

describe("gathering a design's files", () => {
  it('finds them behind a syntax error', () => {
    const { files } = gatherDesign(write('work/broken.tlt', `${DESIGN}\ntransformer ((`));
    expect(files['../work/mu.csv']).toBe(TABLE);
  });

  it('finds one whose name is worked out', () => {
    const { files } = gatherDesign(write('work/named.tlt', 'let name = "mu.csv"\nlet M = table(name)'));
    expect(files).toEqual({ 'mu.csv': TABLE });
  });
});
