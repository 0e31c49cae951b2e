import { unlessRefused } from '../../../base/diagnostics/diagnostic.js';
import { describeBand, engineering, significant } from '../../../base/diagnostics/engineering.js';
import { measuredDesignText, measuredName } from '../../../language/compiler/measured-design.js';
import { readNetwork } from '../../../model/formats/network-file.js';
import { residualRow } from '../../report/wording.js';
import type { Measurement } from '../store/records.js';
import type { Workspace } from '../store/workspace.js';
import type { Overlay } from '../worker/overlay.js';
import type { Solved } from '../worker/solve.js';
import { button, byId, element } from './dom.js';
import { baseName, withLoad, withMeasurement } from './files.js';
import { textBox } from './inputs.js';
import { showMessages } from './messages.js';

function summary({ mismatch, diagnostics }: Overlay, { pins }: Measurement): string {
  if (!mismatch)
    return diagnostics.some(({ severity }) => severity === 'error')
      ? ''
      : 'Say which pin each port was on. If a port that was not measured had a load, type that above the plots.';
  const { rmsError, maxError, frequency, band, loads } = mismatch;
  const bench = `${loads && `, with ${loads}`}${pins ? ', and with any other pin open unless it is grounded' : ''}`;
  return `|ΔS| against the model: ${significant(rmsError, 3)} RMS, and at most ${significant(maxError, 3)} at ${engineering(frequency, 'Hz')}. That is over ${describeBand(band)}${bench}.`;
}

function entryTable({ mismatch }: Overlay): HTMLElement[] {
  if (!mismatch) return [];
  const row = (tag: 'th' | 'td', cells: string[]): HTMLElement =>
    element('tr', {}, ...cells.map((cell) => element(tag, {}, cell)));
  const rows = mismatch.entries.map((entry) => row('td', residualRow(entry)));
  const headings = row('th', ['S-parameter', 'RMS |ΔS|', 'Largest', 'At']);
  return [element('table', {}, element('thead', {}, headings), element('tbody', {}, ...rows))];
}

/** The Touchstone file that is laid over the plots, and how the part was connected when it was measured. */
export class MeasurementPanel {
  private shape = '';

  constructor(private readonly workspace: Workspace) {
    byId('remove-measurement').onclick = (): void => {
      workspace.change(withMeasurement(workspace.draft, undefined));
      byId('add-measurement').focus();
    };
    byId('fit-measurement').onclick = (): void => this.openAsDesign();
  }

  /** Which file it is. That is known before anything is solved. */
  showFile(): void {
    const { measurement } = this.workspace.draft;
    for (const id of ['measured', 'remove-measurement', 'fit-measurement']) byId(id).hidden = !measurement;
    byId('measured-file').textContent = baseName(measurement?.file ?? '');
  }

  clear(): void {
    for (const id of ['hookup', 'as-load', 'mismatch', 'measured-entries', 'measured-messages', 'measured-plots'])
      byId(id).replaceChildren();
    this.shape = '';
  }

  /** `solved` must be the current design's. */
  show(solved: Solved): void {
    const { measurement } = this.workspace.draft;
    const { overlay, pins, grounded, ports } = solved;
    if (!measurement || !overlay) return void this.clear();
    byId('mismatch').textContent = summary(overlay, measurement);
    byId('measured-entries').replaceChildren(...entryTable(overlay));
    showMessages(byId('measured-messages'), overlay.diagnostics);
    const shape = JSON.stringify([measurement, overlay.ports, overlay.atPorts, pins, grounded, ports]);
    if (shape === this.shape) return;
    this.shape = shape;
    const focused = byId('hookup').contains(document.activeElement) ? document.activeElement?.id : undefined;
    byId('hookup').replaceChildren(
      ...(overlay.ports ? [...this.hookup(measurement, overlay, solved), ...this.only(measurement, overlay)] : []),
    );
    byId('as-load').replaceChildren(...(overlay.ports === 1 ? ports.slice(1) : []).map((port) => this.asLoad(port)));
    if (focused) document.getElementById(focused)?.focus();
  }

