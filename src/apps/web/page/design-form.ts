import type { DesignResult, Proposal } from '../../../advice/synthesis/design.js';
import { SPECIFICATION_OPTIONS } from '../../../advice/synthesis/goal/options.js';
import { OPERATING_OPTIONS } from '../../../analysis/power/options.js';
import { describeBand } from '../../../base/diagnostics/engineering.js';
import { bandIn, type Fields, TEMPERATURE_FIELD } from '../fields.js';
import type { Files } from '../served.js';
import { LOAD_FOLDER } from '../store/records.js';
import type { Changes, Workspace } from '../store/workspace.js';
import { attempt } from '../worker/attempt.js';
import { button, byId, closeDialog, element, openDialog } from './dom.js';
import type { GivenFile } from './given-files.js';
import { acceptDrop, driveFields, loadField, optionFields, readFields, showFields } from './inputs.js';
import { JobRunner } from './job-runner.js';
import { showMessages } from './messages.js';

function fileNameOf({ from, to, choke }: Fields): string {
  const name = from && to && !(choke && from === to) ? `${from}-to-${to}` : choke ? 'choke' : 'design';
  return `${name.replace(/[^\w.-]/g, '')}.tlt`;
}

/** A proposal opens with the load and the drive that it was chosen for. */
function useOf(fields: Fields, files: Files): Changes {
  const use = Object.fromEntries(Object.entries(fields).filter(([name]) => name in OPERATING_OPTIONS));
  if (!fields.load) return { use };
  return { use, loads: { output: fields.load }, files: Object.hasOwn(files, LOAD_FOLDER + fields.load) ? files : {} };
}

function proposalItems({ pass, proposals }: DesignResult, open: (proposal: Proposal) => void): HTMLElement[] {
  return proposals.map((proposal, index) => {
    const label = !pass ? 'Open the nearest miss' : index ? `Open runner-up ${index}` : 'Open the best';
    const { description, performance, tradeOff } = proposal;
    const about = [element('strong', {}, `${description}:`), ` ${performance}. ${tradeOff}`];
    const opener = button(label, () => open(proposal));
    return element('li', {}, opener, element('span', { className: 'about' }, ...about));
  });
}

/** The form for `tlt design`. It has a worker of its own, so the plots go on while it searches. */
export function setUpDesignForm(workspace: Workspace): void {
  const runner = new JobRunner();
  const form = byId<HTMLFormElement>('design-form');
  const progress = byId<HTMLProgressElement>('design-progress');
  const [run, cancel] = [byId<HTMLButtonElement>('run-design'), byId('cancel-design')];
  const [messages, proposals] = [byId('design-messages'), byId('proposals')];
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
    messages.replaceChildren();
    proposals.replaceChildren();
  };

  let files: Files = {};
  const takeLoad = ({ name, text }: GivenFile): void => {
    files = { [LOAD_FOLDER + name]: text };
    (form.elements.namedItem('load') as HTMLInputElement).value = name;
    clear();
  };
  const showBand = (): void => {
    const { value } = attempt(() => bandIn(readFields(form).band ?? '', 'Band'));
    byId('design-band').textContent = value ? describeBand(value) : 'as in 80m:10m or 1.8 to 30';
  };

  byId('design-band-field').before(
    ...optionFields(SPECIFICATION_OPTIONS, ({ field, isSwitch }) => !field?.isSecondary && !isSwitch),
  );
  byId('design-checks').append(...optionFields(SPECIFICATION_OPTIONS, ({ isSwitch }) => isSwitch));
  byId('design-have').before(
    ...optionFields(SPECIFICATION_OPTIONS, ({ field }) => field?.isSecondary),
    ...optionFields(TEMPERATURE_FIELD, () => true),
  );
  (form.elements.namedItem('from') as HTMLInputElement).autofocus = true;
  showFields(form, { from: '50', to: '200', band: '160m:10m', balanced: 'on' });
  byId('design-drive').append(loadField('Load', 'load', '150+j80, or drop a .s1p', takeLoad), ...driveFields());
  acceptDrop(byId('design-dialog'), takeLoad);
  showBand();
  form.addEventListener('input', showBand);
  byId('open-design-form').onclick = (): void => openDialog('design-dialog');
  cancel.onclick = form.oninput = clear;
  form.onsubmit = async (event): Promise<void> => {
    event.preventDefault();
    clear();
    const fields = readFields(form);
    setRunning(true);
    const onNews = (percent: number): void => progress.setAttribute('value', String(percent));
    const outcome = await runner.run('design', { fields, files }, { onNews });
    setRunning(false);
    if (!outcome) return;
    showMessages(messages, outcome.faults ?? outcome.value.diagnostics);
    const open = ({ text }: Proposal): void => {
      closeDialog('design-dialog');
      workspace.add(fileNameOf(fields), text, useOf(fields, files));
    };
    if (outcome.value) proposals.replaceChildren(...proposalItems(outcome.value, open));
    byId('design-actions').scrollIntoView({ block: 'start' });
  };
}
