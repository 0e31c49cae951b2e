import { qualified } from '../../../analysis/checks/verdict.js';
import type { Influence, MetricSpread } from '../../../analysis/tolerance/monte-carlo.js';
import { quantityParameter, type ToleranceResult } from '../../../analysis/tolerance/tolerance.js';
import { describeBand, engineering, percent, significant } from '../../../base/diagnostics/engineering.js';
import type { Transformer } from '../../../language/compiler/transformer.js';
import { PART_PROPERTIES, type PartProperty } from '../../../model/circuit/variations.js';
import { table } from './format.js';

const INFLUENCES_SHOWN = 3;
const VARIED_PART: Partial<Record<PartProperty, string>> = {
  permeability: 'core',
  z0: 'line',
  length: 'line',
  spacing: 'bundle',
  gap: 'core',
};
const FIGURES = ['nominal', 'min', 'p5', 'median', 'p95', 'max'] as const;

/** Rounded down, so that 100 % means every one. */
const yieldText = (share: number): string => `${Math.floor(1000 * share + 1e-9) / 10} %`;
const describeInfluence = ({ factor, share }: Influence): string => `${factor} ${Math.round(100 * share)} %`;

function variedText(transformer: Transformer, { factors, together }: ToleranceResult): string {
  const ofParts = PART_PROPERTIES.flatMap((property) => {
    const factor = factors.find(({ kind }) => kind === property);
    if (!factor) return [];
    const part = VARIED_PART[property];
    const how = !part ? 'the whole board' : together ? `all ${part}s together` : `each ${part} independently`;
    const floor = property === 'spacing' ? ', and no nearer than touching' : '';
    return [
      [
        '',
        property,
        `+/- ${property === 'etching' ? engineering(factor.tolerance, 'm') : percent(factor.tolerance, 4)}`,
        how + floor,
      ],
    ];
  });
  const ofParameters = factors
    .filter(({ kind }) => kind === 'parameter')
    .map(({ name, tolerance }) => {
      const { text, unit } = quantityParameter(transformer, name);
      const amount = unit && !unit.includes('^') ? engineering(tolerance, unit) : significant(tolerance);
      return ['', name, `+/- ${amount}`, `the parameter, about ${text}, alike wherever it is used`];
    });
  return table([...ofParts, ...ofParameters]);
}

function figures(spread: MetricSpread): string[] {
  // Six decimals hide the solver's rounding in a metric that is zero.
  return FIGURES.map((key) => significant(Number(((spread.unit === '%' ? 100 : 1) * spread[key]).toFixed(6))));
}

export function toleranceText(transformer: Transformer, result: ToleranceResult, loads: string): string {
  const { runs, seed, requirements, metrics, mattersMost, yieldInterval } = result;
  const shape = result.distribution === 'uniform' ? 'uniform' : 'normal, truncated at the tolerance, which is 3 sigma';
  const required = requirements.map((spread) => {
    const narrower = describeBand(spread.band) !== describeBand(transformer.band);
    return { spread, label: narrower ? `${spread.text} from ${describeBand(spread.band)}` : spread.text };
  });
  const others = metrics
    .filter(({ metric }) => !required.some(({ spread, label }) => spread.metric === metric && label === spread.text))
    .map((spread) => {
      const isIsolation = spread.metric.startsWith('loss') && spread.worst === 'least';
      return { spread, label: `${spread.metric} ${spread.unit}`.trim() + (isIsolation ? ', least' : '') };
    });
  const spreads = [
    ['', 'nominal', 'min', '5 %', 'median', '95 %', 'max', required.length ? 'yield' : ''],
    ...required.map(({ spread, label }) => [label, ...figures(spread), yieldText(spread.yield)]),
    ...others.map(({ spread, label }) => [label, ...figures(spread)]),
  ];
  const sensitivities = [...required, ...others]
    .filter(({ spread }) => spread.influences.length)
    .map(({ spread, label }) => [
      label,
      spread.influences.slice(0, INFLUENCES_SHOWN).map(describeInfluence).join(', '),
    ]);
  const interval = `${yieldText(yieldInterval[0])} to ${Math.ceil(1000 * yieldInterval[1]) / 10} %`;
  const share = `${yieldText(result.yield)} (${result.passed} of ${runs}); ${interval} with 95 % confidence`;
  return [
    (required.length ? `Yield: ${qualified(share, result.uncovered)}\n` : 'Yield: no requirements to meet\n') +
      (mattersMost ? `What matters most: ${mattersMost.factor}, for ${mattersMost.metric}\n` : ''),
    `${transformer.name}${loads}: ${runs} Monte Carlo runs, seed ${seed}; ${shape}\n${variedText(transformer, result)}`,
    `Worst value in each run, ${describeBand(transformer.band)}\n${table(spreads, (column) => column > 0)}`,
    ...(sensitivities.length
      ? [`Sensitivity: the share of the variance that each factor explains alone\n${table(sensitivities)}`]
      : []),
  ].join('\n');
}