  /** Opens a design that is the file alone, with the data laid over its fit. */
  private openAsDesign(): void {
    const { files, measurement } = this.workspace.draft;
    const [name, text] = [baseName(measurement?.file ?? ''), files[measurement?.file ?? '']];
    // A file that can't be read has its fault shown in this panel already.
    const network = unlessRefused(() => readNetwork(text, name).network);
    if (!network) return;
    const laidOver = withMeasurement({ ...this.workspace.draft, files: { [name]: text } }, { name, text });
    this.workspace.add(`${measuredName(name)}.tlt`, measuredDesignText(network, name), laidOver);
  }

  /** A one-port file may as well be an antenna's. */
  private asLoad(port: string): HTMLElement {
    return button(`It is an antenna: make it the load on ${port}`, () => {
      const { draft } = this.workspace;
      const file = draft.measurement?.file ?? '';
      const rest = withMeasurement(draft, undefined);
      const given = { name: baseName(file), text: draft.files[file] };
      this.workspace.change({ ...rest, ...withLoad({ ...draft, ...rest }, port, given) });
      byId('use').scrollIntoView({ block: 'center' });
    });
  }

  private change(changes: (old: Measurement) => Partial<Measurement>): void {
    const { measurement } = this.workspace.draft;
    if (measurement) this.workspace.change({ measurement: { ...measurement, ...changes(measurement) } });
  }

  /** As `--only`. A one-port file leaves nothing to choose. */
  private only({ only = [] }: Measurement, { ports }: Overlay): HTMLElement[] {
    const box = Object.assign(textBox('only', 'all, or S11, S21'), { id: 'hookup-only', value: only.join(', ') });
    box.onchange = (): void => this.change(() => ({ only: box.value.match(/[^\s,]+/g) ?? undefined }));
    return ports > 1 ? [element('label', {}, 'Compare only ', box)] : [];
  }

  private hookup(measurement: Measurement, { ports: count, atPorts }: Overlay, solved: Solved): HTMLElement[] {
    const { pins, grounded: always, ports } = solved;
    const unchosen = Array.from({ length: count }, () => '');
    const onPins = measurement.pins !== undefined || !atPorts;
    const mode = element(
      'select',
      { id: 'hookup-mode' },
      element('option', { value: 'ports', disabled: !atPorts }, `its ports (${(atPorts ?? ports).join(', ')})`),
      element('option', { value: 'pins', selected: onPins }, 'pins, each against ground'),
    );
    mode.onchange = (): void =>
      this.change(() => ({ pins: mode.value === 'pins' ? unchosen : undefined, ground: undefined }));
    const modeField = element('label', {}, 'Measured at ', mode);
    if (!onPins) return [modeField];

    const choosers = unchosen.map((_, port) => {
      const chosen = measurement.pins?.[port] ?? '';
      const options = [...new Set(['', ...pins, chosen])].map((pin) =>
        element('option', { value: pin, selected: pin === chosen }, pin || 'choose…'),
      );
      const select = element('select', { id: `hookup-port-${port + 1}` }, ...options);
      select.onchange = (): void =>
        this.change((old) => ({
          pins: unchosen.map((_, at) => (at === port ? select.value : (old.pins?.[at] ?? ''))),
        }));
      return element('label', {}, `Port ${port + 1} on `, select);
    });
    const grounded = measurement.ground ?? [];
    const spare = [
      ...new Set([...pins.filter((pin) => !measurement.pins?.includes(pin) && !always.includes(pin)), ...grounded]),
    ];
    const boxes = spare.map((pin) => {
      const box = element('input', { type: 'checkbox', id: `hookup-ground-${pin}`, checked: grounded.includes(pin) });
      box.onchange = (): void =>
        this.change(({ ground = [] }) => ({
          ground: [...ground.filter((one) => one !== pin), ...(box.checked ? [pin] : [])],
        }));
      return element('label', {}, box, ` ${pin}`);
    });
    const legend = element('legend', {}, always.length ? `Grounded, besides ${always.join(', ')}` : 'Grounded');
    return [modeField, ...choosers, ...(boxes.length ? [element('fieldset', {}, legend, ...boxes)] : [])];
  }
}
