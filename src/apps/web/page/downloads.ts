import type { ModelName } from '../../../spice/build/in-plain-form.js';
import { textWithSettings } from '../settings.js';
import type { Workspace } from '../store/workspace.js';
import type { Product } from '../worker/jobs.js';
import { button, byId, download, element, openDialog } from './dom.js';
import { JobRunner } from './job-runner.js';
import { showMessages } from './messages.js';

const PRODUCTS: [Product, label: string, about: string][] = [
  ['report', 'Report', ".html, to build from and to print, with this page's loads, power and measurement"],
  ['subcircuit', 'Subcircuit', '.lib, for any SPICE; textbook is the one to read and tune. Model: '],
  ['ltspice', 'LTspice symbol', '.asy, to keep beside the .lib'],
  ['kicad', 'KiCad symbol', '.kicad_sym, to keep beside the .lib'],
  ['touchstone', 'S-parameters', "Touchstone, across the band, at the ports' own impedances"],
  ['diagram', 'Wiring diagram', '.svg'],
];

/** The symbols follow this choice, so that they carry a textbook subcircuit's parameters. */
const MODEL_CHOICES: Record<string, { model: ModelName; textbook?: boolean }> = {
  wideband: { model: 'wideband' },
  tline: { model: 'tline' },
  lowfreq: { model: 'lowfreq' },
  textbook: { model: 'tline', textbook: true },
  'textbook, lowfreq': { model: 'lowfreq', textbook: true },
};

export function setUpDownloads(workspace: Workspace): void {
  const runner = new JobRunner();
  const model = element(
    'select',
    { ariaLabel: 'Model' },
    ...Object.keys(MODEL_CHOICES).map((name) => element('option', {}, name)),
  );
  const [status, messages] = [byId('download-status'), byId('download-messages')];
  const say = (text: string): void => {
    status.textContent = text;
    messages.replaceChildren();
  };
  const save = (name: string, text: string): void => {
    download(name, text);
    say(`Downloaded ${name}.`);
  };
  const make = async (product: Product): Promise<void> => {
    say('Working… Close this to stop.');
    const outcome = await runner.run('make', { draft: workspace.draft, product, ...MODEL_CHOICES[model.value] });
    if (!outcome) return;
    if (outcome.value) save(outcome.value.name, outcome.value.text);
    else say('Nothing was downloaded.');
    showMessages(messages, outcome.faults ?? outcome.value.diagnostics ?? []);
  };
  const row = (label: string, act: () => void, ...about: (Node | string)[]): HTMLElement =>
    element('li', {}, button(label, act), element('span', { className: 'about' }, ...about));

  byId('download-list').append(
    // This needs no worker, so that the text can be saved whatever else has gone wrong.
    row(
      'Design',
      () => save(workspace.draft.file, textWithSettings(workspace.draft)),
      ".tlt, with the sliders' values as its defaults",
    ),
    ...PRODUCTS.map(([product, label, about]) =>
      row(label, () => make(product), about, product === 'subcircuit' ? model : ''),
    ),
  );
  byId('open-downloads').onclick = (): void => {
    say('');
    openDialog('downloads');
  };
  byId('downloads').onclose = (): void => runner.cancel();
}
