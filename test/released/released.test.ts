// What has been released must keep working. surface.json and program.ts record it: add to them, and never take away.
// These tests use dist/, so run `npm run build` first.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Shelf } from '../../src/apps/web/store/shelf.js';
import { scratch } from '../support/tools.js';
import { probesOf } from './surface.js';

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const RELEASED = readJson('test/released/surface.json');
const probes = probesOf('.', scratch().folder);

test.each(Object.keys(RELEASED))('nothing is gone from the %s', async (name) => {
  const offered = new Set(await probes[name]?.());
  expect(RELEASED[name].filter((fact) => !offered.has(fact))).toEqual([]);
});

test('a program that uses every released type and diagnostic code still type-checks', () => {
  const tsc = ['node_modules/typescript/bin/tsc', '-p', 'test/released'];
  expect(spawnSync(process.execPath, tsc, { encoding: 'utf8' })).toMatchObject({ stdout: '', status: 0 });
});

test.each(['storage-v1', 'storage-v1-loads'])('what the playground stored opens whole: %s', (fixture) => {
  const stored = readJson(`test/fixtures/playground/${fixture}.json`);
  const keys = Object.keys(stored);
  const storage = { length: keys.length, key: (at) => keys[at], getItem: (key) => stored[key] ?? null };
  const designs = keys
    .filter((key) => key.startsWith('tlt-playground/design/'))
    .map((key) => {
      const { format, ...record } = JSON.parse(stored[key]);
      const { files = {} } = JSON.parse(stored[key.replace('/design/', '/files/')] ?? '{}');
      return { ...record, files, id: key.split('/').at(-1) };
    });
  expect(designs).toHaveLength(2);
  expect(new Shelf(storage).list()).toMatchObject(designs);
});
