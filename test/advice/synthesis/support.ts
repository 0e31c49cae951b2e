import { expect } from 'vitest';
import { check, compile, info, power } from '../../../src/index.js';

export const HF = { low: 3.5e6, high: 30e6 };
export const SLOW = 120_000;

/** The text of a file's comments, with their wrapping undone. */
export const commentsOf = (text) => text.replace(/\n# {3,}(?![ -]|\d\. )/g, ' ').split('\ntransformer')[0];

export const coresOf = ({ design }) => design.cores.reduce((sum, { stack }) => sum + stack, 0);

/** Holds a proposal to its specification by `check` and `power`, which share none of the search. */
export function expectSound(specification, proposal) {
  const {
    from = 50,
    to = from,
    vswr = 1.5,
    loss = 0.5,
    balanced,
    balancedInput,
    choke,
    mode,
    tuned,
    load,
  } = specification;
  const transformer = compile({ text: proposal.text });
  const checked = check(transformer);
  const [input, output] = transformer.ports;
  expect([input.name, input.z, input.mode === 'balanced']).toEqual(['input', from, Boolean(balancedInput)]);
  expect([output.name, output.z, output.mode === 'balanced']).toEqual(['output', to, Boolean(balanced)]);
  expect(transformer.band).toEqual(specification.band);
  expect(checked.pass).toBe(true);
  expect(checked.requirements.slice(0, 3)).toMatchObject([{ limit: vswr }, { limit: vswr }, { limit: loss }]);
  const [atInput, atOutput, lost] = checked.requirements.map(({ worst }) => worst);
  expect(proposal.vswr).toBeCloseTo(Math.max(atInput, atOutput), 3);
  expect(proposal.loss).toBeCloseTo(lost, 3);
  expect(checked.requirements.some(({ metric }) => metric.startsWith('cmrr'))).toBe(Boolean(balanced || balancedInput));
  expect(checked.requirements.find(({ metric }) => metric === 'rcm(input, output)')?.limit).toBe(choke);
  if (choke || specification.isolated)
    expect(new Set([input.plus, input.minus, output.plus, output.minus]).size).toBe(4);

  const loads = load === undefined ? undefined : { output: load };
  const { safePower, worstCase } = power(transformer, { power: specification.power ?? 1, mode, tuned, loads });
  expect(worstCase.safePower).toBeGreaterThanOrEqual(specification.power ?? 0);
  expect(proposal.safePower / safePower).toBeCloseTo(1, 2);
  expect(proposal.hardestUse.safePower / worstCase.safePower).toBeCloseTo(1, 2);
  for (const { fill } of info(transformer).cores) expect(fill).toBeLessThanOrEqual(0.9);
  return transformer;
}
