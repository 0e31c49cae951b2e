// Seeded requests for `design`, and the properties that its search must have.
import fc from 'fast-check';
import { design } from '../../src/index.js';

const BANDS = [
  [1.8e6, 29.7e6],
  [3.5e6, 29.7e6],
  [7e6, 14.35e6],
  [1.8e6, 7.3e6],
  [7e6, 54e6],
];
const JOBS = [
  { choke: 1000 },
  { choke: 3000 },
  { from: 50, to: 50, balanced: true },
  { from: 50, to: 200 },
  { from: 50, to: 200, balanced: true },
  { from: 50, to: 112.5 },
  { from: 50, to: 12.5 },
  { from: 50, to: 450 },
  { from: 50, to: 2450 },
  { from: 50, to: 200, isolated: true },
];
const CORES = ['FT82-43', 'FT114-43', 'FT140-43', '2 x FT140-43', 'FT140-61', 'FT240-31', 'FT240-43', '2 x FT240-52'];
const CONDUCTORS = ['RG316', 'RG58', 'RG142', 'RG400', '18 AWG', '22 AWG', '16 AWG PTFE', '20 AWG PTFE'];

const one = (values) => fc.constantFrom(...values);
const TRIAL = fc.record({
  band: one(BANDS),
  job: one(JOBS),
  power: one([5, 30, 100, 400, 1500]),
  mode: one([undefined, 'ssb']),
  cores: fc.tuple(one(CORES), one(CORES)),
  conductors: fc.tuple(one(CONDUCTORS), one(CONDUCTORS)),
  owns: one(['cores', 'conductors', 'both', 'both', 'neither']),
  metres: one([undefined, undefined, 1, 1.5, 2.5]),
});

/** The request, and the same with more parts: a longer conductor, one more of each kind that it names, and the whole library. */
function requestsOf(seed) {
  const [{ band, job, owns, cores, conductors, metres, ...use }] = fc.sample(TRIAL, {
    seed,
    numRuns: 1,
    unbiased: true,
  });
  const owned = { cores: [cores], conductors: [conductors], both: [cores, conductors], neither: [] }[owns];
  const asked = { ...job, ...use, band: { low: band[0], high: band[1] } };
  const firstsWith = (length) =>
    owned.map((kind) => (length && kind === conductors ? `${length} m of ${kind[0]}` : kind[0]));
  const longer = metres && owned.includes(conductors) ? [firstsWith(1.5 * metres)] : [];
  const offered = owned.length ? [...longer, owned.flat(), []] : [];
  return { request: { ...asked, have: firstsWith(metres) }, offered };
}

/** Requests that a proposal meets with 1.5 % in hand: for its power alone, and for all of its figures. */
function harderThan(request, { vswr, loss, cmrr, choke, hardestUse }) {
  const power = Math.max(request.power, 0.985 * hardestUse.safePower);
  const limits = { vswr: Math.max(1.01, 1 + 1.015 * (vswr - 1)), loss: Math.max(0.001, 1.015 * loss) };
  return [
    { ...request, power },
    {
      ...request,
      power,
      ...limits,
      ...(choke && { choke: 0.985 * choke }),
      ...(cmrr && { cmrr: Math.min(80, cmrr - 0.13) }),
    },
  ];
}

/** What the search gets wrong for a seed, in words, and how many searches were held to a property. */
export function searchOutcome(seed, { withLibrary = true } = {}) {
  const { request, offered } = requestsOf(seed);
  const first = design(request);
  const advised = first.advice.map(({ changes }) => ({ ...request, ...changes }));
  // After a failure the properties are held for the advice on limits, which lies at the edge of what can be had.
  const met = first.pass ? request : first.advice[0]?.code === 'no-design' && advised[0];
  const moreParts = offered.filter((have) => withLibrary || have.length);
  const expected = [
    ...advised.map((changed) => ['the advice', changed]),
    ...(first.pass ? harderThan(request, first.proposals.at(-1)).map((harder) => ['a harder request', harder]) : []),
    ...(met ? moreParts.map((have) => ['more parts', { ...met, have }]) : []),
  ];
  const faults = expected
    .filter(([, own]) => !design(own).pass)
    .map(([what, own]) => `${what}: ${JSON.stringify(own)}`);
  return { request, pass: first.pass, faults, held: expected.length };
}
