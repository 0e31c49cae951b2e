import type { Advice, DesignResult, Proposal } from '../../../advice/synthesis/design.js';
import { OPERATING_OPTIONS } from '../../../analysis/power/options.js';
import type { Diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { inPrint, MARKS, type Verdict } from '../../report/wording.js';
import { advisedFields, describeAdvice } from '../page-words.js';
import { LOAD_FOLDER } from '../store/records.js';
import type { Shelf } from '../store/shelf.js';
import type { Changes, Workspace } from '../store/workspace.js';
import type { Request } from '../worker/propose.js';
import { button, byId, closeDialog, element, openDialog } from './dom.js';
import { JobRunner } from './job-runner.js';
import { showMessages } from './messages.js';
import { RequestFields } from './request-fields.js';

function fileNameOf({ kind, fields: { from, to, ratio } }: Request): string {
  const step = ratio?.replace(':', '-to-') ?? (from && to && `${from}-to-${to}`);
  return `${[kind, step]
    .filter(Boolean)
    .join('-')
    .replace(/[^\w.-]/g, '')}.tlt`;
}

/** A proposal opens with the load and the drive that it was chosen for. */
function useOf({ fields, files }: Request): Changes {
  const use = Object.fromEntries(Object.entries(fields).filter(([name]) => name in OPERATING_OPTIONS));
  if (!fields.load) return { use };
  const own = Object.entries(files).filter(([name]) => name === LOAD_FOLDER + fields.load);
  return { use, loads: { output: fields.load }, files: Object.fromEntries(own) };
}

function verdictOn({ pass, diagnostics }: DesignResult): Pick<Verdict, 'state' | 'text'> {
  if (!pass) return { state: 'fail', text: 'No design was found that meets the whole request' };
  return diagnostics.some(({ code }) => code === 'load-unmatched')
    ? { state: 'open', text: 'A design meets the request into a resistor, but this load needs a tuner' }
    : { state: 'pass', text: 'A design meets the whole request' };
}

const offer = (action: HTMLElement, heading: string, about: string): HTMLElement =>
  element(
    'li',
    {},
    action,
    element('span', { className: 'about' }, element('strong', {}, inPrint(heading)), ' ', inPrint(about)),
  );

function proposalItems({ proposals }: DesignResult, open: (proposal: Proposal) => void): HTMLElement[] {
  return proposals.map((proposal, index) => {
    const { pass, description, performance, tradeOff } = proposal;
    const label = !pass ? 'Open the nearest miss' : index ? `Open runner-up ${index}` : 'Open the best';
    return offer(
      button(label, () => open(proposal)),
      `${description}:`,
      `${performance}. ${tradeOff}`,
    );
  });
}

/** The verdict, the nearest miss and the advice say the same as these. */
const REPEATED = ['no-design', 'parts-to-buy'];

/** Advice has a button of its own, in place of the flags that a fix would give. */
const messagesOf = ({ diagnostics, advice }: DesignResult): Diagnostic[] =>
  diagnostics
    .filter(({ code }) => !REPEATED.includes(code))
    .map((found) => (advice.some(({ code }) => code === found.code) ? { ...found, fix: undefined } : found));

/** The form for `tlt design`. It has a worker of its own, so the plots go on while it searches. */
export function setUpDesignForm(workspace: Workspace, shelf: Shelf): void {
  const runner = new JobRunner();
  const progress = byId<HTMLProgressElement>('design-progress');
  const [run, cancel] = [byId<HTMLButtonElement>('run-design'), byId('cancel-design')];
  const [verdict, messages, advice, proposals] = ['design-verdict', 'design-messages', 'advice', 'proposals'].map(byId);
  const setRunning = (isRunning: boolean): void => {
    const hadFocus = document.activeElement === (isRunning ? run : cancel);
    run.disabled = isRunning;
    cancel.hidden = progress.hidden = !isRunning;
    progress.removeAttribute('value');
    if (hadFocus) (isRunning ? cancel : run).focus();
  };
  /** Proposals for other figures must not stand under these. */
  const clear = (): void => {
    runner.cancel();
    for (const shown of [verdict, messages, advice, proposals]) shown.replaceChildren();
  };
  const fields = new RequestFields(shelf, clear);

  function adviceItem(piece: Advice): HTMLElement {
    const follow = (): void => {
      fields.fill(advisedFields(piece));
      run.focus();
      void search();
    };
    const about = `That gives a ${piece.description}: ${piece.performance}.`;
    return offer(button('Change it and design', follow), describeAdvice(piece), about);
  }

  function show(result: DesignResult, request: Request): void {
    const { state, text } = verdictOn(result);
    Object.assign(verdict, { textContent: `${MARKS[state]} ${text}`, className: state });
    showMessages(messages, messagesOf(result));
    advice.replaceChildren(...result.advice.map(adviceItem));
    const open = ({ text }: Proposal): void => {
      closeDialog('design-dialog');
      workspace.add(fileNameOf(request), text, useOf(request));
    };
    proposals.replaceChildren(...proposalItems(result, open));
  }

  async function search(): Promise<void> {
    const request = fields.request();
    if (!request) return;
    clear();
    setRunning(true);
    const onNews = (percent: number): void => progress.setAttribute('value', String(percent));
    const outcome = await runner.run('design', request, { onNews });
    setRunning(false);
    if (!outcome) return;
    if (outcome.faults) showMessages(messages, outcome.faults);
    else show(outcome.value, request);
    byId('design-actions').scrollIntoView({ block: 'start' });
  }

  byId('open-design-form').onclick = (): void => {
    openDialog('design-dialog');
    const kinds = byId('design-kinds');
    (kinds.querySelector<HTMLElement>(':checked') ?? kinds.querySelector('input'))?.focus();
  };
  cancel.onclick = clear;
  byId('design-form').onsubmit = (event): void => {
    event.preventDefault();
    void search();
  };
}
