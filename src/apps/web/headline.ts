import { describeVerdict, verdictState } from '../../analysis/checks/verdict.js';
import { MARKS } from '../report/wording.js';
import type { Finding } from './worker/safe-power.js';
import type { Solved } from './worker/solve.js';

const WORST_FIRST = ['fail', 'open', 'pass'] as const;
const AWAITED: Finding = { state: 'open', text: 'checking the power…' };

/** The whole verdict, with the worst of it first. Where a power is stated, there is no tick until that is judged. */
export function headlineOf(solved: Solved, power: Finding = AWAITED): Finding {
  const { name, loaded, requirements, isBehindTuner, hasPower } = solved;
  const own = { state: verdictState(solved), text: describeVerdict(solved) };
  const findings = [own, ...(hasPower ? [power] : [])];
  const rank = ({ state }: Finding): number => WORST_FIRST.indexOf(state);
  if (hasPower && power.state === 'fail') findings.reverse();
  const [{ state }] = findings.toSorted((one, other) => rank(one) - rank(other));
  const mark = requirements.length || hasPower ? `${MARKS[state]} ` : '';
  const use = isBehindTuner ? ', behind a tuner' : loaded.length ? ', loaded' : '';
  return { state, text: `${mark}${name}${use}: ${findings.map(({ text }) => text).join('; ')}` };
}
