import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CABLE_TYPES } from '../../scripts/library/cable-types.js';
import { cablesFile } from '../../scripts/library/cables.js';
import { readRecords } from '../../scripts/library/records.js';
import { findLibraryEntry } from '../../src/language/compiler/library.js';
import { attenuation } from '../../src/model/physics/cable.js';
import { turnImpedance } from '../../src/model/physics/core.js';
import { cableNamed, coreOf } from '../model/physics/compiled-parts.js';
import { dataPath } from './data.js';
import { measuredImpedances } from './measured-impedance.js';

describe('cables', () => {
  const rows = readRecords(dataPath('lines', 'coax_attenuation.csv')).filter(
    ({ f_mhz }) => f_mhz >= 10 && f_mhz <= 1000,
  );

  it.each([...new Set(rows.map(({ cable }) => cable))])('the loss is within a tenth of the table for %s', (table) => {
    const cable = cableNamed(CABLE_TYPES.find(({ tables }) => tables?.names.includes(table)).name);
    for (const row of rows.filter((row) => row.cable === table)) {
      const decibels = attenuation(cable, row.f_mhz * 1e6) * 8.68589 * { 'dB/100ft': 30.48, 'dB/100m': 100 }[row.unit];
      expect(Math.abs(decibels / row.attenuation - 1), `${row.f_mhz} MHz`).toBeLessThan(0.1);
    }
  });

  it('in the library are what the script fits', () => {
    expect(readFileSync('models/parts/coax.tlt', 'utf8')).toBe(cablesFile(dataPath()));
  });
});

describe('AL at 10 kHz', () => {
  // docs/maintainers/library-data.md explains each exception.
  it.each([
    ['ferrite_toroids_fair-rite.csv', 0.2, ['FT23-67', 'FT23-43', 'FT240-31']],
    ['ferrite_toroids_amidon.csv', 0.2, ['FT23-67', 'FT23-75']],
    ['iron_powder_toroids_micrometals.csv', 0.05, ['T37-2', 'T37-6', 'T94-10', 'T68-10', 'T50-10', 'T37-10']],
    ['binoculars_amidon.csv', 0.2, ['BN2302-61', 'BN102-67', 'BN1502-67', 'BN2302-67', 'BN2402-67']],
  ])('in %s is met within %d', (file, tolerance, exceptions) => {
    const listed = readRecords(dataPath('cores', file))
      .map(({ size, part, mix, al_nh_per_n2 }) => ({
        shape: size?.replace('-', '') ?? `BN${part.split('-')[2]}`,
        mix,
        al: al_nh_per_n2 * 1e-9,
      }))
      .filter(({ shape, mix, al }) => al > 0 && findLibraryEntry(shape) && findLibraryEntry(`Mix${mix}`));
    const outside = listed.filter(({ shape, mix, al }) => {
      const inductance = turnImpedance(coreOf(shape, `Mix${mix}`), 1e4).im / (2e4 * Math.PI);
      return Math.abs(inductance / al - 1) > tolerance;
    });
    expect(listed.length).toBeGreaterThan(20);
    expect(outside.map(({ shape, mix }) => `${shape}-${mix}`)).toEqual(exceptions);
  });
});

describe('one turn in Mix43, with nothing fitted', () => {
  it.each([
    ['FT240', 'ft240-43.s1p'],
    ['FT37', 'ft37-43-torroid.s1p'],
  ])('on %s is within a quarter of the measured |Z| from 1 to 30 MHz', (shape, file) => {
    const core = coreOf(shape, 'Mix43');
    const errors = measuredImpedances(file)
      .filter(({ f }) => f >= 1e6 && f <= 3e7)
      .map(({ f, z }) => Math.abs(turnImpedance(core, f).abs() / z.abs() - 1));
    expect(errors.length).toBeGreaterThan(50);
    expect(Math.max(...errors)).toBeLessThan(0.25);
  });
});
