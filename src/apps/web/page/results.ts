import type { CheckedRequirement } from '../../../analysis/checks/check.js';
import type { Diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { describeBand, engineering } from '../../../base/diagnostics/engineering.js';
import { counted } from '../../../base/diagnostics/phrases.js';
import { likelyText } from '../../report/likely-text.js';
import { bySection, type Plot } from '../../report/plot.js';
import type { PulseSection } from '../../report/pulse-section.js';
import { MARKS } from '../../report/wording.js';
import { headlineOf } from '../headline.js';
import type { Outcome } from '../worker/attempt.js';
import type { Likely } from '../worker/likely.js';
import type { Finding, SafePower } from '../worker/safe-power.js';
import type { Sheet } from '../worker/sheet.js';
import type { Solution, Solved } from '../worker/solve.js';
import { byId, element } from './dom.js';
import { showMessages } from './messages.js';
import { showFigures, showMarkup } from './pictures.js';
import { giveReadout } from './readout.js';

/** `stale` results are being worked out again, and `failed` ones are those of the last design without an error. */
type State = 'current' | 'stale' | 'failed';

const SMALLEST_SCALE = 0.6;
/** Stale results fade after so long, so that a moving slider doesn't make them flicker. */
const FADE_MS = 150;
const SECTIONS = ['results', 'wiring', 'sheet', 'power', 'pulse'];

const fadeTimers = new Map<string, ReturnType<typeof setTimeout>>();

/** A delayed CSS animation would do the fading too, but has every plot painted again as it starts and as it ends. */
function setState(id: string, state: State): void {
  const section = byId(id);
  section.dataset.state = state;
  section.ariaBusy = String(state === 'stale');
  clearTimeout(fadeTimers.get(id));
  section.classList.remove('rechecking');
  const fade = (): boolean => section.classList.toggle('faded', state !== 'current');
  if (state === 'stale') fadeTimers.set(id, setTimeout(fade, FADE_MS));
  else fade();
}

function setVerdict(text: string, className: string): void {
  const verdict = byId('verdict');
  // A screen reader would say it again at every step of a slider.
  if (verdict.textContent !== text) verdict.textContent = text;
  verdict.className = className;
}

function requirementRow(requirement: CheckedRequirement): HTMLElement {
  const { pass, text, band, worstText, frequency } = requirement;
  return element(
    'tr',
    {},
    element('td', { className: pass ? 'pass' : 'fail' }, pass ? '✓ pass' : '✗ FAIL'),
    element('td', {}, element('code', {}, text)),
    element('td', {}, describeBand(band)),
    element('td', {}, element('strong', {}, worstText), ' ', element('span', {}, `at ${engineering(frequency, 'Hz')}`)),
    element('td', {}, likelyText(requirement)),
  );
}

/** The solution whose headline is shown, which the safe power completes. */
let headed: Solved | undefined;

function showHeadline(power?: Finding): void {
  if (!headed) return;
  const { state, text } = headlineOf(headed, power);
  setVerdict(text, state);
}

function showSolved(solved: Solved): void {
  const { requirements, isBehindTuner } = solved;
  headed = solved;
  showHeadline();
  byId('behind-tuner').hidden = !isBehindTuner;
  byId('requirements').hidden = !requirements.length;
  byId('requirement-rows').replaceChildren(...requirements.map(requirementRow));
}

/** They come a moment ahead of the rest of a solution, and count as stale until that is shown too. */
export function showPlots(plots: Plot[]): void {
  for (const [section, shown] of Object.entries(bySection(plots)))
    showFigures(byId(section === 'plots' ? section : `${section}-plots`), shown);
}

export function showLikely({ value, faults = [] }: Outcome<Likely>): void {
  showMessages(byId('range-messages'), faults);
  if (!value) return;
  showPlots(value.plots);
  byId('requirement-rows').replaceChildren(...value.requirements.map(requirementRow));
}

/** Another design is open, and nothing that is shown belongs to it. */
export function clearResults(): void {
  for (const shown of document.querySelectorAll('.result:not(table), #requirement-rows, #problems'))
    shown.replaceChildren();
  headed = undefined;
  byId('requirements').hidden = byId('behind-tuner').hidden = true;
  setVerdict('', '');
}

export function markStale(): void {
  for (const id of SECTIONS) if (byId(id).dataset.state === 'current') setState(id, 'stale');
  // Results that an error left behind stay grey until there are new ones.
  if (byId('results').dataset.state === 'failed') byId('results').classList.add('rechecking');
}

export function showSolution({ solved, diagnostics, useDiagnostics = [] }: Solution, isCurrent: boolean): void {
  if (solved) {
    showSolved(solved);
    // Results that are keeping up with a dragged slider don't fade.
    byId('results').classList.remove('faded');
    setState('results', isCurrent ? 'current' : 'stale');
    for (const id of SECTIONS) if (byId(id).dataset.state === 'failed') setState(id, 'stale');
  } else if (isCurrent) {
    const faults = [...diagnostics, ...useDiagnostics].filter(({ severity }) => severity === 'error');
    const errors = counted(faults.length, 'error');
    setVerdict(`✗ ${errors}${byId('plots').childElementCount ? ': what is shown below is out of date' : ''}`, 'fail');
    for (const id of SECTIONS) setState(id, 'failed');
  }
}

export function showDiagram({ value, faults = [] }: Outcome<string>): void {
  showFigures(byId('diagram'), value ? [{ svg: value }] : []);
  // A wide diagram scrolls once shrinking it would make it unreadable.
  const svg = byId('diagram').querySelector('svg');
  if (svg) svg.style.minWidth = `${SMALLEST_SCALE * svg.width.baseVal.value}px`;
  showMessages(byId('diagram-messages'), faults);
  setState('wiring', 'current');
}

export function showSheet({ value, faults }: Outcome<Sheet>): void {
  const holder = byId('sheet-text');
  showMarkup(holder, value?.html ?? '');
  for (const figure of holder.querySelectorAll('figure'))
    giveReadout(figure, value?.plots.find(({ id }) => id === figure.id)?.readout);
  showMessages(byId('sheet-messages'), faults ?? value.diagnostics);
  setState('sheet', 'current');
}

/** Advice on the order of wires stands under the diagram until that is next drawn. */
export function showOrders({ value = [] }: Outcome<Diagnostic[]>): void {
  if (value.length) showMessages(byId('diagram-messages'), value);
}

export function showSafePower({ value, faults }: Outcome<SafePower>): void {
  showHeadline(value?.finding ?? { state: 'open', text: 'the power could not be judged' });
  byId('judged-for').textContent = value?.conditions ?? '';
  byId('safe-power').textContent = value?.verdict ?? 'unknown';
  byId('unchecked').textContent = value?.unchecked ?? '';
  const verdicts = (value?.judged ?? []).map(({ state, text, conditions = '' }) =>
    element(
      'li',
      { className: state },
      `${MARKS[state]} ${text} `,
      element('span', { className: 'aside' }, conditions),
    ),
  );
  byId('power-verdicts').replaceChildren(...verdicts);
  showFigures(byId('power-plots'), value?.plots ?? []);
  showMessages(byId('power-messages'), faults ?? value.diagnostics);
  setState('power', 'current');
}

export function showPulse({ value, faults }: Outcome<PulseSection>): void {
  const [heading = [], ...rows] = value?.rows ?? [];
  const row = (tag: 'th' | 'td', cells: string[]): HTMLElement =>
    element('tr', {}, ...cells.map((cell) => element(tag, {}, cell)));
  const table = element('table', {}, row('th', heading), ...rows.map((cells) => row('td', cells)));
  byId('pulse-figures').replaceChildren(...(rows.length ? [table] : []));
  byId('pulse-text').textContent = value?.text ?? '';
  showFigures(byId('pulse-plots'), value?.plots ?? []);
  showMessages(byId('pulse-messages'), faults ?? value.diagnostics);
  setState('pulse', 'current');
}
